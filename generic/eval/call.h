#ifndef XUPVAR_CALL_H
#define XUPVAR_CALL_H

#include "eval/join.h"
#include "eval/split.h"

typedef struct Call {
    CmdFrame frame;   /* What [info frame], traces and the compiler see of the call. */
    Pieces pieces;    /* What its text is made of. Held here, as a caller may let go of them. */
    Tcl_Obj *words[]; /* As many as `frame.nline`; then the pieces; then the line of each word. */
} Call;

MODULE_SCOPE int XvNRCall(Splitter *splitterPtr, const Split *splitPtr, Pieces pieces);

/* The call that a frame belongs to, or NULL. The engine's own frames get lines only in a copy. */
static inline const Call *
CallOfFrame(const CmdFrame *framePtr)
{
    return framePtr->type == TCL_LOCATION_BC && framePtr->line != NULL ? (const Call *)framePtr
                                                                       : NULL;
}

/*
 * Whether the engine would do nothing but invoke: no signal, cancellation or limit to
 * attend to, no word's place to note, and an outer command to take any return code.
 */
static inline bool
MayCallDirectly(const Interp *iPtr)
{
    return NothingIsPending(iPtr) && (iPtr->flags & INTERP_DEBUG_FRAME) == 0
           && (iPtr->evalFlags & ~TCL_ALLOW_EXCEPTIONS) == 0 && !iPtr->execEnvPtr->rewind
           && iPtr->numLevels > 0 && iPtr->numLevels < iPtr->maxNestingDepth;
}

#endif
