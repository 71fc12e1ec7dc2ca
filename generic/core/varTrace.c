/* Variable traces set by Var and not by name, for variables that no name leads to. */

#include "core/varTrace.h"

_Static_assert(TCL_TRACE_READS == VAR_TRACED_READ && TCL_TRACE_WRITES == VAR_TRACED_WRITE
                   && TCL_TRACE_UNSETS == VAR_TRACED_UNSET && TCL_TRACE_ARRAY == VAR_TRACED_ARRAY,
               "a variable's flags repeat those of its traces");

static VarTrace *
TracesOf(Interp *iPtr, const Var *varPtr)
{
    return TclIsVarTraced(varPtr) ? FindInTable(&iPtr->varTraces, varPtr) : NULL;
}

static void
SetTraces(Interp *iPtr, Var *varPtr, const VarTrace *firstPtr)
{
    PutInTable(&iPtr->varTraces, varPtr, firstPtr);
    varPtr->flags &= ~VAR_ALL_TRACES;
    for (const VarTrace *tracePtr = firstPtr; tracePtr != NULL; tracePtr = tracePtr->nextPtr) {
        varPtr->flags |= tracePtr->flags & VAR_ALL_TRACES;
    }
}

static VarTrace *
NewTrace(int flags, Tcl_VarTraceProc *proc, void *clientData, VarTrace *nextPtr)
{
    VarTrace *tracePtr = (VarTrace *)ckalloc(sizeof *tracePtr);

    *tracePtr =
        (VarTrace){.traceProc = proc, .clientData = clientData, .flags = flags, .nextPtr = nextPtr};
    return tracePtr;
}

/* Takes a trace out of its list. An access under way may be calling it, or be about to. */
static void
DeleteTrace(Interp *iPtr, VarTrace **placePtr)
{
    VarTrace *tracePtr = *placePtr;

    *placePtr = tracePtr->nextPtr;
    for (ActiveVarTrace *activePtr = iPtr->activeVarTracePtr; activePtr != NULL;
         activePtr = activePtr->nextPtr) {
        if (activePtr->nextTracePtr == tracePtr) {
            activePtr->nextTracePtr = tracePtr->nextPtr;
        }
    }
    Tcl_EventuallyFree(tracePtr, TCL_DYNAMIC);
}

void
XvAddTrace(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc, void *clientData)
{
    SetTraces(iPtr, varPtr, NewTrace(flags, proc, clientData, TracesOf(iPtr, varPtr)));
}

/* Adds a trace that runs after all the others. */
void
XvAppendTrace(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc, void *clientData)
{
    VarTrace *firstPtr = TracesOf(iPtr, varPtr);
    VarTrace **placePtr = &firstPtr;

    while (*placePtr != NULL) {
        placePtr = &(*placePtr)->nextPtr;
    }
    *placePtr = NewTrace(flags, proc, clientData, NULL);
    SetTraces(iPtr, varPtr, firstPtr);
}

/* False if the trace is not there: an unset that is under way has taken it, and will call it. */
bool
XvRemoveTrace(Interp *iPtr, Var *varPtr, const void *clientData)
{
    VarTrace *firstPtr = TracesOf(iPtr, varPtr);

    for (VarTrace **placePtr = &firstPtr; *placePtr != NULL; placePtr = &(*placePtr)->nextPtr) {
        if ((*placePtr)->clientData == clientData) {
            DeleteTrace(iPtr, placePtr);
            SetTraces(iPtr, varPtr, firstPtr);
            return true;
        }
    }
    return false;
}

bool
XvHasTrace(Interp *iPtr, const Var *varPtr, Tcl_VarTraceProc *proc)
{
    const VarTrace *tracePtr = TracesOf(iPtr, varPtr);

    while (tracePtr != NULL && tracePtr->traceProc != proc) {
        tracePtr = tracePtr->nextPtr;
    }
    return tracePtr != NULL;
}

/* The kinds of access that a variable is traced for, other than by `proc`. */
int
XvOtherTraces(Interp *iPtr, const Var *varPtr, Tcl_VarTraceProc *proc)
{
    int flags = 0;

    for (const VarTrace *tracePtr = TracesOf(iPtr, varPtr); tracePtr != NULL;
         tracePtr = tracePtr->nextPtr) {
        flags |= tracePtr->traceProc == proc ? 0 : tracePtr->flags;
    }
    return flags & TRACE_ACCESSES;
}

/* Has `proc` run once before, between and after the other traces; with no `flags`, never. */
void
XvSurroundTraces(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc, void *clientData)
{
    VarTrace *firstPtr = TracesOf(iPtr, varPtr);
    VarTrace **placePtr = &firstPtr;
    bool followsOwn = false;

    while (*placePtr != NULL || (flags != 0 && !followsOwn)) {
        VarTrace *tracePtr = *placePtr;

        if (tracePtr != NULL && tracePtr->traceProc == proc) {
            if (flags == 0 || (tracePtr->nextPtr != NULL && tracePtr->nextPtr->traceProc == proc)) {
                DeleteTrace(iPtr, placePtr);
                continue;
            }
            tracePtr->flags = flags;
        } else if (flags != 0 && !followsOwn) {
            tracePtr = *placePtr = NewTrace(flags, proc, clientData, tracePtr);
        }
        followsOwn = tracePtr->traceProc == proc;
        placePtr = &tracePtr->nextPtr;
    }
    SetTraces(iPtr, varPtr, firstPtr);
}
