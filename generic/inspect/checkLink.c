/* What the checker notes of a link. */

#include "inspect/checkLink.h"

#include "core/varTrace.h"
#include "inspect/passing.h"
#include "link/link.h"
#include "link/scope.h"

/* wrong-frame: a variable was made in a procedure that passed its name along, and nobody used it.
 */

typedef struct MadeVar {
    Checker *checkerPtr;
    Var *varPtr;
    const CallFrame *framePtr;
    const Proc *linkerPtr; /* The procedure that made the link. */
    bool wasMeant;         /* It was written to, or the name's owner has such a variable. */
    Finding finding;
} MadeVar;

static void
ForgetMadeVar(MadeVar *madePtr)
{
    PutInTable(&madePtr->checkerPtr->madeVars, madePtr->varPtr, NULL);
    XvFreeFinding(&madePtr->finding);
    ckfree(madePtr);
}

static bool
IsRunning(const Interp *iPtr, const CallFrame *wantedPtr)
{
    const CallFrame *framePtr = iPtr->framePtr;

    while (framePtr != NULL && framePtr != wantedPtr) {
        framePtr = framePtr->callerPtr;
    }
    return framePtr != NULL;
}

static void
Acquit(MadeVar *madePtr)
{
    if (XvRemoveTrace(madePtr->checkerPtr->iPtr, madePtr->varPtr, madePtr)) {
        ForgetMadeVar(madePtr);
    } else {
        madePtr->wasMeant = false;
    }
}

static char *
OnMadeVar(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    MadeVar *madePtr = clientData;
    const Interp *iPtr = (const Interp *)interp;

    (void)name1;
    (void)name2;
    if ((flags & TCL_TRACE_DESTROYED) != 0) {
        if (madePtr->wasMeant && !IsRunning(iPtr, madePtr->framePtr)) {
            XvReport(madePtr->checkerPtr, &madePtr->finding);
        }
        ForgetMadeVar(madePtr);
    } else if (iPtr->varFramePtr == madePtr->framePtr) {
        Acquit(madePtr);
    } else if ((flags & TCL_TRACE_WRITES) != 0) {
        madePtr->wasMeant = true;
    }
    return NULL;
}

static void
WatchMadeVar(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr, Tcl_Obj *basePtr)
{
    Interp *iPtr = checkerPtr->iPtr;
    Var *varPtr =
        framePtr->varTablePtr == NULL ? NULL : FindHashedVar(framePtr->varTablePtr, basePtr);
    Var *arrayPtr;

    if (varPtr == NULL) {
        return;
    }

    MadeVar *madePtr = (MadeVar *)ckalloc(sizeof *madePtr);
    const Var *ownersPtr = XvFindVarIn(iPtr, framePtr->callerVarPtr, basePtr, &arrayPtr);

    *madePtr = (MadeVar){.checkerPtr = checkerPtr,
                         .varPtr = varPtr,
                         .framePtr = framePtr,
                         .linkerPtr = iPtr->varFramePtr->procPtr,
                         .wasMeant = ownersPtr != NULL && !TclIsVarUndefined(ownersPtr),
                         .finding = XvSuspect(checkerPtr, "lost-variable", framePtr)};
    XvAddText(&madePtr->finding, "name", otherNamePtr);
    XvAddBacktrace(checkerPtr, &madePtr->finding);
    PutInTable(&checkerPtr->madeVars, varPtr, madePtr);
    XvAddTrace(iPtr, varPtr, TRACE_ACCESSES | TCL_TRACE_ARRAY, OnMadeVar, madePtr);
}

/* Another procedure's link to it may well be its use; and a traced variable cannot become a link.
 */
static void
NoteUseOfMadeVars(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *const names[2])
{
    Interp *iPtr = checkerPtr->iPtr;
    Tcl_Obj *basePtr = XvNewBaseName(names[0]);
    Var *arrayPtr;
    MadeVar *madePtr =
        FindInTable(&checkerPtr->madeVars, XvFindVarIn(iPtr, framePtr, basePtr, &arrayPtr));

    if (madePtr != NULL && madePtr->framePtr == framePtr
        && madePtr->linkerPtr != iPtr->varFramePtr->procPtr) {
        Acquit(madePtr);
    }
    madePtr = FindInTable(&checkerPtr->madeVars,
                          XvFindVarIn(iPtr, iPtr->varFramePtr, names[1], &arrayPtr));
    if (madePtr != NULL && madePtr->framePtr == iPtr->varFramePtr) {
        Acquit(madePtr);
    }
    Tcl_DecrRefCount(basePtr);
}

/* skipped-trace: an access through a link to an element, which the array's traces would have seen.
 */

typedef struct ElementLink {
    Checker *checkerPtr;
    Var *elementPtr; /* These two are held. */
    Var *arrayPtr;
    const CallFrame *framePtr; /* Of a link that is a local; else NULL. */
    Tcl_Obj *myNamePtr;
    int accesses;    /* Those whose traces matter. */
    size_t refCount; /* One for its scope, and one for its trace. */
    Finding finding;
} ElementLink;

static void
ReleaseElementLink(ElementLink *linkPtr)
{
    if (--linkPtr->refCount == 0) {
        XvReleaseVar(linkPtr->elementPtr);
        XvReleaseVar(linkPtr->arrayPtr);
        Tcl_DecrRefCount(linkPtr->myNamePtr);
        XvFreeFinding(&linkPtr->finding);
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
        && (XvOtherTraces(iPtr, linkPtr->arrayPtr, OnMadeVar) & linkPtr->accesses & flags) != 0) {
        if (!XvIsReported(linkPtr->checkerPtr, &linkPtr->finding)) {
            const char *access = (flags & TCL_TRACE_READS) != 0    ? "read"
                                 : (flags & TCL_TRACE_WRITES) != 0 ? "write"
                                                                   : "unset";

            XvAddDetail(&linkPtr->finding, "access", Tcl_NewStringObj(access, -1));
            XvAddBacktrace(linkPtr->checkerPtr, &linkPtr->finding);
        }
        XvReport(linkPtr->checkerPtr, &linkPtr->finding);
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

static void
WatchElement(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *const names[2])
{
    Interp *iPtr = checkerPtr->iPtr;
    Var *arrayPtr = NULL;
    Var *elementPtr = XvFindVarIn(iPtr, framePtr, names[0], &arrayPtr);

    /* A loop that links one name again and again would gather watches until its frame ends. */
    if (elementPtr == NULL || arrayPtr == NULL || XvOtherTraces(iPtr, arrayPtr, OnMadeVar) == 0
        || XvHasTrace(iPtr, elementPtr, OnElement)) {
        return;
    }

    ElementLink *linkPtr = (ElementLink *)ckalloc(sizeof *linkPtr);
    const Var *myPtr = XvCreateLinkVar(iPtr, names[1], 0);
    const bool isEnvironment =
        arrayPtr == (Var *)Tcl_FindNamespaceVar(PublicInterp(iPtr), "::env", NULL, 0);

    /* The array env is filled beforehand, so reading it without its trace seldom matters. */
    *linkPtr = (ElementLink){.checkerPtr = checkerPtr,
                             .elementPtr = elementPtr,
                             .arrayPtr = arrayPtr,
                             .framePtr = IsInNamespace(myPtr) ? NULL : iPtr->varFramePtr,
                             .accesses = XvOtherTraces(iPtr, arrayPtr, OnMadeVar)
                                         & ~(isEnvironment ? TCL_TRACE_READS : 0),
                             .refCount = 2,
                             .finding = XvSuspect(checkerPtr, "skipped-trace", NULL)};
    AssignObj(&linkPtr->myNamePtr, names[1]);
    XvHoldVar(elementPtr);
    XvHoldVar(arrayPtr);
    XvAddText(&linkPtr->finding, "name", names[0]);
    XvAddText(&linkPtr->finding, "link", names[1]);
    XvAddDetail(&linkPtr->finding, "isEnvironment", Tcl_NewWideIntObj(isEnvironment));
    XvAddTrace(iPtr, elementPtr, linkPtr->accesses | TCL_TRACE_UNSETS, OnElement, linkPtr);
    (void)XvWatchScope(iPtr, myPtr, OnEndOfLink, linkPtr);
}

int
XvCheckedLink(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *const names[2])
{
    Interp *iPtr = checkerPtr->iPtr;
    const char *name = TclGetString(names[0]);
    Tcl_Obj *missingPtr = NULL;
    Var *arrayPtr;

    if (checkerPtr->madeVars.numEntries > 0) {
        NoteUseOfMadeVars(checkerPtr, framePtr, names);
    }
    if (IsArgumentOf(framePtr, names[0])) {
        missingPtr = XvNewBaseName(names[0]);
        if (XvFindVarIn(iPtr, framePtr, missingPtr, &arrayPtr) != NULL
            || !XvOnlyPassesAlong(iPtr, framePtr, names[0])) {
            AssignObj(&missingPtr, NULL);
        }
    }

    const int result = XvLinkPairs(iPtr, framePtr, 2, names, 0);

    if (result == TCL_OK && missingPtr != NULL) {
        WatchMadeVar(checkerPtr, framePtr, names[0], missingPtr);
    } else if (result == TCL_OK && CORE_LINKS_SKIP_ARRAY_TRACES
               && XvLooksLikeElement(name, names[0]->length)) {
        WatchElement(checkerPtr, framePtr, names);
    }
    AssignObj(&missingPtr, NULL);
    return result;
}
