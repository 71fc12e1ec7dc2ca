/*
 * Has the core call back at each level of an error.
 *
 * The core copies errorInfo to its variable once, when the error is over. But for the sake of old
 * code that traces the variable, it does so at each level if the newest trace is not its own.
 * So the hook is two traces: the newest, which only has to be there, and the last to run.
 */

#include "inspect/errorHook.h"

#include "core/varTrace.h"

static char *
OnErrorInfo(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    ErrorHook *hookPtr = clientData;
    Interp *iPtr = hookPtr->iPtr;
    Var *varPtr = hookPtr->varPtr;

    (void)name1;
    (void)name2;
    if ((flags & TCL_TRACE_UNSETS) != 0) {
        /* The core has set its own traces again by now. */
        hookPtr->varPtr = NULL;
        AssignObj(&hookPtr->valuePtr, NULL);
        if (!Tcl_InterpDeleted(interp) && (iPtr->globalNsPtr->flags & NS_DYING) == 0) {
            XvHookErrors(hookPtr);
        }
        return NULL;
    }

    Tcl_Obj *valuePtr = TclIsVarScalar(varPtr) ? varPtr->value.objPtr : NULL;
    const bool isCopy =
        valuePtr != NULL && valuePtr == iPtr->errorInfo && !Tcl_InterpDeleted(interp);

    /* When an error is over, the core lets go of errorCode first. */
    const bool isLogged = isCopy && (flags & TCL_TRACE_WRITES) != 0 && iPtr->errorCode != NULL;

    /* An error may yet be dropped without a trace, and must then not show in the variable. */
    if (isLogged && (XvOtherTraces(iPtr, varPtr, OnErrorInfo) & TCL_TRACE_WRITES) == 0) {
        AssignObj(&varPtr->value.objPtr, hookPtr->valuePtr);
    } else {
        AssignObj(&hookPtr->valuePtr, valuePtr);
    }
    if (isCopy) {
        hookPtr->proc(hookPtr->clientData, isLogged ? ERROR_LOGGED : ERROR_SETTLED);
    }
    return NULL;
}

void
XvHookErrors(ErrorHook *hookPtr)
{
    Interp *iPtr = hookPtr->iPtr;
    Var *arrayPtr;
    Var *varPtr = hookPtr->varPtr != NULL
                      ? NULL
                      : TclObjLookupVar(PublicInterp(iPtr), iPtr->eiVar, NULL, TCL_GLOBAL_ONLY,
                                        "trace", 1, 0, &arrayPtr);

    if (varPtr != NULL) {
        hookPtr->varPtr = varPtr;
        AssignObj(&hookPtr->valuePtr, TclIsVarScalar(varPtr) ? varPtr->value.objPtr : NULL);
        XvAddTrace(iPtr, varPtr, 0, OnErrorInfo, hookPtr);
        XvAppendTrace(iPtr, varPtr, TRACE_ACCESSES, OnErrorInfo, hookPtr);
    }
}

void
XvUnhookErrors(ErrorHook *hookPtr)
{
    /* While the variable is being unset its traces are out of reach, and will set new ones. */
    if (hookPtr->varPtr != NULL && XvRemoveTrace(hookPtr->iPtr, hookPtr->varPtr, hookPtr)) {
        (void)XvRemoveTrace(hookPtr->iPtr, hookPtr->varPtr, hookPtr);
        hookPtr->varPtr = NULL;
    }
    AssignObj(&hookPtr->valuePtr, NULL);
}
