/* Finds the continuation lines that the core remembers for a script. */

#include "core/hiddenLines.h"

static int
NoteHiddenLines(Tcl_Interp *interp, CompileEnv *envPtr, void *clientData)
{
    (void)interp;
    for (Tcl_Size i = 0; envPtr->clNext != NULL && envPtr->clNext[i] >= 0; i++) {
        Tcl_DStringAppend(clientData, (const char *)&(Tcl_Size){envPtr->clNext[i]},
                          sizeof(Tcl_Size));
    }
    return TCL_ERROR; /* No code is wanted. */
}

/*
 * Adds the offsets, as Tcl_Size, at which a held script once had continuation lines. Its text no
 * longer shows them; the core remembers them for [info frame], and tells only the compiler.
 * Appending to a shared value makes a copy that inherits them, so the compiler is shown such a
 * copy, emptied to spare it the work.
 */
void
XvListHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr, Tcl_DString *offsetsPtr)
{
    const CmdFrame *invokerPtr = iPtr->invokeCmdFramePtr;
    const Tcl_Size depthLimit = iPtr->maxNestingDepth;
    Var scratch = {0};

    AssignObj(&scratch.value.objPtr, scriptPtr);

    Tcl_Obj *copyPtr = TclPtrSetVar(PublicInterp(iPtr), (Tcl_Var)&scratch, NULL, scriptPtr, NULL,
                                    iPtr->emptyObjPtr, TCL_APPEND_VALUE);

    Tcl_SetObjLength(copyPtr, 0);
    iPtr->invokeCmdFramePtr = NULL;

    /* Past the recursion limit the compiler would raise an error, even for no text. */
    iPtr->maxNestingDepth = INT32_MAX / 2;
    (void)TclSetByteCodeFromAny(PublicInterp(iPtr), copyPtr, NoteHiddenLines, offsetsPtr);
    iPtr->maxNestingDepth = depthLimit;
    iPtr->invokeCmdFramePtr = invokerPtr;
    AssignObj(&scratch.value.objPtr, NULL);
}

bool
XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr)
{
    Tcl_DString offsets;

    /* A continuation line leaves a space behind, so a script without one has none. */
    Tcl_DStringInit(&offsets);
    if (memchr(scriptPtr->bytes, ' ', (size_t)scriptPtr->length) != NULL) {
        XvListHiddenLines(iPtr, scriptPtr, &offsets);
    }

    const bool hasAny = Tcl_DStringLength(&offsets) > 0;

    Tcl_DStringFree(&offsets);
    return hasAny;
}
