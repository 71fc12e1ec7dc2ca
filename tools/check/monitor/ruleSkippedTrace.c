/* skipped-trace: an access through a link to an element, which the array's traces do not see. */

#include "check/monitor/rules.h"

#include "core/varTrace.h"
#include "common/findVar.h"
#include "link/link.h"
#include "link/scope.h"

typedef struct ElementLink {
    Var *elementPtr; /* These two are held. */
    Var *arrayPtr;
    const CallFrame *framePtr; /* Of a link that is a local; else NULL. */
    Tcl_Obj *myNamePtr;
    int accesses;    /* Those whose traces matter. */
    size_t refCount; /* One for its scope, and one for its trace. */
    Finding *findingPtr;
} ElementLink;

static void
ReleaseElementLink(ElementLink *linkPtr)
{
    if (--linkPtr->refCount == 0) {
        XvReleaseVar(linkPtr->elementPtr);
        XvReleaseVar(linkPtr->arrayPtr);
        Tcl_DecrRefCount(linkPtr->myNamePtr);
        XvReleaseFinding(linkPtr->findingPtr);
        ckfree(linkPtr);
    }
}

static char *
OnElement(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    ElementLink *linkPtr = clientData;
    Interp *iPtr = (Interp *)interp;

    /* An access by the element's own name has an index. */
    if (name2 == NULL && linkPtr->refCount > 1
        && strcmp(name1, Tcl_GetString(linkPtr->myNamePtr)) == 0
        && (linkPtr->framePtr == NULL || linkPtr->framePtr == iPtr->varFramePtr)
        && !TclIsVarTraceActive(linkPtr->arrayPtr)
        && (XvOtherTraces(iPtr, linkPtr->arrayPtr, OnElement) & linkPtr->accesses & flags) != 0) {
        XvAddText(linkPtr->findingPtr, "access",
                  TextOf((flags & TCL_TRACE_READS) != 0    ? "read"
                         : (flags & TCL_TRACE_WRITES) != 0 ? "write"
                                                           : "unset"));
        XvProveAgain(linkPtr->findingPtr);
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

XV_NOINLINE static void
WatchElement(const Link *madePtr)
{
    Interp *iPtr = madePtr->checkerPtr->iPtr;
    Var *arrayPtr = NULL;
    Var *elementPtr = XvFindVarIn(iPtr, madePtr->targetPtr, madePtr->otherNamePtr, &arrayPtr);

    /* A loop that links one name again and again would gather watches until its frame ends. */
    if (elementPtr == NULL || arrayPtr == NULL || XvOtherTraces(iPtr, arrayPtr, OnElement) == 0
        || XvHasTrace(iPtr, elementPtr, OnElement)) {
        return;
    }

    ElementLink *linkPtr = (ElementLink *)ckalloc(sizeof *linkPtr);
    const Var *myPtr = XvCreateLinkVar(iPtr, madePtr->myNamePtr, 0);
    const bool isEnvironment =
        arrayPtr
        == (Var *)Tcl_FindNamespaceVar(PublicInterp(iPtr), "::env", NULL, TCL_AVOID_RESOLVERS);

    /* The array env is filled beforehand, so reading it without its trace seldom matters. */
    *linkPtr = (ElementLink){.elementPtr = elementPtr,
                             .arrayPtr = arrayPtr,
                             .framePtr = IsInNamespace(myPtr) ? NULL : iPtr->varFramePtr,
                             .accesses = XvOtherTraces(iPtr, arrayPtr, OnElement)
                                         & ~(isEnvironment ? TCL_TRACE_READS : 0),
                             .refCount = 2,
                             .findingPtr = SuspectLink(madePtr, "skipped-trace")};
    AssignObj(&linkPtr->myNamePtr, madePtr->myNamePtr);
    XvHoldVar(elementPtr);
    XvHoldVar(arrayPtr);
    XvAddText(linkPtr->findingPtr, "link", TextOfObj(madePtr->myNamePtr));
    XvAddFlag(linkPtr->findingPtr, "isEnvironment", isEnvironment);
    XvAddTrace(iPtr, elementPtr, linkPtr->accesses | TCL_TRACE_UNSETS, OnElement, linkPtr);
    (void)XvWatchScope(iPtr, myPtr, OnEndOfLink, linkPtr);
}

void
XvJudgeSkippedTrace(const Link *linkPtr)
{
    if (CORE_LINKS_SKIP_ARRAY_TRACES && linkPtr->isElement) {
        WatchElement(linkPtr);
    }
}
