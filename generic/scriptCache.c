/*
 * Which scripts the cache takes, and when it answers.
 *
 * A script is admitted when it is seen for the second time. Until then only its
 * hash is kept, so a script that never repeats costs little and evicts nothing.
 */

#include "scriptTable.h"

/* What a held object turns into is not weighed, so only short ones are held. */
#define LONGEST_RECENT 256

/* No entry may take more than this share of the limit. */
#define LARGEST_SHARE 4

/* A full cache admits one candidate in this many, so that a long cycle cannot churn it. */
#define ADMISSION_INTERVAL 8

/* How many sightings go by before a script that could not be kept is tried again. */
#define PATIENCE_AFTER_REFUSAL 200

/* Sightings */

static inline uint32_t
FingerprintOf(uint64_t hash)
{
    return (uint32_t)(hash ^ hash >> 32) | 1U;
}

/* By lot, since counting would treat the same script of a cycle the same way every time. */
static bool
IsChosen(ScriptCache *cachePtr, size_t oneIn)
{
    cachePtr->lot = Mix(cachePtr->lot, 1);
    return SlotOf(cachePtr->lot) % oneIn == 0;
}

/* A script's sighting, or a place for it. It has two, so that scripts that take turns both stay. */
static Sighting *
SightingOf(ScriptCache *cachePtr, uint64_t hash)
{
    Sighting *firstPtr = &cachePtr->tablesPtr->sightings[SlotOf(hash)];
    Sighting *secondPtr = &cachePtr->tablesPtr->sightings[SlotOf(hash) ^ 1];

    if (secondPtr->fingerprint == FingerprintOf(hash)) {
        return secondPtr;
    }
    if (firstPtr->fingerprint == FingerprintOf(hash) || firstPtr->fingerprint == 0) {
        return firstPtr;
    }
    return secondPtr->fingerprint == 0 || IsChosen(cachePtr, 2) ? secondPtr : firstPtr;
}

/* Admission and weight */

static void
Postpone(ScriptCache *cachePtr, uint64_t hash)
{
    *SightingOf(cachePtr, hash) = (Sighting){FingerprintOf(hash), PATIENCE_AFTER_REFUSAL};
}

/* Without us such a literal would go with its script's code, and be compiled anew next time. */
static void
RemoveHoldersOfScripts(ScriptCache *cachePtr)
{
    Entry *nextPtr;

    for (Entry *entryPtr = cachePtr->oldestPtr; entryPtr != NULL; entryPtr = nextPtr) {
        nextPtr = entryPtr->newerPtr;
        if (XvHoldsScript(&entryPtr->code)) {
            Postpone(cachePtr, entryPtr->hash);
            XvRemoveEntry(cachePtr, entryPtr);
        }
    }
}

/* May remove the entry. */
static void
Weigh(const State *statePtr, Entry *entryPtr)
{
    ScriptCache *cachePtr = statePtr->cachePtr;

    if (XvHoldsScript(&entryPtr->code)) {
        RemoveHoldersOfScripts(cachePtr);
        return;
    }

    const size_t weight = sizeof *entryPtr + XvWeigh(statePtr, entryPtr->code.holderPtr)
                          + XvWeigh(statePtr, entryPtr->code.invokedNames);

    if (weight > cachePtr->stats.limit / LARGEST_SHARE) {
        Postpone(cachePtr, entryPtr->hash);
        XvRemoveEntry(cachePtr, entryPtr);
        return;
    }
    cachePtr->stats.bytes += weight - entryPtr->weight;
    entryPtr->weight = weight;
    XvEvictExcess(cachePtr);
}

/* data: the State, the Entry. */
static int
WeighAfterRun(void *data[], Tcl_Interp *interp, int result)
{
    Entry *entryPtr = data[1];

    (void)interp;
    if (entryPtr->isListed) {
        Weigh(data[0], entryPtr);
    }
    XvReleaseEntry(entryPtr);
    return result;
}

/* Running makes code heavier, so it is weighed again after runs 1, 2, 4, 8 and so on. */
static inline void
CountRun(State *statePtr, Entry *entryPtr)
{
    entryPtr->runs++;
    if ((entryPtr->runs & (entryPtr->runs - 1)) == 0) {
        entryPtr->refCount++;
        Tcl_NRAddCallback(PublicInterp(statePtr->iPtr), WeighAfterRun, statePtr, entryPtr, NULL,
                          NULL);
    }
}

static bool
IsFull(const CacheStats *statsPtr)
{
    return statsPtr->entries >= MOST_ENTRIES
           || statsPtr->bytes > statsPtr->limit - statsPtr->limit / LARGEST_SHARE;
}

static bool
DeservesAdmission(ScriptCache *cachePtr, Sighting *sightingPtr)
{
    if (sightingPtr->wait > 0) {
        sightingPtr->wait--;
        return false;
    }
    return !IsFull(&cachePtr->stats) || IsChosen(cachePtr, ADMISSION_INTERVAL);
}

static inline bool
NumbersLinesDifferently(Interp *iPtr, const ScriptCode *codePtr, Tcl_Obj *scriptPtr,
                        ScriptOrigin origin)
{
    return codePtr->showsLines && origin == SCRIPT_FROM_CALLER && XvHasHiddenLines(iPtr, scriptPtr);
}

/* Leaves the script compiled, whether or not its code could be kept. */
static void
Admit(State *statePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin, uint64_t hash)
{
    ScriptCache *cachePtr = statePtr->cachePtr;
    ScriptCode code;

    if (!XvCompileScript(statePtr, scriptPtr, &code)
        || NumbersLinesDifferently(statePtr->iPtr, &code, scriptPtr, origin)) {
        XvFreeScriptCode(&code);
        Postpone(cachePtr, hash);
        return;
    }

    Entry *entryPtr = XvInsertEntry(cachePtr, code, hash);

    XvForgetSighting(SightingOf(cachePtr, hash));
    CountRun(statePtr, entryPtr);
    Weigh(statePtr, entryPtr);
}

/* Lookup */

/* Compiling nests a level per command, and fails when that goes too deep. */
static inline bool
CompilingMayFail(const Interp *iPtr, Tcl_Size commands)
{
    return commands > iPtr->maxNestingDepth - iPtr->numLevels;
}

void
XvForgetSighting(Sighting *sightingPtr)
{
    *sightingPtr = (Sighting){0, 0};
}

static inline Tcl_Obj *
Hit(State *statePtr, Tcl_Obj *scriptPtr, Entry *entryPtr)
{
    ScriptCache *cachePtr = statePtr->cachePtr;

    cachePtr->stats.hits++;
    CountRun(statePtr, entryPtr);
    statePtr->iPtr->errorLine = 1; /* As compiling leaves it. */

    /* An object that lives on gets the code, as from the core, and needs no lookup next time. */
    if (Tcl_IsShared(scriptPtr)) {
        XvShareCode(entryPtr->code.holderPtr, scriptPtr);
        return scriptPtr;
    }
    return entryPtr->code.holderPtr;
}

/* Limits change how the core compiles, and so does a file that is about to be sourced. */
static inline bool
CompilesAsUsual(const Interp *iPtr, const Tcl_Obj *scriptPtr)
{
    return scriptPtr->bytes != NULL && iPtr->limit.active == 0
           && (iPtr->evalFlags & TCL_EVAL_FILE) == 0;
}

/*
 * An entry holds the text twice, and at least as much again. A resolver may answer
 * differently each time; adding one changes the epochs, so lookups need not ask.
 */
static bool
IsCandidate(const State *statePtr, const Tcl_Obj *scriptPtr)
{
    const Interp *iPtr = statePtr->iPtr;

    return CompilesAsUsual(iPtr, scriptPtr) && !HasCommandResolver(iPtr, iPtr->varFramePtr->nsPtr)
           && (size_t)scriptPtr->length < statePtr->cachePtr->stats.limit / LARGEST_SHARE / 4;
}

static inline Entry *
RecallEntry(const State *statePtr, Tcl_Obj *scriptPtr)
{
    const CallFrame *framePtr = statePtr->iPtr->varFramePtr;
    const ScriptCache *cachePtr = statePtr->cachePtr;

    /* Only an object that has been run before, elsewhere, is likely to come again. */
    if (scriptPtr->typePtr != statePtr->byteCodeType) {
        return FindEntry(cachePtr, HashScript(framePtr, scriptPtr), scriptPtr);
    }

    Recent *recentPtr = RecentOf(cachePtr, framePtr, scriptPtr);

    if (recentPtr->scriptPtr == scriptPtr
        && CodeFitsFrame(statePtr->iPtr, ByteCodeOf(recentPtr->entryPtr->code.holderPtr))) {
        return recentPtr->entryPtr;
    }

    Entry *entryPtr = FindEntry(cachePtr, HashScript(framePtr, scriptPtr), scriptPtr);

    /* Two frames that share a place would only push each other out. */
    if (entryPtr != NULL && recentPtr->scriptPtr != scriptPtr
        && scriptPtr->length <= LONGEST_RECENT) {
        Tcl_IncrRefCount(scriptPtr);
        XvForgetRecent(recentPtr);
        *recentPtr = (Recent){scriptPtr, entryPtr};
    }
    return entryPtr;
}

/*
 * For a held script that the core would now compile, returns an object with the
 * same text and with code for the current frame, to be run at once; or NULL.
 */
Tcl_Obj *
XvLookUpScript(State *statePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    Interp *iPtr = statePtr->iPtr;

    if (statePtr->cachePtr->stats.entries == 0 || !CompilesAsUsual(iPtr, scriptPtr)) {
        return NULL;
    }

    Entry *entryPtr = RecallEntry(statePtr, scriptPtr);

    if (entryPtr == NULL || !XvIsCodeCurrent(iPtr, &entryPtr->code)
        || XvHoldsScript(&entryPtr->code)
        || CompilingMayFail(iPtr, ByteCodeOf(entryPtr->code.holderPtr)->numCommands)
        || NumbersLinesDifferently(iPtr, &entryPtr->code, scriptPtr, origin)) {
        return NULL;
    }
    return Hit(statePtr, scriptPtr, entryPtr);
}

/*
 * Follows a failed lookup, and may compile and admit the script. A first sighting
 * is handed back, to be forgotten unless the script then compiles cleanly.
 */
Sighting *
XvNoteMiss(State *statePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    ScriptCache *cachePtr = statePtr->cachePtr;

    if (!IsCandidate(statePtr, scriptPtr)) {
        return NULL;
    }
    if (cachePtr->tablesPtr == NULL) {
        cachePtr->tablesPtr = memset(ckalloc(sizeof(Tables)), 0, sizeof(Tables));
    }

    const uint64_t hash = HashScript(statePtr->iPtr->varFramePtr, scriptPtr);
    Entry *entryPtr = FindEntry(cachePtr, hash, scriptPtr);

    cachePtr->stats.misses++;
    if (entryPtr != NULL && XvHoldsScript(&entryPtr->code)) {
        RemoveHoldersOfScripts(cachePtr);
    } else if (entryPtr != NULL && XvIsCodeCurrent(statePtr->iPtr, &entryPtr->code)) {
        return NULL;
    } else if (entryPtr != NULL) {
        XvRemoveEntry(cachePtr, entryPtr);
    }

    Sighting *sightingPtr = SightingOf(cachePtr, hash);

    if (sightingPtr->fingerprint != FingerprintOf(hash)) {
        *sightingPtr = (Sighting){FingerprintOf(hash), 0};
        return sightingPtr;
    }
    if (DeservesAdmission(cachePtr, sightingPtr) && !CompilingMayFail(statePtr->iPtr, 1)) {
        Admit(statePtr, scriptPtr, origin, hash);
    }
    return NULL;
}
