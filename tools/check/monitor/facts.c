/* Logs each different fact once, and counts how often it comes. */

#include "check/monitor/facts.h"

#include "common/valueText.h"
#include "inspect/locate.h"
#include "link/lookup.h"

#define MOST_CALLS 40

/* How many different names or scripts are examined for each site and caller, before sampling. */
#define FREE_TEXTS 256

typedef struct Record {
    Site *sitePtr;   /* Held. */
    Tally *tallyPtr; /* NULL if there was nothing to log. */
    size_t texts;    /* In the record whose hash is 0: how many different texts have come. */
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

/*
 * Correct code may pass a new name in each call. So past FREE_TEXTS, only each 2^n-th is looked
 * into, and the report says so.
 */
static bool
IsSampled(Monitor *monitorPtr, FactKey key)
{
    key.textHash = 0;

    const size_t texts = ++RecordOf(monitorPtr, key)->texts;

    if (texts == FREE_TEXTS + 1) {
        XvLogFact(monitorPtr, (FactKey){"sampled", key.sitePtr, 0, 0}, NULL);
    }
    return texts <= FREE_TEXTS || (texts & (texts - 1)) == 0;
}

/* True the first time that a key comes; the caller may then log its fact. Repeats are counted. */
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

/*
 * Takes a new dict, and adds the keys what, site, and steps: the commands that are running.
 * Without a dict, the fact is only counted. It then has no steps, and its variant is its "index".
 */
void
XvLogFact(Monitor *monitorPtr, FactKey key, Tcl_Obj *factPtr)
{
    if (factPtr == NULL) {
        factPtr = Tcl_NewObj();
        AddNumber(factPtr, "index", (Tcl_WideInt)key.variant);
        AddField(factPtr, "steps", Tcl_NewObj());
    } else {
        Snapshot *snapshotPtr = XvTakeSnapshot(monitorPtr->iPtr, false);

        AddField(factPtr, "steps",
                 XvNewBriefBacktrace(monitorPtr->iPtr, snapshotPtr, MOST_CALLS, false));
        XvFreeSnapshot(snapshotPtr);
    }
    AddString(factPtr, "what", key.what);
    AddSite(factPtr, "site", key.sitePtr);
    if (monitorPtr->watch == WATCH_TRACEBACK) {
        (void)Tcl_ListObjAppendElement(NULL, monitorPtr->factsPtr, factPtr);
    } else {
        Record *recordPtr = RecordOf(monitorPtr, key);

        recordPtr->tallyPtr = XvNewTally(&monitorPtr->log, "fact", factPtr);
        Count(&monitorPtr->log, recordPtr->tallyPtr);
    }
}

static void
AddVariable(Tcl_Obj *variablesPtr, Text name, Var *varPtr)
{
    if (varPtr != NULL) {
        const Var *endPtr = EndOfLinks(varPtr);
        Tcl_Obj *statePtr = Tcl_NewObj();

        if (!TclIsVarUndefined(endPtr)) {
            AddField(statePtr, TclIsVarArray(endPtr) ? "array" : "scalar",
                     TclIsVarArray(endPtr) ? Tcl_NewObj()
                                           : XvNewValueText(endPtr->value.objPtr, LONGEST_EXCERPT));
        }
        (void)Tcl_ListObjAppendElement(NULL, variablesPtr, NewTextObj(name));
        (void)Tcl_ListObjAppendElement(NULL, variablesPtr, statePtr);
    }
}

/* All variables of a procedure. A namespace may have many, so only those that `text` names. */
static Tcl_Obj *
NewVariables(const CallFrame *framePtr, Text text)
{
    Tcl_Obj *variablesPtr = Tcl_NewObj();
    VarWalk walk;

    if (FrameHasLocals(framePtr)) {
        for (XvWalkFrame(&walk, framePtr); XvNextVar(&walk);) {
            AddVariable(variablesPtr, TextOfObj(walk.namePtr), walk.varPtr);
        }
        return variablesPtr;
    }
    AddVariable(variablesPtr, BaseName(text), XvOwnVar(framePtr, BaseName(text)));
    for (Text name; NextName(&text, &name);) {
        AddVariable(variablesPtr, name, XvOwnVar(framePtr, name));
    }
    return variablesPtr;
}

/* Adds a frame, which may be NULL, to a fact. tools/check/rules/run.tcl explains its keys. */
void
XvAddFrame(Tcl_Obj *dictPtr, const char *key, const CallFrame *framePtr, Text text)
{
    Tcl_Obj *describedPtr = Tcl_NewObj();

    if (framePtr != NULL) {
        AddField(describedPtr, "name", XvNewFrameName(framePtr));
        AddNumber(describedPtr, "level", framePtr->level);
        AddString(describedPtr, "namespace", framePtr->nsPtr->fullName);
        AddNumber(describedPtr, "isLocal", FrameHasLocals(framePtr));
        AddField(describedPtr, "variables", NewVariables(framePtr, text));
    }
    AddField(dictPtr, key, describedPtr);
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
