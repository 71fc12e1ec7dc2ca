/* The state that the package keeps for one interpreter, from first use until deletion. */

#include "eval.h"
#include "scriptCache.h"

static const char stateKey[] = "xupvar";

/* Runs after the interpreter's commands, variables and coroutines are gone. */
static void
DeleteState(void *clientData, Tcl_Interp *interp)
{
    State *statePtr = clientData;

    (void)interp;
    XvForgetInstalled(statePtr);
    XvFreeSpareCommands(statePtr);
    XvDeleteCache(statePtr->cachePtr);
    Tcl_DeleteHashTable(&statePtr->elements);
    Tcl_DecrRefCount(statePtr->callerWordPtr);
    Tcl_DecrRefCount(statePtr->globalWordPtr);
    ckfree(statePtr);
}

State *
XvGetState(Tcl_Interp *interp)
{
    State *statePtr = Tcl_GetAssocData(interp, stateKey, NULL);

    if (statePtr == NULL) {
        statePtr = (State *)ckalloc(sizeof *statePtr);
        *statePtr = (State){.iPtr = (Interp *)interp,
                            .listType = Tcl_GetObjType("list"),
                            .byteCodeType = Tcl_GetObjType("bytecode"),
                            .callerWordPtr = NewHeldString("1"),
                            .globalWordPtr = NewHeldString("#0"),
                            .cachePtr = XvNewCache()};
        Tcl_InitHashTable(&statePtr->elements, TCL_ONE_WORD_KEYS);
        Tcl_SetAssocData(interp, stateKey, DeleteState, statePtr);
    }
    return statePtr;
}
