/* From names to the variables at the two ends of a link. */

#include "link/lookup.h"

bool
XvLooksLikeElement(const char *name, Tcl_Size length)
{
    return length > 0 && name[length - 1] == ')' && memchr(name, '(', (size_t)length) != NULL;
}

static bool
IsQualified(const char *name, Tcl_Size length)
{
    for (Tcl_Size i = 1; i < length; i++) {
        if (name[i] == ':' && name[i - 1] == ':') {
            return true;
        }
    }
    return false;
}

/* Whether a name, used in the current frame, means a namespace variable and not a local. */
bool
XvIsNamespaceName(const Interp *iPtr, Tcl_Obj *namePtr, int flags)
{
    const char *name = TclGetString(namePtr);

    return (flags & LINK_SCOPE_FLAGS) != 0 || !FrameHasLocals(iPtr->varFramePtr)
           || IsQualified(name, namePtr->length);
}

/* The table of a procedure's locals that have no compiled slot. */
TclVarHashTable *
XvLocalTable(CallFrame *framePtr)
{
    if (framePtr->varTablePtr == NULL) {
        framePtr->varTablePtr = (TclVarHashTable *)ckalloc(sizeof(TclVarHashTable));
        InitVarTable(framePtr->varTablePtr, NULL);
    }
    return framePtr->varTablePtr;
}

static Var *
FindCompiledLocal(const CallFrame *framePtr, Tcl_Obj *namePtr)
{
    const char *name = TclGetString(namePtr);

    for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
        const Tcl_Obj *localPtr = FrameLocalNames(framePtr)[i];

        /* The names of locals are literals, and so have their strings. */
        if (localPtr != NULL && localPtr->length == namePtr->length && localPtr->bytes[0] == name[0]
            && memcmp(localPtr->bytes, name, (size_t)localPtr->length) == 0) {
            return &framePtr->compiledLocals[i];
        }
    }
    return NULL;
}

/* The variable that a name means in the current frame, past any links; or NULL. Creates nothing. */
Var *
XvFindVar(Tcl_Interp *interp, Tcl_Obj *namePtr)
{
    Var *arrayPtr;

    return TclObjLookupVar(interp, namePtr, NULL, 0, "access", 0, 0, &arrayPtr);
}

/* Finds or creates the variable that a name means in a frame, past any links. */
Var *
XvCreateTarget(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *namePtr, const char *index,
               Var **arrayPtrPtr)
{
    CallFrame *currentPtr = iPtr->varFramePtr;

    iPtr->varFramePtr = framePtr;
    Var *varPtr = TclObjLookupVar(PublicInterp(iPtr), namePtr, index, TCL_LEAVE_ERR_MSG, "access",
                                  1, 1, arrayPtrPtr);
    iPtr->varFramePtr = currentPtr;
    return varPtr;
}

static Var *
CreateInNamespace(Interp *iPtr, Tcl_Obj *namePtr, int flags)
{
    Tcl_Interp *interp = PublicInterp(iPtr);
    const char *name = TclGetString(namePtr);
    const int scope = (flags & TCL_GLOBAL_ONLY) != 0 ? TCL_GLOBAL_ONLY : TCL_NAMESPACE_ONLY;
    Namespace *nsPtr, *alternativePtr, *contextPtr;
    const char *tail;

    (void)TclGetNamespaceForQualName(interp, name, iPtr->varFramePtr->nsPtr, scope, &nsPtr,
                                     &alternativePtr, &contextPtr, &tail);
    if (nsPtr == NULL || tail == NULL) {
        const char *reason =
            nsPtr == NULL ? "parent namespace doesn't exist" : "missing variable name";

        (void)XV_ERROR(interp, Tcl_ObjPrintf("can't create \"%s\": %s", name, reason), "TCL",
                       "LOOKUP", "VARNAME", name);
        return NULL;
    }

    int isNew;

    return TclVarHashCreateVar(&nsPtr->varTable, tail, &isNew);
}

/*
 * Finds or creates the variable that is to become a link. Unlike an ordinary
 * lookup it asks no resolver, does not fall back on the global namespace, and
 * follows no link.
 */
Var *
XvCreateLinkVar(Interp *iPtr, Tcl_Obj *namePtr, int flags)
{
    if (XvIsNamespaceName(iPtr, namePtr, flags)) {
        return CreateInNamespace(iPtr, namePtr, flags);
    }

    Var *varPtr = FindCompiledLocal(iPtr->varFramePtr, namePtr);

    return varPtr != NULL ? varPtr : CreateHashedVar(XvLocalTable(iPtr->varFramePtr), namePtr);
}

/* The link that a name means in the current frame, or NULL. Creates nothing. */
Var *
XvFindLink(Interp *iPtr, Tcl_Obj *namePtr)
{
    const CallFrame *framePtr = iPtr->varFramePtr;
    Var *varPtr;

    if (XvIsNamespaceName(iPtr, namePtr, 0)) {
        varPtr = (Var *)Tcl_FindNamespaceVar(PublicInterp(iPtr), TclGetString(namePtr), NULL,
                                             TCL_AVOID_RESOLVERS);
    } else {
        varPtr = FindCompiledLocal(framePtr, namePtr);
        if (varPtr == NULL && framePtr->varTablePtr != NULL) {
            varPtr = FindHashedVar(framePtr->varTablePtr, namePtr);
        }
    }
    return varPtr != NULL && TclIsVarLink(varPtr) ? varPtr : NULL;
}
