/*
 * The cache of compiled scripts: a hash table keyed by text, namespace and
 * locals, from which the oldest entry goes first, unless it was used lately.
 *
 * A script is admitted when it is seen for the second time. Until then only its
 * hash is kept, so a script that never repeats costs little and evicts nothing.
 */

#include "scriptCache.h"

#include "scriptHash.h"

#define DEFAULT_LIMIT ((size_t)1 << 20)
#define MOST_ENTRIES 1024
#define RECENT_BITS 5
#define RECENT_COUNT (1 << RECENT_BITS)
#define TABLE_BITS 10
#define TABLE_SIZE (1 << TABLE_BITS)

/* No entry may take more than this share of the limit. */
#define LARGEST_SHARE 4

/* A full cache admits one candidate in this many, so that a long cycle of scripts cannot churn it.
 */
#define ADMISSION_INTERVAL 8

/* How many sightings go by before a script that could not be kept is tried again. */
#define PATIENCE_AFTER_REFUSAL 200

typedef struct Entry {
    ScriptCode code;
    uint64_t hash;
    size_t weight;
    size_t runs;
    size_t runsWhenSpared; /* Its runs when eviction last passed over it. */
    size_t refCount;       /* One for the table, and one for each run that will weigh it. */
    bool isListed;
    struct Entry *nextInBucket;
    struct Entry *newerPtr;
    struct Entry *olderPtr;
} Entry;

struct Sighting {
    uint32_t fingerprint;
    uint32_t wait; /* Sightings to let pass before admission. */
};

/* An entry that was found for an object. Holding the object keeps its text the same. */
typedef struct Recent {
    Tcl_Obj *scriptPtr;
    Entry *entryPtr;
} Recent;

typedef struct Tables {
    Recent recents[RECENT_COUNT];
    Entry *buckets[TABLE_SIZE];
    Sighting sightings[TABLE_SIZE];
} Tables;

struct ScriptCache {
    Tables *tablesPtr; /* NULL until a script comes. */
    Entry *newestPtr;
    Entry *oldestPtr;
    uint64_t lot;
    CacheStats stats;
};

/* The table */

static inline size_t
SlotOf(uint64_t hash)
{
    return (size_t)(hash >> (64 - TABLE_BITS));
}

static inline Entry **
BucketOf(const ScriptCache *cachePtr, uint64_t hash)
{
    return &cachePtr->tablesPtr->buckets[SlotOf(hash)];
}

static inline Sighting *
SightingOf(const ScriptCache *cachePtr, uint64_t hash)
{
    return &cachePtr->tablesPtr->sightings[SlotOf(hash)];
}

static inline uint32_t
FingerprintOf(uint64_t hash)
{
    return (uint32_t)(hash ^ hash >> 32) | 1U;
}

static inline Entry *
FindEntry(const ScriptCache *cachePtr, uint64_t hash, const Tcl_Obj *scriptPtr)
{
    for (Entry *entryPtr = *BucketOf(cachePtr, hash); entryPtr != NULL;
         entryPtr = entryPtr->nextInBucket) {
        const Tcl_Obj *holderPtr = entryPtr->code.holderPtr;

        if (entryPtr->hash == hash && holderPtr->length == scriptPtr->length
            && memcmp(holderPtr->bytes, scriptPtr->bytes, (size_t)scriptPtr->length) == 0) {
            return entryPtr;
        }
    }
    return NULL;
}

static inline Recent *
RecentOf(const ScriptCache *cachePtr, const CallFrame *framePtr, const Tcl_Obj *scriptPtr)
{
    return &cachePtr->tablesPtr
                ->recents[HashContext(framePtr, (uintptr_t)scriptPtr) >> (64 - RECENT_BITS)];
}

static void
ForgetRecent(Recent *recentPtr)
{
    if (recentPtr->scriptPtr != NULL) {
        Tcl_DecrRefCount(recentPtr->scriptPtr);
    }
    *recentPtr = (Recent){NULL, NULL};
}

static inline void
LeaveOrder(ScriptCache *cachePtr, const Entry *entryPtr)
{
    *(entryPtr->newerPtr != NULL ? &entryPtr->newerPtr->olderPtr : &cachePtr->newestPtr) =
        entryPtr->olderPtr;
    *(entryPtr->olderPtr != NULL ? &entryPtr->olderPtr->newerPtr : &cachePtr->oldestPtr) =
        entryPtr->newerPtr;
}

static inline void
BecomeNewest(ScriptCache *cachePtr, Entry *entryPtr)
{
    entryPtr->newerPtr = NULL;
    entryPtr->olderPtr = cachePtr->newestPtr;
    *(cachePtr->newestPtr != NULL ? &cachePtr->newestPtr->newerPtr : &cachePtr->oldestPtr) =
        entryPtr;
    cachePtr->newestPtr = entryPtr;
}

static void
ReleaseEntry(Entry *entryPtr)
{
    if (--entryPtr->refCount == 0) {
        XvFreeScriptCode(&entryPtr->code);
        ckfree(entryPtr);
    }
}

/* A script that is running holds its own code, so it can be removed at any time. */
static void
Remove(ScriptCache *cachePtr, Entry *entryPtr)
{
    Entry **placePtr = BucketOf(cachePtr, entryPtr->hash);

    while (*placePtr != entryPtr) {
        placePtr = &(*placePtr)->nextInBucket;
    }
    *placePtr = entryPtr->nextInBucket;
    for (size_t i = 0; i < RECENT_COUNT; i++) {
        if (cachePtr->tablesPtr->recents[i].entryPtr == entryPtr) {
            ForgetRecent(&cachePtr->tablesPtr->recents[i]);
        }
    }
    LeaveOrder(cachePtr, entryPtr);
    cachePtr->stats.entries--;
    cachePtr->stats.bytes -= entryPtr->weight;
    entryPtr->isListed = false;
    ReleaseEntry(entryPtr);
}

static void
EvictExcess(ScriptCache *cachePtr)
{
    while (cachePtr->stats.bytes > cachePtr->stats.limit
           || cachePtr->stats.entries > MOST_ENTRIES) {
        Entry *entryPtr = cachePtr->oldestPtr;

        if (entryPtr->runs != entryPtr->runsWhenSpared) {
            entryPtr->runsWhenSpared = entryPtr->runs;
            LeaveOrder(cachePtr, entryPtr);
            BecomeNewest(cachePtr, entryPtr);
        } else {
            Remove(cachePtr, entryPtr);
            cachePtr->stats.evictions++;
        }
    }
}

/* Admission and weight */

static void
Postpone(const ScriptCache *cachePtr, uint64_t hash)
{
    *SightingOf(cachePtr, hash) = (Sighting){FingerprintOf(hash), PATIENCE_AFTER_REFUSAL};
}

/* May remove the entry. */
static void
Weigh(const State *statePtr, Entry *entryPtr)
{
    ScriptCache *cachePtr = statePtr->cachePtr;
    const size_t weight = sizeof *entryPtr + XvWeigh(statePtr, entryPtr->code.holderPtr)
                          + XvWeigh(statePtr, entryPtr->code.invokedNames);

    if (weight > cachePtr->stats.limit / LARGEST_SHARE) {
        Postpone(cachePtr, entryPtr->hash);
        Remove(cachePtr, entryPtr);
        return;
    }
    cachePtr->stats.bytes += weight - entryPtr->weight;
    entryPtr->weight = weight;
    EvictExcess(cachePtr);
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
    ReleaseEntry(entryPtr);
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
    /* By lot, since counting would pass over the same script of a cycle every time. */
    cachePtr->lot = Mix(cachePtr->lot, 1);
    return !IsFull(&cachePtr->stats) || SlotOf(cachePtr->lot) % ADMISSION_INTERVAL == 0;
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

    Entry *entryPtr = (Entry *)ckalloc(sizeof *entryPtr);

    *entryPtr = (Entry){.code = code,
                        .hash = hash,
                        .refCount = 1,
                        .isListed = true,
                        .nextInBucket = *BucketOf(cachePtr, hash)};
    *BucketOf(cachePtr, hash) = entryPtr;
    XvForgetSighting(SightingOf(cachePtr, hash));
    BecomeNewest(cachePtr, entryPtr);
    cachePtr->stats.entries++;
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

    if (entryPtr != NULL) {
        Tcl_IncrRefCount(scriptPtr);
        ForgetRecent(recentPtr);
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
    Sighting *sightingPtr = SightingOf(cachePtr, hash);

    cachePtr->stats.misses++;
    if (entryPtr != NULL) {
        if (XvIsCodeCurrent(statePtr->iPtr, &entryPtr->code)) {
            return NULL;
        }
        Remove(cachePtr, entryPtr);
    }
    if (sightingPtr->fingerprint != FingerprintOf(hash)) {
        *sightingPtr = (Sighting){FingerprintOf(hash), 0};
        return sightingPtr;
    }
    if (DeservesAdmission(cachePtr, sightingPtr) && !CompilingMayFail(statePtr->iPtr, 1)) {
        Admit(statePtr, scriptPtr, origin, hash);
    }
    return NULL;
}

/* Control */

ScriptCache *
XvNewCache(void)
{
    ScriptCache *cachePtr = (ScriptCache *)ckalloc(sizeof *cachePtr);

    *cachePtr = (ScriptCache){.stats.limit = DEFAULT_LIMIT};
    return cachePtr;
}

/* Keeps the tables, which a compilation that is under way may point into. */
void
XvClearCache(ScriptCache *cachePtr)
{
    while (cachePtr->oldestPtr != NULL) {
        Remove(cachePtr, cachePtr->oldestPtr);
    }
    if (cachePtr->tablesPtr != NULL) {
        memset(cachePtr->tablesPtr, 0, sizeof(Tables));
    }
}

void
XvDeleteCache(ScriptCache *cachePtr)
{
    XvClearCache(cachePtr);
    if (cachePtr->tablesPtr != NULL) {
        ckfree(cachePtr->tablesPtr);
    }
    ckfree(cachePtr);
}

void
XvLimitCache(ScriptCache *cachePtr, size_t limit)
{
    cachePtr->stats.limit = limit;
    EvictExcess(cachePtr);
}

const CacheStats *
XvCacheStats(const ScriptCache *cachePtr)
{
    return &cachePtr->stats;
}
