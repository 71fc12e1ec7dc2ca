/* Looks into live frames without a trace: no resolver is asked, and no value changes its type. */

#include "common/frames.h"

#include "link/lookup.h"

Var *
XvFindInTable(TclVarHashTable *tablePtr, Text name)
{
    Tcl_DString string;

    if (tablePtr == NULL) {
        return NULL;
    }

    Tcl_Obj key = {
        .refCount = 1, .bytes = (char *)InitString(&string, name), .length = name.length};
    Var *varPtr = FindHashedVar(tablePtr, &key);

    Tcl_DStringFree(&string);
    return varPtr;
}

/* The frame's own variable of a plain name, set or not; NULL if it has no use for the name. */
Var *
XvOwnVar(const CallFrame *framePtr, Text name)
{
    for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
        const Tcl_Obj *localPtr = FrameLocalNames(framePtr)[i];

        if (localPtr != NULL && localPtr->length == name.length
            && IsSameText(TextOfObj(localPtr), name)) {
            return &framePtr->compiledLocals[i];
        }
    }
    return XvFindInTable(
        FrameHasLocals(framePtr) ? framePtr->varTablePtr : &framePtr->nsPtr->varTable, name);
}

/* A variable or element of the frame, or a global as "::name", past any link; NULL unless set. */
Var *
XvPeekVar(const CallFrame *framePtr, Text name)
{
    const Text base = BaseName(name);
    Var *varPtr = IsAbsolute(base) ? XvOwnVar(((Interp *)framePtr->nsPtr->interp)->rootFramePtr,
                                              TextFrom(base, base.start + 2))
                                   : XvOwnVar(framePtr, base);

    varPtr = varPtr == NULL ? NULL : EndOfLinks(varPtr);
    if (varPtr != NULL && base.length < name.length) {
        varPtr = XvFindInTable(TclIsVarArray(varPtr) ? varPtr->value.tablePtr : NULL,
                               (Text){EndOf(base) + 1, name.length - base.length - 2});
    }
    return varPtr != NULL && !TclIsVarUndefined(varPtr) ? varPtr : NULL;
}

/* The command that a name means in a frame, past any import; or NULL. */
Command *
XvCommandIn(const CallFrame *framePtr, Text name)
{
    Tcl_DString string;
    Tcl_Command command = Tcl_FindCommand(framePtr->nsPtr->interp, InitString(&string, name),
                                          (Tcl_Namespace *)framePtr->nsPtr, 0);
    Tcl_Command original = command == NULL ? NULL : TclGetOriginalCommand(command);

    Tcl_DStringFree(&string);
    return (Command *)(original != NULL ? original : command);
}

/* The running command that has led to a frame; NULL at the start of a coroutine. */
const CmdFrame *
XvCallOf(const Interp *iPtr, const CallFrame *calleePtr)
{
    const CmdFrame *framePtr = iPtr->cmdFramePtr;

    while (framePtr != NULL && framePtr->framePtr != calleePtr->callerPtr) {
        framePtr = framePtr->nextPtr;
    }
    return framePtr;
}
