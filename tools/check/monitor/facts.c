/* Logs each different fact once, and counts how often it comes. */

#include "check/monitor/facts.h"

#include "inspect/backtrace.h"

#define MOST_CALLS 40

/* A text is known by its length and by so many of its first bytes. */
#define LONGEST_HASHED 256

/* Of the different texts that one caller brings to one site, so many are all looked into. */
#define FREE_TEXTS 256

typedef struct Record {
    Site *sitePtr;   /* Held. */
    Tally *tallyPtr; /* NULL if there was nothing to log. */
    size_t texts;    /* For a key without a hash: how many have come with one. */
} Record;

_Static_assert(sizeof(FactKey) == 2 * sizeof(void *) + 2 * sizeof(size_t), "a key has no padding");

static Record *
RecordOf(Monitor *monitorPtr, FactKey key)
{
    Record *recordPtr = FindInTable(&monitorPtr->records, &key);

    if (recordPtr == NULL) {
        recordPtr = (Record *)ckalloc(sizeof *recordPtr);
        *recordPtr = (Record){.sitePtr = NULL};
        AssignSite(&recordPtr->sitePtr, key.sitePtr);
        PutInTable(&monitorPtr->records, &key, recordPtr);
    }
    return recordPtr;
}

/* Never 0. */
size_t
XvHashOf(Text text)
{
    size_t hash = (size_t)text.length;

    for (Tcl_Size i = 0; i < text.length && i < LONGEST_HASHED; i++) {
        hash = hash * 131 + (unsigned char)text.start[i];
    }
    return hash * 2 + 1;
}

/* Correct code may bring a new name with each call. Then ever fewer are looked into. */
static bool
IsSampled(Monitor *monitorPtr, FactKey key)
{
    key.textHash = 0;

    const size_t texts = ++RecordOf(monitorPtr, key)->texts;

    return texts <= FREE_TEXTS || (texts & (texts - 1)) == 0;
}

/* True the first time. The caller may then log the fact, or find that there is nothing to it. */
bool
XvIsNewFact(Monitor *monitorPtr, FactKey key)
{
    const Record *recordPtr = FindInTable(&monitorPtr->records, &key);

    if (recordPtr != NULL && recordPtr->tallyPtr != NULL) {
        Count(&monitorPtr->log, recordPtr->tallyPtr);
    }
    return recordPtr == NULL && key.sitePtr != NULL
           && (key.textHash == 0 || IsSampled(monitorPtr, key))
           && RecordOf(monitorPtr, key) != NULL;
}

/* Takes a new dict, and adds the keys what, site, and steps: the commands that are running. */
void
XvLogFact(Monitor *monitorPtr, FactKey key, Tcl_Obj *factPtr)
{
    Snapshot *snapshotPtr = XvTakeSnapshot(monitorPtr->iPtr, false);

    AddField(factPtr, "what", Tcl_NewStringObj(key.what, -1));
    AddSite(factPtr, "site", key.sitePtr);
    AddField(factPtr, "steps", XvNewBriefBacktrace(snapshotPtr, MOST_CALLS, false));
    XvFreeSnapshot(snapshotPtr);
    if (monitorPtr->watch == WATCH_TRACEBACK) {
        (void)Tcl_ListObjAppendElement(NULL, monitorPtr->factsPtr, factPtr);
    } else {
        Record *recordPtr = RecordOf(monitorPtr, key);

        recordPtr->tallyPtr = XvNewTally(&monitorPtr->log, "fact", factPtr);
        Count(&monitorPtr->log, recordPtr->tallyPtr);
    }
}

/* The site may be NULL. */
void
XvCountCall(Monitor *monitorPtr, Site *sitePtr, bool hadToCompile)
{
    Count(&monitorPtr->log, &monitorPtr->log.calls);
    if ((monitorPtr->watch == WATCH_COUNT || monitorPtr->watch == WATCH_PROFILE)
        && sitePtr != NULL) {
        Record *recordPtr = RecordOf(monitorPtr, (FactKey){.sitePtr = sitePtr});

        if (recordPtr->tallyPtr == NULL) {
            recordPtr->tallyPtr = XvNewTally(&monitorPtr->log, "site", sitePtr->placePtr);
        }
        recordPtr->tallyPtr->compilations += hadToCompile;
        Count(&monitorPtr->log, recordPtr->tallyPtr);
    }
}

void
XvFreeRecords(Monitor *monitorPtr)
{
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&monitorPtr->records, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        Record *recordPtr = Tcl_GetHashValue(entryPtr);

        AssignSite(&recordPtr->sitePtr, NULL);
        ckfree(recordPtr);
    }
    Tcl_DeleteHashTable(&monitorPtr->records);
}
