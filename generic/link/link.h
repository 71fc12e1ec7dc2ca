#ifndef XUPVAR_LINK_H
#define XUPVAR_LINK_H

#include "link/lookup.h"

/* Beside the scope flags: the link's name may look like an array element. */
#define LINK_ANY_NAME 0x100

_Static_assert((LINK_ANY_NAME & LINK_SCOPE_FLAGS) == 0, "link flags are distinct");

MODULE_SCOPE void XvReleaseVar(Var *varPtr);
MODULE_SCOPE int XvLinkToVar(Interp *iPtr, Var *targetPtr, const Var *arrayPtr, Tcl_Obj *myNamePtr,
                             int flags);
MODULE_SCOPE int XvLink(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr, const char *index,
                        Tcl_Obj *myNamePtr, int flags);
MODULE_SCOPE int XvLinkPairs(Interp *iPtr, CallFrame *framePtr, Tcl_Size count,
                             Tcl_Obj *const names[], int flags);
MODULE_SCOPE void XvBreakLink(Var *linkPtr);

/* A compiled local has no count: it lives as long as its frame. */
static inline void
XvHoldVar(Var *varPtr)
{
    if (TclIsVarInHash(varPtr)) {
        VarHashRefCount(varPtr)++;
    }
}

#endif
