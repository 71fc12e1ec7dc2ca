/* Tells when the frame or namespace of a link ends, by a trace on an unset variable beside it. */

#include "link/scope.h"

#include "core/varTrace.h"
#include "link/lookup.h"

/* Watches a link that was just made from the current frame. Returns the traced variable. */
Var *
XvWatchScope(Interp *iPtr, const Var *linkPtr, Tcl_VarTraceProc *proc, void *clientData)
{
    TclVarHashTable *scopePtr =
        TclIsVarInHash(linkPtr) ? HashedVarTable(linkPtr) : XvLocalTable(iPtr->varFramePtr);
    char name[64];
    int isNew;

    /* No name that a script looks up in a table has "::" in it. */
    (void)snprintf(name, sizeof name, "::sentinel %p", clientData);

    Var *sentinelPtr = TclVarHashCreateVar(scopePtr, name, &isNew);

    XvAddTrace(iPtr, sentinelPtr, TCL_TRACE_UNSETS, proc, clientData);
    return sentinelPtr;
}
