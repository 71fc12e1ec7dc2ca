/* Makes, retargets and breaks links, and keeps the reference counts of variables. */

#include "link/link.h"

/* How many compiled locals to compare a name with, before a full lookup is the cheaper bet. */
#define QUICK_SEARCH_LIMIT 24

/* Frees a hashed variable that is unset, untraced and now unused. */
void
XvReleaseVar(Var *varPtr)
{
    if (TclIsVarInHash(varPtr)) {
        VarHashRefCount(varPtr)--;
        TclCleanupVar(varPtr, NULL);
    }
}

/* Makes a variable a link. If it was one, the caller has to release its former target. */
static inline void
Join(Var *linkPtr, Var *targetPtr)
{
    TclSetVarLink(linkPtr);
    linkPtr->value.linkPtr = targetPtr;
    XvHoldVar(targetPtr);
}

/* Makes an unset variable a link, or retargets a link. */
static void
PointAt(Var *linkPtr, Var *targetPtr)
{
    Var *formerPtr = TclIsVarLink(linkPtr) ? linkPtr->value.linkPtr : NULL;

    Join(linkPtr, targetPtr);
    if (formerPtr != NULL) {
        XvReleaseVar(formerPtr);
    }
}

/* Leaves `linkPtr` an unset variable, which the caller must hold. */
void
XvBreakLink(Var *linkPtr)
{
    Var *targetPtr = linkPtr->value.linkPtr;

    TclSetVarUndefined(linkPtr);
    XvReleaseVar(targetPtr);
}

/* Leaves one of [upvar]'s errors. `format` has a place for the name of the link. */
static int
Refuse(Interp *iPtr, const char *code, const char *format, Tcl_Obj *myNamePtr)
{
    return XV_ERROR(PublicInterp(iPtr), Tcl_ObjPrintf(format, TclGetString(myNamePtr)), "TCL",
                    "UPVAR", code);
}

/* `arrayPtr` is the array that the target was found in, if any. Checks in the core's order. */
int
XvLinkToVar(Interp *iPtr, Var *targetPtr, const Var *arrayPtr, Tcl_Obj *myNamePtr, int flags)
{
    const char *myName = TclGetString(myNamePtr);
    const Var *ownerPtr = arrayPtr != NULL ? arrayPtr : targetPtr;

    if (!IsInNamespace(ownerPtr) && !TclIsVarDeadHash(ownerPtr)
        && XvIsNamespaceName(iPtr, myNamePtr, flags)) {
        return Refuse(iPtr, "INVERTED",
                      "bad variable name \"%s\": can't create namespace variable that refers to "
                      "procedure variable",
                      myNamePtr);
    }
    if ((flags & LINK_ANY_NAME) == 0 && XvLooksLikeElement(myName, myNamePtr->length)) {
        return Refuse(iPtr, "LOCAL_ELEMENT",
                      "bad variable name \"%s\": can't create a scalar variable that looks like an "
                      "array element",
                      myNamePtr);
    }

    Var *linkPtr = XvCreateLinkVar(iPtr, myNamePtr, flags);

    if (linkPtr == NULL) {
        return TCL_ERROR;
    }
    if (linkPtr == targetPtr) {
        return Refuse(iPtr, "SELF", "can't upvar from variable to itself", myNamePtr);
    }
    if (TclIsVarTraced(linkPtr)) {
        return Refuse(iPtr, "TRACED", "variable \"%s\" has traces: can't use for upvar", myNamePtr);
    }
    if (!TclIsVarLink(linkPtr) && !TclIsVarUndefined(linkPtr)) {
        return Refuse(iPtr, "EXISTS", "variable \"%s\" already exists", myNamePtr);
    }
    PointAt(linkPtr, targetPtr);
    return TCL_OK;
}

/* Links a name in the current frame to a variable, or with `index` an element, of `framePtr`. */
int
XvLink(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr, const char *index,
       Tcl_Obj *myNamePtr, int flags)
{
    Var *arrayPtr;
    Var *targetPtr = XvCreateTarget(iPtr, framePtr, otherNamePtr, index, &arrayPtr);

    return targetPtr == NULL ? TCL_ERROR : XvLinkToVar(iPtr, targetPtr, arrayPtr, myNamePtr, flags);
}

/* No lookup finds a local called "a(b)" or "n::a", yet the assembler and [array set] make them. */
static inline bool
IsPlainName(const Tcl_Obj *namePtr)
{
    for (const char *at = namePtr->bytes; *at != '\0'; at++) {
        if (*at == ':' || *at == ')') {
            return false;
        }
    }
    return true;
}

/*
 * Literals are shared, so a name written in a script is usually the very object
 * that names the compiled local. NULL says only that this did not find it.
 */
static inline Var *
LocalNamedBy(const CallFrame *framePtr, const Tcl_Obj *namePtr)
{
    const Tcl_Size count = framePtr->numCompiledLocals < QUICK_SEARCH_LIMIT
                               ? framePtr->numCompiledLocals
                               : QUICK_SEARCH_LIMIT;

    for (Tcl_Size i = 0; i < count; i++) {
        if (FrameLocalNames(framePtr)[i] == namePtr) {
            return IsPlainName(namePtr) ? &framePtr->compiledLocals[i] : NULL;
        }
    }
    return NULL;
}

/*
 * Links the usual pair, for which no check can fail: an unused compiled local to
 * a compiled local of another frame, where no resolver has a say.
 */
static inline bool
LinkLocals(const CallFrame *framePtr, const Tcl_Obj *otherNamePtr, Var *linkPtr)
{
    Var *otherPtr = LocalNamedBy(framePtr, otherNamePtr);

    if (otherPtr == NULL || linkPtr->flags != 0 || !TclIsVarUndefined(linkPtr)) {
        return false;
    }
    Join(linkPtr, EndOfLinks(otherPtr));
    return true;
}

/* `names` alternates otherVar and myVar. The links made before an error stay. */
int
XvLinkPairs(Interp *iPtr, CallFrame *framePtr, Tcl_Size count, Tcl_Obj *const names[], int flags)
{
    const bool mayTakeShortcut =
        framePtr != iPtr->varFramePtr && !HasVarResolver(iPtr, framePtr->nsPtr);

    for (Tcl_Size i = 0; i < count; i += 2) {
        Var *linkPtr = mayTakeShortcut ? LocalNamedBy(iPtr->varFramePtr, names[i + 1]) : NULL;

        if ((linkPtr == NULL || !LinkLocals(framePtr, names[i], linkPtr))
            && XvLink(iPtr, framePtr, names[i], NULL, names[i + 1], flags) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}
