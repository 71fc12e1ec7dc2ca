/* Links between variables: finding both ends (lookup.c), joining and parting them (link.c). */

#ifndef XUPVAR_LINK_H
#define XUPVAR_LINK_H

#include "xupvarInt.h"

#define LINK_SCOPE_FLAGS (TCL_GLOBAL_ONLY | TCL_NAMESPACE_ONLY)

/* Beside the scope flags: the link's name may look like an array element. */
#define LINK_ANY_NAME 0x100

_Static_assert((LINK_ANY_NAME & LINK_SCOPE_FLAGS) == 0, "link flags are distinct");

/* How many compiled locals to compare a name with, before a full lookup is the cheaper bet. */
#define QUICK_SEARCH_LIMIT 24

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

MODULE_SCOPE void XvReleaseVar(Var *varPtr);
MODULE_SCOPE int XvLinkToVar(Interp *iPtr, Var *targetPtr, const Var *arrayPtr, Tcl_Obj *myNamePtr,
                             int flags);
MODULE_SCOPE int XvLink(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr, const char *index,
                        Tcl_Obj *myNamePtr, int flags);
MODULE_SCOPE int XvLinkPairs(Interp *iPtr, CallFrame *framePtr, Tcl_Size count,
                             Tcl_Obj *const names[], int flags);
MODULE_SCOPE void XvPointAt(Var *linkPtr, Var *targetPtr);
MODULE_SCOPE void XvBreakLink(Var *linkPtr);

static inline Var *
EndOfLinks(Var *varPtr)
{
    while (TclIsVarLink(varPtr)) {
        varPtr = varPtr->value.linkPtr;
    }
    return varPtr;
}

/* A compiled local has no count: it lives as long as its frame. */
static inline void
XvHoldVar(Var *varPtr)
{
    if (TclIsVarInHash(varPtr)) {
        VarHashRefCount(varPtr)++;
    }
}

/* Does not release what `linkPtr` may have led to. */
static inline void
XvJoin(Var *linkPtr, Var *targetPtr)
{
    TclSetVarLink(linkPtr);
    linkPtr->value.linkPtr = targetPtr;
    XvHoldVar(targetPtr);
}

/*
 * Literals are shared, so a name written in a script is usually the very object
 * that names the compiled local. NULL says only that this did not find it.
 */
static inline Var *
XvLocalNamedBy(const CallFrame *framePtr, const Tcl_Obj *namePtr)
{
    const Tcl_Size count = framePtr->numCompiledLocals < QUICK_SEARCH_LIMIT
                               ? framePtr->numCompiledLocals
                               : QUICK_SEARCH_LIMIT;

    for (Tcl_Size i = 0; i < count; i++) {
        if (FrameLocalNames(framePtr)[i] == namePtr) {
            /* The assembler can name a local "a(b)"; nothing can put "::" in one. */
            const bool mayBeElement =
                namePtr->length > 0 && namePtr->bytes[namePtr->length - 1] == ')';

            return mayBeElement ? NULL : &framePtr->compiledLocals[i];
        }
    }
    return NULL;
}

/*
 * Links the usual pair, for which no check can fail: an unused compiled local to
 * a compiled local of another frame, where no resolver has a say.
 */
static inline bool
XvLinkLocals(const CallFrame *framePtr, const Tcl_Obj *otherNamePtr, Var *linkPtr)
{
    Var *otherPtr = XvLocalNamedBy(framePtr, otherNamePtr);

    if (otherPtr == NULL || linkPtr->flags != 0 || !TclIsVarUndefined(linkPtr)) {
        return false;
    }
    XvJoin(linkPtr, EndOfLinks(otherPtr));
    return true;
}

#endif
