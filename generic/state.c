/* Makes and frees what the package keeps for one interpreter. */

#include "state.h"

static const char stateKey[] = "xupvar";

/* Runs after the interpreter's commands, variables and coroutines are gone. */
static void
DeleteState(void *clientData, Tcl_Interp *interp)
{
    State *statePtr = clientData;

    (void)interp;
    XvForgetInstalled(&statePtr->installer);
    AssignObj(&statePtr->evaluator.lastContextPtr, NULL);
    AssignObj(&statePtr->evaluator.splitter.emptyScriptPtr, NULL);
    AssignObj(&statePtr->evaluator.splitter.spareTextPtr, NULL);
    XvDeleteCache(statePtr->evaluator.cachePtr);
    if (statePtr->installer.checking.checkerPtr != NULL) {
        XvDeleteChecker(statePtr->installer.checking.checkerPtr);
    }
    if (statePtr->installer.checking.tracerPtr != NULL) {
        XvDeleteTracer(statePtr->installer.checking.tracerPtr);
    }
    XvFreeSites(&statePtr->installer.checking.sites);
    XvDeleteRecorder(statePtr->recorderPtr);
    XvDeleteElements(statePtr->elementsPtr);
    AssignObj(&statePtr->attachWordsPtr, NULL);
    ckfree(statePtr);
}

State *
XvGetState(Tcl_Interp *interp)
{
    State *statePtr = Tcl_GetAssocData(interp, stateKey, NULL);

    if (statePtr == NULL) {
        Interp *iPtr = (Interp *)interp;

        statePtr = (State *)ckalloc(sizeof *statePtr);
        *statePtr =
            (State){.evaluator = {.iPtr = iPtr,
                                  .cachePtr = XvNewCache(iPtr),
                                  .splitter = {.iPtr = iPtr, .emptyScriptPtr = NewHeldString("")}},
                    .installer = {.evaluatorPtr = &statePtr->evaluator,
                                  .checking = {.evaluatorPtr = &statePtr->evaluator}},
                    .elementsPtr = XvNewElements(iPtr),
                    .recorderPtr = XvNewRecorder(iPtr)};
        (void)TclSetByteCodeFromAny(interp, statePtr->evaluator.splitter.emptyScriptPtr, NULL,
                                    NULL);
        XvInitSites(&statePtr->installer.checking.sites, iPtr);
        Tcl_SetAssocData(interp, stateKey, DeleteState, statePtr);
    }
    return statePtr;
}
