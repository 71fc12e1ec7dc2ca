/* Looks into live frames without a trace: no resolver is asked, and no value changes its type. */

#include "check/monitor/frames.h"

#include "core/builtins.h"
#include "link/lookup.h"

#define LONGEST_NAME 255

static Var *
FindIn(TclVarHashTable *tablePtr, Text name)
{
    char bytes[LONGEST_NAME + 1];
    Tcl_Obj key = {.refCount = 1, .bytes = bytes, .length = name.length};

    if (tablePtr == NULL || name.length > LONGEST_NAME) {
        return NULL;
    }
    memcpy(bytes, name.start, (size_t)name.length);
    bytes[name.length] = '\0';
    return FindHashedVar(tablePtr, &key);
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
    return FindIn(FrameHasLocals(framePtr) ? framePtr->varTablePtr : &framePtr->nsPtr->varTable,
                  name);
}

bool
XvHasValue(const CallFrame *framePtr, Text name)
{
    Var *varPtr = XvOwnVar(framePtr, name);

    return varPtr != NULL && !TclIsVarUndefined(EndOfLinks(varPtr));
}

/* The value of a scalar or element of the frame, or of a global as "::name"; else NULL. */
Tcl_Obj *
XvPeekValue(const CallFrame *framePtr, Text name)
{
    const Text base = XvBaseName(name);
    const Interp *iPtr = (const Interp *)framePtr->nsPtr->interp;
    Var *varPtr =
        base.length > 2 && strncmp(base.start, "::", 2) == 0
            ? FindIn(&iPtr->globalNsPtr->varTable, (Text){base.start + 2, base.length - 2})
            : XvOwnVar(framePtr, base);

    varPtr = varPtr == NULL ? NULL : EndOfLinks(varPtr);
    if (varPtr != NULL && base.length < name.length) {
        varPtr = !TclIsVarArray(varPtr)
                     ? NULL
                     : FindIn(varPtr->value.tablePtr,
                              (Text){name.start + base.length + 1, name.length - base.length - 2});
    }
    return varPtr != NULL && TclIsVarScalar(varPtr) ? varPtr->value.objPtr : NULL;
}

/* Whether a name, plain or qualified, leads from a frame to a variable that is set or has a use. */
bool
XvNamesVariable(const CallFrame *framePtr, Text name)
{
    Tcl_DString string;

    if (!IsQualifiedName(name)) {
        return XvOwnVar(framePtr, XvBaseName(name)) != NULL;
    }

    const bool exists =
        Tcl_FindNamespaceVar(framePtr->nsPtr->interp, InitString(&string, XvBaseName(name)),
                             (Tcl_Namespace *)framePtr->nsPtr, TCL_AVOID_RESOLVERS)
        != NULL;

    Tcl_DStringFree(&string);
    return exists;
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

bool
XvHasOwnCommand(Namespace *nsPtr, Text name)
{
    Tcl_DString string;
    const bool hasIt = FindInTable(&nsPtr->cmdTable, InitString(&string, name)) != NULL;

    Tcl_DStringFree(&string);
    return hasIt;
}

bool
XvIsParameter(const Proc *procPtr, Text name)
{
    for (const CompiledLocal *localPtr = procPtr == NULL ? NULL : procPtr->firstLocalPtr;
         localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr) {
        if (IsSameText((Text){localPtr->name, localPtr->nameLength}, name)) {
            return true;
        }
    }
    return false;
}

/* The nearest frame outside one that has a value of the name, hidden or not; or NULL. */
CallFrame *
XvOuterFrameWith(const CallFrame *innerPtr, Text name)
{
    CallFrame *framePtr = innerPtr->callerPtr;

    while (framePtr != NULL && !XvHasValue(framePtr, name)) {
        framePtr = framePtr->callerPtr;
    }
    return framePtr;
}

/* NULL unless the procedure has been compiled. */
const ByteCode *
XvCodeOfProcedure(const Proc *procPtr)
{
    return procPtr != NULL && procPtr->bodyPtr->typePtr == xvBuiltins.byteCodeType
                   && procPtr->bodyPtr->bytes != NULL
               ? ByteCodeOf(procPtr->bodyPtr)
               : NULL;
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

/* The innermost running command that a procedure's body has in its own text; or NULL. */
const CmdFrame *
XvCommandInBody(Interp *iPtr, const CallFrame *framePtr)
{
    for (const CmdFrame *commandPtr = iPtr->cmdFramePtr; commandPtr != NULL;
         commandPtr = commandPtr->nextPtr) {
        const Place place = commandPtr->framePtr == framePtr ? XvReadPlace(iPtr, commandPtr)
                                                             : (Place){.command = ""};

        if (Contains(BodyOfFrame(framePtr), TextOfPlace(&place))) {
            return commandPtr;
        }
    }
    return NULL;
}
