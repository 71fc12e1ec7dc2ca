/* Runs a script that is one call as the engine would run its code, without compiling it. */

#ifndef XUPVAR_CALL_H
#define XUPVAR_CALL_H

#include "eval/join.h"
#include "eval/split.h"

typedef struct Call {
    CmdFrame frame; /* What [info frame] and traces see of it. */
    Pieces pieces;
    Tcl_Size count;
    Tcl_Obj *words[];
} Call;

MODULE_SCOPE void XvMakeWords(Interp *iPtr, const Split *splitPtr, Tcl_Obj *words[]);
MODULE_SCOPE int XvNRCall(Interp *iPtr, const Split *splitPtr, Pieces pieces);
MODULE_SCOPE int XvNRCallWords(Interp *iPtr, Tcl_Size count, Tcl_Obj *const words[], Pieces pieces);

/* The call that a frame belongs to, or NULL. */
static inline const Call *
CallOfFrame(const CmdFrame *framePtr)
{
    return framePtr->type == TCL_LOCATION_EVAL && framePtr->cmdObj != NULL
                   && XvIsLazyJoin(framePtr->cmdObj)
               ? (const Call *)framePtr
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
