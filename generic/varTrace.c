/* Variable traces set by Var and not by name, for variables that no name leads to. */

#include "element.h"

_Static_assert(TCL_TRACE_READS == VAR_TRACED_READ && TCL_TRACE_WRITES == VAR_TRACED_WRITE
                   && TCL_TRACE_UNSETS == VAR_TRACED_UNSET && TCL_TRACE_ARRAY == VAR_TRACED_ARRAY,
               "a variable's flags repeat those of its traces");

/* The trace runs after all others, now and later. */
void
XvAddTrace(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc, void *clientData)
{
    VarTrace *tracePtr = (VarTrace *)ckalloc(sizeof *tracePtr);
    int isNew;
    Tcl_HashEntry *entryPtr = Tcl_CreateHashEntry(&iPtr->varTraces, (const char *)varPtr, &isNew);
    VarTrace *lastPtr = isNew ? NULL : Tcl_GetHashValue(entryPtr);

    *tracePtr = (VarTrace){.traceProc = proc, .clientData = clientData, .flags = flags};
    varPtr->flags |= flags & VAR_ALL_TRACES;
    if (lastPtr == NULL) {
        Tcl_SetHashValue(entryPtr, tracePtr);
        return;
    }
    while (lastPtr->nextPtr != NULL) {
        lastPtr = lastPtr->nextPtr;
    }
    lastPtr->nextPtr = tracePtr;
}

/* False if the trace is not there: an unset that is under way has taken it, and will call it. */
bool
XvRemoveTrace(Interp *iPtr, Var *varPtr, const void *clientData)
{
    Tcl_HashEntry *entryPtr = Tcl_FindHashEntry(&iPtr->varTraces, (const char *)varPtr);
    VarTrace *firstPtr = entryPtr == NULL ? NULL : Tcl_GetHashValue(entryPtr);
    VarTrace **placePtr = &firstPtr;

    while (*placePtr != NULL && (*placePtr)->clientData != clientData) {
        placePtr = &(*placePtr)->nextPtr;
    }

    VarTrace *tracePtr = *placePtr;

    if (tracePtr == NULL) {
        return false;
    }
    *placePtr = tracePtr->nextPtr;
    for (ActiveVarTrace *activePtr = iPtr->activeVarTracePtr; activePtr != NULL;
         activePtr = activePtr->nextPtr) {
        if (activePtr->nextTracePtr == tracePtr) {
            activePtr->nextTracePtr = tracePtr->nextPtr;
        }
    }
    Tcl_EventuallyFree(tracePtr, TCL_DYNAMIC);

    varPtr->flags &= ~VAR_ALL_TRACES;
    for (const VarTrace *otherPtr = firstPtr; otherPtr != NULL; otherPtr = otherPtr->nextPtr) {
        varPtr->flags |= otherPtr->flags & VAR_ALL_TRACES;
    }
    if (firstPtr == NULL) {
        Tcl_DeleteHashEntry(entryPtr);
    } else {
        Tcl_SetHashValue(entryPtr, firstPtr);
    }
    return true;
}
