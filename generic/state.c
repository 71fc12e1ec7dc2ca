/* Makes and frees what the package keeps for one interpreter. */

#include "state.h"

#include "core/assocKeys.h"

/* Runs after the interpreter's commands, variables and coroutines are gone. */
static void
DeleteState(void *clientData, Tcl_Interp *interp)
{
    State *statePtr = clientData;

    (void)interp;
    if (statePtr->toolsData != NULL) {
        statePtr->freeToolsData(statePtr->toolsData);
    }
    XvForgetInstalled(&statePtr->installer);
    AssignObj(&statePtr->evaluator.splitter.emptyScriptPtr, NULL);
    AssignObj(&statePtr->evaluator.splitter.spareTextPtr, NULL);
    XvSwitchCache(&statePtr->evaluator.cache, false);
    XvDeleteRecorder(statePtr->recorderPtr);
    XvDeleteElements(statePtr->elementsPtr);
    ckfree(statePtr);
}

State *
XvGetState(Tcl_Interp *interp)
{
    State *statePtr = Tcl_GetAssocData(interp, xvAssocKeys.state, NULL);

    if (statePtr == NULL) {
        Interp *iPtr = (Interp *)interp;

        statePtr = (State *)ckalloc(sizeof *statePtr);
        *statePtr =
            (State){.evaluator = {.iPtr = iPtr,
                                  .splitter = {.iPtr = iPtr, .emptyScriptPtr = NewHeldString("")}},
                    .elementsPtr = XvNewElements(iPtr),
                    .recorderPtr = XvNewRecorder(iPtr)};
        (void)TclSetByteCodeFromAny(interp, statePtr->evaluator.splitter.emptyScriptPtr, NULL,
                                    NULL);
        XvInitCache(&statePtr->evaluator.cache, iPtr);
        XvInitInstaller(&statePtr->installer, &statePtr->evaluator);
        Tcl_SetAssocData(interp, xvAssocKeys.state, DeleteState, statePtr);
    }
    return statePtr;
}
