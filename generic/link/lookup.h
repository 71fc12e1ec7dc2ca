#ifndef XUPVAR_LOOKUP_H
#define XUPVAR_LOOKUP_H

#include "core/core.h"

#define LINK_SCOPE_FLAGS (TCL_GLOBAL_ONLY | TCL_NAMESPACE_ONLY)

MODULE_SCOPE bool XvLooksLikeElement(const char *name, Tcl_Size length);
MODULE_SCOPE bool XvIsNamespaceName(const Interp *iPtr, Tcl_Obj *namePtr, int flags);
MODULE_SCOPE TclVarHashTable *XvLocalTable(CallFrame *framePtr);
MODULE_SCOPE Var *XvCreateTarget(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *namePtr,
                                 const char *index, Var **arrayPtrPtr);
MODULE_SCOPE Var *XvCreateLinkVar(Interp *iPtr, Tcl_Obj *namePtr, int flags);
MODULE_SCOPE Var *XvFindLink(Interp *iPtr, Tcl_Obj *namePtr);
MODULE_SCOPE Var *XvFindVar(Tcl_Interp *interp, Tcl_Obj *namePtr);

/* A deleted variable lives by its count alone, and its table may have been freed. */
static inline bool
IsInNamespace(const Var *varPtr)
{
    return TclIsVarInHash(varPtr) && !TclIsVarDeadHash(varPtr)
           && HashedVarTable(varPtr)->nsPtr != NULL;
}

static inline Var *
EndOfLinks(Var *varPtr)
{
    while (TclIsVarLink(varPtr)) {
        varPtr = varPtr->value.linkPtr;
    }
    return varPtr;
}

#endif
