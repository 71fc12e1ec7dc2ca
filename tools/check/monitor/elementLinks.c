/* Notes an access through a link to an element, which the array's traces do not see. */

#include "check/monitor/elementLinks.h"

#include "core/varTrace.h"
#include "common/findVar.h"
#include "link/link.h"
#include "link/scope.h"

typedef struct ElementLink {
    Var *elementPtr; /* These two are held. */
    Var *arrayPtr;
    const CallFrame *framePtr; /* Of a link that is a local; else NULL. */
    Tcl_Obj *names[2];         /* The other name and the link's own; held. */
    int accesses;              /* Those whose traces matter. */
    size_t refCount;           /* One for its scope, and one for its trace. */
    Monitor *monitorPtr;
    Site *sitePtr; /* Held. */
} ElementLink;

static void
ReleaseElementLink(ElementLink *linkPtr)
{
    if (--linkPtr->refCount == 0) {
        XvReleaseVar(linkPtr->elementPtr);
        XvReleaseVar(linkPtr->arrayPtr);
        Tcl_DecrRefCount(linkPtr->names[0]);
        Tcl_DecrRefCount(linkPtr->names[1]);
        AssignSite(&linkPtr->sitePtr, NULL);
        ckfree(linkPtr);
    }
}

static bool
IsEnvironment(Interp *iPtr, const Var *arrayPtr)
{
    return arrayPtr
           == (Var *)Tcl_FindNamespaceVar(PublicInterp(iPtr), "::env", NULL, TCL_AVOID_RESOLVERS);
}

static void
NoteAccess(const ElementLink *linkPtr, const char *access)
{
    const FactKey key = {"skipped-trace", linkPtr->sitePtr, 0, 0};

    if (XvIsNewFact(linkPtr->monitorPtr, key)) {
        Tcl_Obj *factPtr = Tcl_NewObj();

        AddField(factPtr, "name", linkPtr->names[0]);
        AddField(factPtr, "link", linkPtr->names[1]);
        AddString(factPtr, "access", access);
        AddNumber(factPtr, "isEnvironment",
                  IsEnvironment(linkPtr->monitorPtr->iPtr, linkPtr->arrayPtr));
        XvLogFact(linkPtr->monitorPtr, key, factPtr);
    }
}

static char *
OnElement(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    ElementLink *linkPtr = clientData;
    Interp *iPtr = (Interp *)interp;

    /* An access by the element's own name has an index. */
    if (name2 == NULL && linkPtr->refCount > 1
        && strcmp(name1, Tcl_GetString(linkPtr->names[1])) == 0
        && (linkPtr->framePtr == NULL || linkPtr->framePtr == iPtr->varFramePtr)
        && !TclIsVarTraceActive(linkPtr->arrayPtr)
        && (XvOtherTraces(iPtr, linkPtr->arrayPtr, OnElement) & linkPtr->accesses & flags) != 0) {
        NoteAccess(linkPtr, (flags & TCL_TRACE_READS) != 0    ? "read"
                            : (flags & TCL_TRACE_WRITES) != 0 ? "write"
                                                              : "unset");
    }
    if ((flags & TCL_TRACE_UNSETS) != 0) {
        ReleaseElementLink(linkPtr);
    }
    return NULL;
}

static char *
OnEndOfLink(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    ElementLink *linkPtr = clientData;

    (void)name1;
    (void)name2;
    (void)flags;

    /* The core, deleting an element, expects to find its traces still there. */
    if (!TclIsVarDeadHash(linkPtr->elementPtr)) {
        linkPtr->refCount -= XvRemoveTrace((Interp *)interp, linkPtr->elementPtr, linkPtr);
    }
    ReleaseElementLink(linkPtr);
    return NULL;
}

/* The link has just been made. */
void
XvWatchElementLink(const Reach *reachPtr, Tcl_Obj *const names[2])
{
    Interp *iPtr = reachPtr->monitorPtr->iPtr;
    Var *arrayPtr = NULL;
    Var *elementPtr = XvFindVarIn(iPtr, reachPtr->targetPtr, names[0], &arrayPtr);

    /* One watch for each element, or a loop that links it again and again would pile them up. */
    if (elementPtr == NULL || arrayPtr == NULL || XvOtherTraces(iPtr, arrayPtr, OnElement) == 0
        || XvHasTrace(iPtr, elementPtr, OnElement)) {
        return;
    }

    ElementLink *linkPtr = (ElementLink *)ckalloc(sizeof *linkPtr);
    const Var *myPtr = XvCreateLinkVar(iPtr, names[1], 0);

    /* The array env is filled beforehand, so reading it without its trace seldom matters. */
    *linkPtr = (ElementLink){.elementPtr = elementPtr,
                             .arrayPtr = arrayPtr,
                             .framePtr = IsInNamespace(myPtr) ? NULL : iPtr->varFramePtr,
                             .accesses = XvOtherTraces(iPtr, arrayPtr, OnElement)
                                         & ~(IsEnvironment(iPtr, arrayPtr) ? TCL_TRACE_READS : 0),
                             .refCount = 2,
                             .monitorPtr = reachPtr->monitorPtr};
    AssignObj(&linkPtr->names[0], names[0]);
    AssignObj(&linkPtr->names[1], names[1]);
    AssignSite(&linkPtr->sitePtr, reachPtr->sitePtr);
    XvHoldVar(elementPtr);
    XvHoldVar(arrayPtr);
    XvAddTrace(iPtr, elementPtr, linkPtr->accesses | TCL_TRACE_UNSETS, OnElement, linkPtr);
    (void)XvWatchScope(iPtr, myPtr, OnEndOfLink, linkPtr);
}
