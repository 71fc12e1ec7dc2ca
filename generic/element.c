/*
 * [xupvar::element]. The user's variable is an ordinary link, but to a proxy:
 * a nameless variable whose trace repeats each access on the real element,
 * with its array. Links made from the link lead to the proxy too.
 *
 * Two more traces serve it. One on the element copies its value to the proxy,
 * since [append] and [unset] look at a variable without reading it. One on a
 * sentinel, an unset variable beside the link, tells when their scope ends.
 */

#include "element.h"

#include "frame.h"
#include "link.h"

#define ALL_ACCESSES (TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS)
#define FEWEST_TO_SWEEP 32

typedef struct Element {
    State *statePtr;
    ElementTable proxyTable;
    Var *proxyPtr; /* These three are held. */
    Var *elementPtr;
    Var *arrayPtr;
    Var *sentinelPtr;      /* NULL once its scope has ended. */
    CallFrame *framePtr;   /* Where the array's traces run... */
    Tcl_Obj *arrayNamePtr; /* ...and what the array is called there. */
    Tcl_Obj *indexPtr;
    size_t refCount; /* One until retired, one per trace on proxy and element, one per user. */
    bool isRetired;
} Element;

static Tcl_VarTraceProc OnProxyAccess;
static Tcl_VarTraceProc OnElementAccess;

static void
ReleaseElement(Element *elemPtr)
{
    if (--elemPtr->refCount > 0) {
        return;
    }
    XvReleaseVar(elemPtr->proxyPtr);
    XvReleaseVar(elemPtr->elementPtr);
    XvReleaseVar(elemPtr->arrayPtr);
    Tcl_DecrRefCount(elemPtr->arrayNamePtr);
    Tcl_DecrRefCount(elemPtr->indexPtr);
    ckfree(elemPtr);
}

static void
Watch(Element *elemPtr, Var *varPtr, Tcl_VarTraceProc *proc)
{
    elemPtr->refCount++;
    XvAddTrace(elemPtr->statePtr->iPtr, varPtr, ALL_ACCESSES | TCL_TRACE_RESULT_OBJECT, proc,
               elemPtr);
}

/* Never drops the last reference. */
static void
Unwatch(Element *elemPtr, Var *varPtr)
{
    if (XvRemoveTrace(elemPtr->statePtr->iPtr, varPtr, elemPtr)) {
        elemPtr->refCount--;
    }
}

static void
Assign(Tcl_Obj **placePtr, Tcl_Obj *valuePtr)
{
    Tcl_Obj *formerPtr = *placePtr;

    if (valuePtr != NULL) {
        Tcl_IncrRefCount(valuePtr);
    }
    *placePtr = valuePtr;
    if (formerPtr != NULL) {
        Tcl_DecrRefCount(formerPtr);
    }
}

static void
Mirror(Element *elemPtr)
{
    if (!elemPtr->isRetired) {
        Assign(&elemPtr->proxyPtr->value.objPtr, elemPtr->elementPtr->value.objPtr);
        Assign(&elemPtr->proxyTable.defaultPtr, ElementDefault(elemPtr->elementPtr));
    }
}

static char *
OnElementAccess(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2,
                int flags)
{
    Element *elemPtr = clientData;

    (void)interp;
    (void)name1;
    (void)name2;
    Mirror(elemPtr);
    if ((flags & TCL_TRACE_UNSETS) != 0) {
        /* An unset takes a variable's traces with it. */
        if (!elemPtr->isRetired && !TclIsVarDeadHash(elemPtr->elementPtr)) {
            Watch(elemPtr, elemPtr->elementPtr, OnElementAccess);
        }
        ReleaseElement(elemPtr);
    }
    return NULL;
}

/* The error without "can't set "a(k)": ", for the core to put the link's name there. */
static Tcl_Obj *
NewReason(const Element *elemPtr, const char *verb)
{
    const char *message = Tcl_GetStringResult(PublicInterp(elemPtr->statePtr->iPtr));
    Tcl_Obj *prefixPtr =
        Tcl_ObjPrintf("can't %s \"%s(%s)\": ", verb, Tcl_GetString(elemPtr->arrayNamePtr),
                      Tcl_GetString(elemPtr->indexPtr));
    const size_t prefixLength = strlen(Tcl_GetString(prefixPtr));

    if (strncmp(message, Tcl_GetString(prefixPtr), prefixLength) == 0) {
        message += prefixLength;
    }
    Tcl_DecrRefCount(prefixPtr);
    return NewHeldString(message);
}

/* Does to the element what was done to the proxy. Returns the reason for a failure, or NULL. */
static Tcl_Obj *
Forward(const Element *elemPtr, int flags)
{
    Interp *iPtr = elemPtr->statePtr->iPtr;
    Var *varPtr = elemPtr->elementPtr;
    Var *arrayPtr = elemPtr->arrayPtr;

    if (TclIsVarDeadHash(varPtr)) {
        return (flags & TCL_TRACE_WRITES) == 0
                   ? NULL
                   : NewHeldString("upvar refers to element in deleted array");
    }
    if ((flags & TCL_TRACE_READS) != 0) {
        const int code =
            TclCallVarTraces(iPtr, arrayPtr, varPtr, Tcl_GetString(elemPtr->arrayNamePtr),
                             Tcl_GetString(elemPtr->indexPtr), TCL_TRACE_READS, 1);

        return code == TCL_OK ? NULL : NewReason(elemPtr, "read");
    }
    if ((flags & TCL_TRACE_UNSETS) != 0) {
        (void)TclPtrUnsetVar(PublicInterp(iPtr), (Tcl_Var)varPtr, (Tcl_Var)arrayPtr,
                             elemPtr->arrayNamePtr, elemPtr->indexPtr, 0);
        return NULL;
    }

    Tcl_Obj *valuePtr = elemPtr->proxyPtr->value.objPtr;

    /* An earlier trace on the link may have unset it. */
    if (valuePtr == NULL
        || TclPtrSetVar(PublicInterp(iPtr), (Tcl_Var)varPtr, (Tcl_Var)arrayPtr,
                        elemPtr->arrayNamePtr, elemPtr->indexPtr, valuePtr, TCL_LEAVE_ERR_MSG)
               != NULL) {
        return NULL;
    }
    return NewReason(elemPtr, "set");
}

static char *
OnProxyAccess(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Element *elemPtr = clientData;
    Interp *iPtr = (Interp *)interp;
    CallFrame *accessorPtr = iPtr->varFramePtr;
    Tcl_Obj *reasonPtr = NULL;

    (void)name1;
    (void)name2;
    if ((flags & TCL_TRACE_UNSETS) == 0) {
        elemPtr->refCount++;
    } else if (!elemPtr->isRetired) {
        /* The reference of the trace that the unset removed is now this call's. */
        Watch(elemPtr, elemPtr->proxyPtr, OnProxyAccess);
    }
    if (!elemPtr->isRetired) {
        /* The array's traces may use the link; the element's own flag ends that recursion. */
        TclClearVarTraceActive(elemPtr->proxyPtr);
        iPtr->varFramePtr = elemPtr->framePtr;
        reasonPtr = Forward(elemPtr, flags);
        iPtr->varFramePtr = accessorPtr;
        Mirror(elemPtr);
    }
    ReleaseElement(elemPtr);
    return (char *)reasonPtr;
}

/* Links that still lead to the proxy dangle from here on. */
static void
Retire(Element *elemPtr)
{
    Interp *iPtr = elemPtr->statePtr->iPtr;
    Var *proxyPtr = elemPtr->proxyPtr;

    elemPtr->isRetired = true;
    Tcl_DeleteHashEntry(Tcl_FindHashEntry(&elemPtr->statePtr->elements, (const char *)proxyPtr));
    Unwatch(elemPtr, proxyPtr);
    Unwatch(elemPtr, elemPtr->elementPtr);
    if (elemPtr->sentinelPtr != NULL) {
        (void)XvRemoveTrace(iPtr, elemPtr->sentinelPtr, elemPtr);
        TclCleanupVar(elemPtr->sentinelPtr, NULL);
    }

    Tcl_Obj *namePtr = HashedVarName(proxyPtr);

    Tcl_IncrRefCount(namePtr);
    TclClearVarNamespaceVar(proxyPtr); /* [variable] on the link gave it a count. */
    Assign(&proxyPtr->value.objPtr, NULL);
    Assign(&elemPtr->proxyTable.defaultPtr, NULL);
    Tcl_DeleteHashTable(&elemPtr->proxyTable.variables.table);

    /* The core reads the table even of a deleted variable, so it gets one that lasts. */
    proxyPtr->flags &= ~VAR_ARRAY_ELEMENT;
    ((VarInHash *)proxyPtr)->entry.tablePtr = &iPtr->globalNsPtr->varTable.table;
    if (TclIsVarTraced(proxyPtr)) {
        /* Traces that were set through the link end as those of a local do. */
        (void)TclPtrUnsetVar(PublicInterp(iPtr), (Tcl_Var)proxyPtr, NULL, namePtr, NULL, 0);
    }
    Tcl_DecrRefCount(namePtr);
    ReleaseElement(elemPtr);
}

static char *
OnScopeEnd(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Element *elemPtr = clientData;

    (void)interp;
    (void)name1;
    (void)name2;
    (void)flags;
    elemPtr->sentinelPtr = NULL;
    Retire(elemPtr);
    return NULL;
}

static Element *
ElementOfProxy(State *statePtr, const Var *varPtr)
{
    const Tcl_HashEntry *entryPtr = Tcl_FindHashEntry(&statePtr->elements, (const char *)varPtr);

    return entryPtr == NULL ? NULL : Tcl_GetHashValue(entryPtr);
}

/* The element if `varPtr` is a proxy, else `varPtr`. */
const Var *
XvBehindProxy(State *statePtr, const Var *varPtr)
{
    const Element *elemPtr = ElementOfProxy(statePtr, varPtr);

    return elemPtr == NULL ? varPtr : elemPtr->elementPtr;
}

/* Only the address is used, so the variable may have been freed. */
void
XvRetireIfUnusedProxy(State *statePtr, const Var *varPtr)
{
    Element *elemPtr = ElementOfProxy(statePtr, varPtr);

    /* Its table and its Element account for two, and [variable] may for one more. */
    if (elemPtr != NULL
        && VarHashRefCount(elemPtr->proxyPtr)
               == (TclIsVarNamespaceVar(elemPtr->proxyPtr) ? 3 : 2)) {
        Retire(elemPtr);
    }
}

/* No trace tells when [upvar] retargets a link, so proxies are checked each time they double. */
static void
Sweep(State *statePtr)
{
    const size_t count = (size_t)statePtr->elements.numEntries;

    if (count < FEWEST_TO_SWEEP || count < 2 * statePtr->elementsAfterSweep) {
        return;
    }

    /* Retiring can run scripts, which can change the table. */
    const Var **proxies = (const Var **)ckalloc(count * sizeof(Var *));
    Tcl_HashSearch search;

    for (size_t i = 0; i < count; i++) {
        const Element *elemPtr = Tcl_GetHashValue(
            i == 0 ? Tcl_FirstHashEntry(&statePtr->elements, &search) : Tcl_NextHashEntry(&search));

        proxies[i] = elemPtr->proxyPtr;
    }
    for (size_t i = 0; i < count; i++) {
        XvRetireIfUnusedProxy(statePtr, proxies[i]);
    }
    ckfree(proxies);
    statePtr->elementsAfterSweep = (size_t)statePtr->elements.numEntries;
}

/* Ties the proxy to the scope of its link, and starts the traces. */
static void
Activate(Element *elemPtr, const Var *linkPtr)
{
    Interp *iPtr = elemPtr->statePtr->iPtr;
    TclVarHashTable *scopePtr =
        TclIsVarInHash(linkPtr) ? HashedVarTable(linkPtr) : XvLocalTable(iPtr->varFramePtr);
    char name[64];
    int isNew;

    /* A namespace variable may outlive the array's frame. The array is then in a namespace too. */
    if (scopePtr->nsPtr != NULL && elemPtr->framePtr != iPtr->rootFramePtr) {
        elemPtr->framePtr = iPtr->rootFramePtr;
        elemPtr->arrayNamePtr = Tcl_NewObj();
        Tcl_GetVariableFullName(PublicInterp(iPtr), (Tcl_Var)elemPtr->arrayPtr,
                                elemPtr->arrayNamePtr);
    }
    Tcl_IncrRefCount(elemPtr->arrayNamePtr);
    Tcl_IncrRefCount(elemPtr->indexPtr);
    XvHoldVar(elemPtr->proxyPtr);
    elemPtr->proxyTable.variables.nsPtr = scopePtr->nsPtr;

    /* No name that a script looks up in a table has "::" in it. */
    (void)snprintf(name, sizeof name, "::element %p", (void *)elemPtr);
    elemPtr->sentinelPtr = TclVarHashCreateVar(scopePtr, name, &isNew);
    XvAddTrace(iPtr, elemPtr->sentinelPtr, TCL_TRACE_UNSETS, OnScopeEnd, elemPtr);
    Tcl_SetHashValue(
        Tcl_CreateHashEntry(&elemPtr->statePtr->elements, (const char *)elemPtr->proxyPtr, &isNew),
        elemPtr);
    Watch(elemPtr, elemPtr->proxyPtr, OnProxyAccess);
    Watch(elemPtr, elemPtr->elementPtr, OnElementAccess);
    Mirror(elemPtr);
}

int
XvElementObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;
    Var *arrayPtr = NULL;

    if (objc != 5) {
        Tcl_WrongNumArgs(interp, 1, objv, "level arrayName index myVar");
        return TCL_ERROR;
    }

    CallFrame *framePtr = XvNamedFrame(iPtr, objv[1]);
    Var *varPtr = framePtr == NULL
                      ? NULL
                      : XvCreateTarget(iPtr, framePtr, objv[2], Tcl_GetString(objv[3]), &arrayPtr);

    if (varPtr == NULL) {
        return TCL_ERROR;
    }

    Tcl_Obj *myNamePtr = objv[4];
    const Var *formerLinkPtr = XvFindLink(iPtr, myNamePtr);
    const Var *formerTargetPtr = formerLinkPtr == NULL ? NULL : formerLinkPtr->value.linkPtr;
    Element *elemPtr = (Element *)ckalloc(sizeof *elemPtr);

    *elemPtr = (Element){.statePtr = clientData,
                         .elementPtr = varPtr,
                         .arrayPtr = arrayPtr,
                         .framePtr = framePtr,
                         .arrayNamePtr = objv[2],
                         .indexPtr = objv[3],
                         .refCount = 1};
    CoreInitVarTable(&elemPtr->proxyTable.variables, NULL);
    elemPtr->proxyPtr = CreateHashedVar(&elemPtr->proxyTable.variables, myNamePtr);
    TclSetVarArrayElement(elemPtr->proxyPtr); /* So that it cannot become an array. */
    XvHoldVar(varPtr);
    XvHoldVar(arrayPtr);
    if (XvLinkToVar(iPtr, elemPtr->proxyPtr, arrayPtr, myNamePtr, 0) != TCL_OK) {
        XvReleaseVar(varPtr);
        XvReleaseVar(arrayPtr);
        Tcl_DeleteHashTable(&elemPtr->proxyTable.variables.table);
        ckfree(elemPtr);
        return TCL_ERROR;
    }
    Activate(elemPtr, XvCreateLinkVar(iPtr, myNamePtr, 0));
    XvRetireIfUnusedProxy(clientData, formerTargetPtr);
    Sweep(clientData);
    return TCL_OK;
}
