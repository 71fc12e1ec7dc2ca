/*
 * From suspicion to finding. A site is judged by the whole run: a suspicion that is proved is
 * logged and counted, and so is an acquittal, for which the report drops it whenever it came.
 *
 * A Finding may be NULL everywhere here, which stands for one that is not worth the trouble.
 */

#include "check/monitor/finding.h"

#include "inspect/backtrace.h"

#define MOST_CALLS 40

/* After this many fruitless tries, each wait for the next is a share of the calls so far. */
#define FREE_TRIES 32
#define WAITING_SHARE 2

typedef struct Record {
    Charge charge;
    Tally *tallyPtr; /* NULL until it is proved. */
    size_t tries;    /* Since it was last proved. */
    size_t nextTry;
    bool isAcquitted;
} Record;

_Static_assert(sizeof(Charge) == 3 * sizeof(void *) + sizeof(size_t), "a Charge has no padding");

static Record *
RecordOf(Checker *checkerPtr, Charge charge)
{
    Record *recordPtr = FindInTable(&checkerPtr->records, &charge);

    if (recordPtr == NULL) {
        recordPtr = (Record *)ckalloc(sizeof *recordPtr);
        *recordPtr = (Record){.charge = charge};
        PutInTable(&checkerPtr->records, &charge, recordPtr);
    }
    return recordPtr;
}

/* For a search that is costly, and that correct code may call for again and again. */
bool
XvIsWorthTrying(Checker *checkerPtr, Charge charge)
{
    Record *recordPtr = charge.sitePtr == NULL ? NULL : RecordOf(checkerPtr, charge);

    if (recordPtr == NULL || recordPtr->isAcquitted
        || (++recordPtr->tries > FREE_TRIES && recordPtr->tries < recordPtr->nextTry)) {
        return false;
    }
    recordPtr->nextTry = recordPtr->tries + recordPtr->tries / WAITING_SHARE;
    return true;
}

/* Starts a finding, held for the caller. Without a traceback, the running commands led to it. */
Finding *
XvSuspect(Checker *checkerPtr, Charge charge, Traceback *tracebackPtr)
{
    Record *recordPtr = charge.sitePtr == NULL ? NULL : RecordOf(checkerPtr, charge);

    if (recordPtr == NULL || recordPtr->isAcquitted) {
        return NULL;
    }

    Finding *findingPtr = (Finding *)ckalloc(sizeof *findingPtr);

    *findingPtr = (Finding){.checkerPtr = checkerPtr, .refCount = 1, .recordPtr = recordPtr};
    XvAssignTraceback(&findingPtr->tracebackPtr, tracebackPtr);
    if (recordPtr->tallyPtr == NULL) {
        AssignObj(&findingPtr->factsPtr, Tcl_NewListObj(0, NULL));
        findingPtr->snapshotPtr =
            tracebackPtr == NULL ? XvTakeSnapshot(checkerPtr->iPtr, false) : NULL;
    }
    return findingPtr;
}

/* A later fact replaces an earlier one of the same key. */
void
XvAddFact(Finding *findingPtr, const char *key, Tcl_Obj *valuePtr)
{
    Tcl_IncrRefCount(valuePtr);
    if (findingPtr != NULL && findingPtr->factsPtr != NULL) {
        (void)Tcl_ListObjAppendElement(NULL, findingPtr->factsPtr, Tcl_NewStringObj(key, -1));
        (void)Tcl_ListObjAppendElement(NULL, findingPtr->factsPtr, valuePtr);
    }
    Tcl_DecrRefCount(valuePtr);
}

void
XvAddText(Finding *findingPtr, const char *key, Text text)
{
    if (findingPtr != NULL && findingPtr->factsPtr != NULL) {
        XvAddFact(findingPtr, key, XvNewExcerpt(text.start, text.length, LONGEST_EXCERPT));
    }
}

void
XvAddFlag(Finding *findingPtr, const char *key, bool isSet)
{
    XvAddText(findingPtr, key, TextOf(isSet ? "1" : "0"));
}

void
XvAddFrame(Finding *findingPtr, const char *key, const CallFrame *framePtr)
{
    if (findingPtr != NULL && findingPtr->factsPtr != NULL) {
        XvAddFact(findingPtr, key, XvNewFrameName(framePtr));
    }
}

static Tcl_Obj *
NewChargeObj(Charge charge)
{
    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("what", -1),
        Tcl_NewStringObj(charge.what, -1),
        Tcl_NewStringObj("site", -1),
        charge.sitePtr->placePtr,
        Tcl_NewStringObj("culprit", -1),
        charge.culpritPtr != NULL ? charge.culpritPtr->placePtr : Tcl_NewObj(),
        Tcl_NewStringObj("index", -1),
        Tcl_NewWideIntObj((Tcl_WideInt)charge.index),
    };

    return Tcl_NewListObj(COUNT_OF(fields), fields);
}

/* One occurrence counts once, however many ways it is proved. */
void
XvProve(Finding *findingPtr)
{
    Record *recordPtr = findingPtr == NULL ? NULL : findingPtr->recordPtr;

    if (recordPtr == NULL || findingPtr->isProved || recordPtr->isAcquitted) {
        return;
    }

    Log *logPtr = &findingPtr->checkerPtr->log;

    if (recordPtr->tallyPtr == NULL) {
        Tcl_Obj *detailsPtr = NewChargeObj(recordPtr->charge);
        const Traceback *tracebackPtr = findingPtr->tracebackPtr;

        XvAddFact(findingPtr, "calls",
                  XvNewBriefBacktrace(tracebackPtr != NULL ? tracebackPtr->snapshotPtr
                                                           : findingPtr->snapshotPtr,
                                      MOST_CALLS, false));
        (void)Tcl_ListObjAppendList(NULL, detailsPtr, findingPtr->factsPtr);
        recordPtr->tallyPtr = XvNewTally(logPtr, "finding", detailsPtr);
    }
    AssignObj(&findingPtr->factsPtr, NULL);
    findingPtr->isProved = true;
    recordPtr->tries = 0;
    Count(logPtr, recordPtr->tallyPtr);
}

/* For a mistake that happens at each use of something. The running commands are such a use. */
void
XvProveAgain(Finding *findingPtr)
{
    if (findingPtr != NULL && findingPtr->recordPtr->tallyPtr == NULL) {
        XvFreeSnapshot(findingPtr->snapshotPtr);
        findingPtr->snapshotPtr = XvTakeSnapshot(findingPtr->checkerPtr->iPtr, false);
    }
    if (findingPtr != NULL) {
        findingPtr->isProved = false;
        XvProve(findingPtr);
    }
}

/* Proves a finding, and lets go of it. */
void
XvConclude(Finding *findingPtr)
{
    XvProve(findingPtr);
    XvReleaseFinding(findingPtr);
}

void
XvAcquit(Checker *checkerPtr, Charge charge)
{
    Record *recordPtr = charge.sitePtr == NULL ? NULL : RecordOf(checkerPtr, charge);

    if (recordPtr != NULL && !recordPtr->isAcquitted) {
        recordPtr->isAcquitted = true;
        XvWriteEvent(&checkerPtr->log, "acquittal", NewChargeObj(charge));
    }
}

Charge
XvChargeOf(const Finding *findingPtr)
{
    return findingPtr->recordPtr->charge;
}

void
XvReleaseFinding(Finding *findingPtr)
{
    if (findingPtr == NULL || --findingPtr->refCount > 0) {
        return;
    }
    if (findingPtr->snapshotPtr != NULL) {
        XvFreeSnapshot(findingPtr->snapshotPtr);
    }
    XvAssignTraceback(&findingPtr->tracebackPtr, NULL);
    AssignObj(&findingPtr->factsPtr, NULL);
    AssignObj(&findingPtr->messagePtr, NULL);
    ckfree(findingPtr);
}

/* Changes which finding a place holds. */
void
XvAssignFinding(Finding **placePtr, Finding *findingPtr)
{
    Finding *formerPtr = *placePtr;

    if (findingPtr != NULL) {
        findingPtr->refCount++;
    }
    *placePtr = findingPtr;
    XvReleaseFinding(formerPtr);
}

/* The count of a site's calls, for a profile. */
Tally *
XvTallyOfSite(Checker *checkerPtr, Site *sitePtr)
{
    Record *recordPtr = RecordOf(checkerPtr, (Charge){.sitePtr = sitePtr});

    if (recordPtr->tallyPtr == NULL) {
        recordPtr->tallyPtr = XvNewTally(&checkerPtr->log, "site", sitePtr->placePtr);
    }
    return recordPtr->tallyPtr;
}

void
XvInitRecords(Checker *checkerPtr)
{
    Tcl_InitHashTable(&checkerPtr->records, sizeof(Charge) / sizeof(int));
}

void
XvFreeRecords(Checker *checkerPtr)
{
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&checkerPtr->records, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        ckfree(Tcl_GetHashValue(entryPtr));
    }
    Tcl_DeleteHashTable(&checkerPtr->records);
}
