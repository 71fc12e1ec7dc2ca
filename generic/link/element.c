/*
 * Links to an element that the array's traces see. The user's variable is an
 * ordinary link, but to a proxy. Links made from the link lead to the proxy too.
 * A sentinel, an unset variable beside the link, tells when their scope ends.
 */

#include "link/element.h"

#include "core/builtins.h"
#include "core/varTrace.h"
#include "link/link.h"
#include "link/proxy.h"
#include "link/scope.h"

#define FEWEST_TO_SWEEP 32

struct Elements {
    Proxies proxies;
    Tcl_HashTable byProxy; /* A proxy's Var to its Element. */
    size_t countAfterSweep;
    bool hasWrappedTrace;
};

typedef struct Element {
    Elements *ownerPtr;
    Proxy *proxyPtr;
    Var *sentinelPtr;  /* NULL once its scope has ended. */
    Var *localLinkPtr; /* The link, held, while it is a local. */
} Element;

static void
LeaveScope(Element *elemPtr)
{
    if (elemPtr->sentinelPtr != NULL) {
        (void)XvRemoveTrace(elemPtr->ownerPtr->proxies.mirrors.iPtr, elemPtr->sentinelPtr, elemPtr);
        TclCleanupVar(elemPtr->sentinelPtr, NULL);
    }
    if (elemPtr->localLinkPtr != NULL) {
        XvReleaseVar(elemPtr->localLinkPtr);
    }
    elemPtr->sentinelPtr = elemPtr->localLinkPtr = NULL;
}

static void
Retire(Element *elemPtr)
{
    Proxy *proxyPtr = elemPtr->proxyPtr;

    PutInTable(&elemPtr->ownerPtr->byProxy, proxyPtr->mirror.proxyPtr, NULL);
    LeaveScope(elemPtr);
    ckfree(elemPtr);
    XvRetireProxy(proxyPtr);
}

/* A proxy variable is also held by its table, by its Proxy, and perhaps by [variable]. */
static Tcl_Size
CountLinksTo(const Var *proxyPtr)
{
    return (Tcl_Size)VarHashRefCount(proxyPtr) - (TclIsVarNamespaceVar(proxyPtr) ? 3 : 2);
}

/* A namespace variable that was linked to a local link goes on working without it. */
static char *
OnScopeEnd(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Element *elemPtr = clientData;
    Proxy *proxyPtr = elemPtr->proxyPtr;
    const Var *varPtr = proxyPtr->mirror.proxyPtr;
    const Var *linkPtr = elemPtr->localLinkPtr;

    (void)interp;
    (void)name1;
    (void)name2;
    (void)flags;
    elemPtr->sentinelPtr = NULL;
    if (linkPtr != NULL && IsInNamespace(proxyPtr->mirror.arrayPtr)
        && CountLinksTo(varPtr) > (TclIsVarLink(linkPtr) && linkPtr->value.linkPtr == varPtr)) {
        LeaveScope(elemPtr);
        XvMoveProxyToGlobalFrame(proxyPtr);
        XvEndLinkTraces(proxyPtr, HashedVarName(varPtr));
    } else {
        Retire(elemPtr);
    }
    return NULL;
}

static void
EnterScope(Element *elemPtr, Interp *iPtr, Var *linkPtr)
{
    if (IsInNamespace(linkPtr)) {
        XvMoveProxyToGlobalFrame(elemPtr->proxyPtr);
    } else {
        elemPtr->localLinkPtr = linkPtr;
        XvHoldVar(linkPtr);
    }
    elemPtr->sentinelPtr = XvWatchScope(iPtr, linkPtr, OnScopeEnd, elemPtr);
}

/* Returns the element that a proxy stands for; any other variable, itself. */
const Var *
XvBehindProxy(Elements *elementsPtr, const Var *varPtr)
{
    const Element *elemPtr = FindInTable(&elementsPtr->byProxy, varPtr);

    return elemPtr == NULL ? varPtr : elemPtr->proxyPtr->mirror.elementPtr;
}

/* Ends a proxy that no link leads to. Only its address is used, so the variable may be freed. */
void
XvRetireIfUnusedProxy(Elements *elementsPtr, const Var *varPtr)
{
    Element *elemPtr = FindInTable(&elementsPtr->byProxy, varPtr);

    if (elemPtr != NULL && CountLinksTo(elemPtr->proxyPtr->mirror.proxyPtr) == 0) {
        Retire(elemPtr);
    }
}

/* No trace tells when a link lets go of a proxy, so they are checked each time they double. */
static void
Sweep(Elements *elementsPtr)
{
    Tcl_HashTable *tablePtr = &elementsPtr->byProxy;
    const size_t count = (size_t)tablePtr->numEntries;

    if (count < FEWEST_TO_SWEEP || count < 2 * elementsPtr->countAfterSweep) {
        return;
    }

    /* Retiring can run scripts, which can change the table. */
    const Var **proxies = (const Var **)ckalloc(count * sizeof(Var *));
    Tcl_HashSearch search;

    for (size_t i = 0; i < count; i++) {
        const Tcl_HashEntry *entryPtr =
            i == 0 ? Tcl_FirstHashEntry(tablePtr, &search) : Tcl_NextHashEntry(&search);

        proxies[i] = (const Var *)Tcl_GetHashKey(tablePtr, entryPtr);
    }
    for (size_t i = 0; i < count; i++) {
        XvRetireIfUnusedProxy(elementsPtr, proxies[i]);
    }
    ckfree(proxies);
    elementsPtr->countAfterSweep = (size_t)tablePtr->numEntries;
}

/*
 * [trace], in an interpreter that has used element links. A new trace runs before
 * the older ones, and if it fails they never do; the core offers no way to run
 * first. So one on the link is kept apart, for the proxy to call, and one on the
 * element or array gets a watch in front.
 */
static int
TraceObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Elements *elementsPtr = clientData;
    Var *varPtr = NULL;

    /* The name follows "variable", "vdelete" or "vinfo". */
    for (WordCount i = 1; i <= 2 && i + 1 < objc && elementsPtr->byProxy.numEntries > 0; i++) {
        if (Tcl_GetString(objv[i])[0] == 'v') {
            varPtr = XvFindVar(interp, objv[i + 1]);
            break;
        }
    }

    const Element *elemPtr = FindInTable(&elementsPtr->byProxy, varPtr);

    if (varPtr == NULL || elemPtr == NULL) {
        const int result = xvBuiltins.trace.objProc(NULL, interp, objc, objv);

        XvNoteTracesChanged(&elementsPtr->proxies.mirrors, varPtr);
        return result;
    }

    const Var saved = *varPtr;

    TclSetVarLink(varPtr);
    varPtr->value.linkPtr = &elemPtr->proxyPtr->linkTraces;

    const int result = xvBuiltins.trace.objProc(NULL, interp, objc, objv);

    *varPtr = saved;
    return result;
}

static void
WrapTrace(Elements *elementsPtr, Interp *iPtr)
{
    Command *cmdPtr = elementsPtr->hasWrappedTrace ? NULL : XvFindBuiltin(iPtr, &xvBuiltins.trace);

    elementsPtr->hasWrappedTrace = true;
    if (cmdPtr != NULL) {
        cmdPtr->CORE_OBJ_PROC = TraceObjCmd;
        cmdPtr->CORE_CLIENT_DATA = elementsPtr;
    }
}

int
XvLinkElement(Elements *elementsPtr, CallFrame *framePtr, Tcl_Obj *arrayNamePtr, Tcl_Obj *indexPtr,
              Tcl_Obj *myNamePtr)
{
    Interp *iPtr = elementsPtr->proxies.mirrors.iPtr;
    Var *arrayPtr = NULL;
    Var *varPtr = XvCreateTarget(iPtr, framePtr, arrayNamePtr, Tcl_GetString(indexPtr), &arrayPtr);

    if (varPtr == NULL) {
        return TCL_ERROR;
    }

    const Var *formerLinkPtr = XvFindLink(iPtr, myNamePtr);
    const Var *formerTargetPtr = formerLinkPtr == NULL ? NULL : formerLinkPtr->value.linkPtr;
    Proxy *proxyPtr =
        XvNewProxy(&elementsPtr->proxies, varPtr, arrayPtr, framePtr, arrayNamePtr, myNamePtr);

    if (XvLinkToVar(iPtr, proxyPtr->mirror.proxyPtr, arrayPtr, myNamePtr, 0) != TCL_OK) {
        XvRetireProxy(proxyPtr);
        return TCL_ERROR;
    }

    Element *elemPtr = (Element *)ckalloc(sizeof *elemPtr);

    *elemPtr = (Element){.ownerPtr = elementsPtr, .proxyPtr = proxyPtr};
    PutInTable(&elementsPtr->byProxy, proxyPtr->mirror.proxyPtr, elemPtr);
    EnterScope(elemPtr, iPtr, XvCreateLinkVar(iPtr, myNamePtr, 0));
    WrapTrace(elementsPtr, iPtr);
    XvRetireIfUnusedProxy(elementsPtr, formerTargetPtr);
    Sweep(elementsPtr);
    return TCL_OK;
}

Elements *
XvNewElements(Interp *iPtr)
{
    Elements *elementsPtr = (Elements *)ckalloc(sizeof *elementsPtr);

    *elementsPtr = (Elements){.hasWrappedTrace = false};
    XvInitMirrors(&elementsPtr->proxies.mirrors, iPtr);
    Tcl_InitHashTable(&elementsPtr->byProxy, TCL_ONE_WORD_KEYS);
    return elementsPtr;
}

void
XvDeleteElements(Elements *elementsPtr)
{
    Tcl_HashSearch search;

    while (elementsPtr->byProxy.numEntries > 0) {
        Retire(Tcl_GetHashValue(Tcl_FirstHashEntry(&elementsPtr->byProxy, &search)));
    }
    Tcl_DeleteHashTable(&elementsPtr->byProxy);
    XvFreeProxies(&elementsPtr->proxies);
    ckfree(elementsPtr);
}
