/* Links between variables: finding both ends (lookup.c), joining and parting them (link.c). */

#ifndef XUPVAR_LINK_H
#define XUPVAR_LINK_H

#include "xupvarInt.h"

#define LINK_SCOPE_FLAGS (TCL_GLOBAL_ONLY | TCL_NAMESPACE_ONLY)

/* Beside the scope flags: the link's name may look like an array element. */
#define LINK_ANY_NAME 0x100

_Static_assert((LINK_ANY_NAME & LINK_SCOPE_FLAGS) == 0, "link flags are distinct");

/* lookup.c */

MODULE_SCOPE bool XvLooksLikeElement(const char *name, Tcl_Size length);
MODULE_SCOPE bool XvIsQualified(const char *name, Tcl_Size length);
MODULE_SCOPE bool XvIsNamespaceName(const Interp *iPtr, Tcl_Obj *namePtr, int flags);
MODULE_SCOPE TclVarHashTable *XvLocalTable(CallFrame *framePtr);
MODULE_SCOPE Var *XvCreateTarget(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *namePtr,
                                 const char *index, Var **arrayPtrPtr);
MODULE_SCOPE Var *XvCreateLinkVar(Interp *iPtr, Tcl_Obj *namePtr, int flags);
MODULE_SCOPE Var *XvFindLink(Interp *iPtr, Tcl_Obj *namePtr);

/* link.c */

MODULE_SCOPE void XvHoldVar(Var *varPtr);
MODULE_SCOPE void XvReleaseVar(Var *varPtr);
MODULE_SCOPE int XvLinkToVar(Interp *iPtr, Var *targetPtr, const Var *arrayPtr, Tcl_Obj *myNamePtr,
                             int flags);
MODULE_SCOPE int XvLink(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr, const char *index,
                        Tcl_Obj *myNamePtr, int flags);
MODULE_SCOPE int XvLinkPairs(Interp *iPtr, CallFrame *framePtr, Tcl_Size count,
                             Tcl_Obj *const names[], int flags);
MODULE_SCOPE void XvBreakLink(Var *linkPtr);

static inline Var *
EndOfLinks(Var *varPtr)
{
    while (TclIsVarLink(varPtr)) {
        varPtr = varPtr->value.linkPtr;
    }
    return varPtr;
}

#endif
