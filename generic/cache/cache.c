/*
 * Which scripts the cache takes, and which it drops.
 *
 * A script is admitted when it is seen for the second time. Until then only its
 * hash is kept, so a script that never repeats costs little and evicts nothing.
 */

#include "cache/cache.h"

#include "cache/table.h"

#define DEFAULT_LIMIT ((size_t)1 << 20)

/* No entry may take more than this share of the limit. */
#define LARGEST_SHARE 4

/* A full cache admits one candidate in this many, so that a long cycle cannot churn it. */
#define ADMISSION_INTERVAL 8

/* How many sightings go by before code that went stale unused is tried again. */
#define PATIENCE_AFTER_WASTE 16

/* A call leaves at most one entry unsettled, so at this rate they cannot pile up. */
#define SETTLED_PER_CALL 2

struct Cache {
    Interp *iPtr;
    Table *tablePtr; /* NULL until a script comes. */
    CacheStats stats;
};

static void
Postpone(Cache *cachePtr, uint64_t hash, uint32_t sightings)
{
    bool isFirst;

    XvSight(cachePtr->tablePtr, hash, &isFirst)->wait = sightings;
}

static void
Refuse(Cache *cachePtr, uint64_t hash)
{
    Postpone(cachePtr, hash, UINT32_MAX);
    cachePtr->stats.refused++;
}

static void
EvictExcess(Cache *cachePtr)
{
    Table *tablePtr = cachePtr->tablePtr;

    while (tablePtr->bytes > cachePtr->stats.limit
           || tablePtr->rings[RING_ALL].count > MOST_ENTRIES) {
        Entry *entryPtr = XvNextInRing(tablePtr, RING_ALL);

        if (entryPtr->wasUsed) {
            entryPtr->wasUsed = false;
        } else {
            XvRemoveEntry(tablePtr, entryPtr);
            cachePtr->stats.evictions++;
        }
    }
}

/* The core does not say when it is done with some code, so each call looks at a few. */
static inline void
SettleSome(Cache *cachePtr)
{
    Table *tablePtr = cachePtr->tablePtr;
    const size_t count = tablePtr->rings[RING_UNSETTLED].count;

    for (size_t i = 0; i < count && i < SETTLED_PER_CALL; i++) {
        Entry *entryPtr = XvNextInRing(tablePtr, RING_UNSETTLED);

        if (CodeIsInUse(&entryPtr->code)) {
            continue;
        }
        XvLeaveRing(tablePtr, RING_UNSETTLED, entryPtr);
        if (XvSettleCode(&entryPtr->code) == CODE_UNCACHEABLE) {
            Refuse(cachePtr, entryPtr->hash);
            XvRemoveEntry(tablePtr, entryPtr);
        }
    }
}

/* Leaves the script compiled, whether or not its code could be kept. */
static void
Admit(Cache *cachePtr, Tcl_Obj *scriptPtr, uint64_t hash)
{
    Code code;

    if (XvCompileCode(&code, cachePtr->iPtr, scriptPtr, cachePtr->stats.limit / LARGEST_SHARE)
        != CODE_SUPPLIED) {
        XvFreeCode(&code);
        Refuse(cachePtr, hash);
        return;
    }

    Entry *entryPtr = XvInsertEntry(cachePtr->tablePtr, &code, hash);

    entryPtr->wasUsed = true;
    XvJoinRing(cachePtr->tablePtr, RING_UNSETTLED, entryPtr);
    EvictExcess(cachePtr);
}

static bool
IsFull(const Cache *cachePtr)
{
    const size_t limit = cachePtr->stats.limit;

    return cachePtr->tablePtr->rings[RING_ALL].count >= MOST_ENTRIES
           || cachePtr->tablePtr->bytes > limit - limit / LARGEST_SHARE;
}

static void
Consider(Cache *cachePtr, Tcl_Obj *scriptPtr, uint64_t hash)
{
    bool isFirst;
    Sighting *sightingPtr = XvSight(cachePtr->tablePtr, hash, &isFirst);

    if (isFirst) {
        return;
    }
    if (sightingPtr->wait > 0) {
        sightingPtr->wait--;
    } else if ((size_t)scriptPtr->length > cachePtr->stats.limit / LARGEST_SHARE) {
        Refuse(cachePtr, hash);
    } else if (!IsFull(cachePtr) || XvIsChosen(cachePtr->tablePtr, ADMISSION_INTERVAL)) {
        Admit(cachePtr, scriptPtr, hash);
    }
}

static inline Verdict
Reuse(Cache *cachePtr, Entry *entryPtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    /* A resolver is free to run a script, which could clear the cache. */
    entryPtr->refCount++;

    const Verdict verdict =
        XvReuseCode(&entryPtr->code, cachePtr->iPtr, scriptPtr, origin == SCRIPT_FROM_CALLER);

    if (verdict == CODE_UNCACHEABLE) {
        Refuse(cachePtr, entryPtr->hash);
    } else if (verdict == CODE_STALE && !entryPtr->wasHit) {
        Postpone(cachePtr, entryPtr->hash, PATIENCE_AFTER_WASTE);
    }
    if (entryPtr->isListed && verdict == CODE_SUPPLIED) {
        entryPtr->wasHit = entryPtr->wasUsed = true;
        XvJoinRing(cachePtr->tablePtr, RING_UNSETTLED, entryPtr);
    } else if (entryPtr->isListed && verdict != CODE_UNSUITABLE) {
        XvRemoveEntry(cachePtr->tablePtr, entryPtr);
    }
    XvReleaseEntry(entryPtr);
    return verdict;
}

/* Limits change how the core compiles, and so does a file that is about to be sourced. */
static inline bool
CompilesAsUsual(const Interp *iPtr)
{
    return iPtr->limit.active == 0 && (iPtr->evalFlags & TCL_EVAL_FILE) == 0
           && iPtr->numLevels < iPtr->maxNestingDepth;
}

/* For a held script that the core would now compile: gives it code for this frame, if it can. */
void
XvSupplyCode(Cache *cachePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    if (cachePtr->stats.limit == 0 || !CompilesAsUsual(cachePtr->iPtr)) {
        return;
    }
    if (cachePtr->tablePtr == NULL) {
        cachePtr->tablePtr = memset(ckalloc(sizeof(Table)), 0, sizeof(Table));
    }
    (void)TclGetString(scriptPtr);

    const uint64_t hash = XvHashScript(cachePtr->iPtr->varFramePtr, scriptPtr);
    Entry *entryPtr = XvFindEntry(cachePtr->tablePtr, hash, scriptPtr);
    const Verdict verdict =
        entryPtr == NULL ? CODE_STALE : Reuse(cachePtr, entryPtr, scriptPtr, origin);

    if (verdict == CODE_SUPPLIED) {
        cachePtr->stats.hits++;
    } else {
        cachePtr->stats.misses++;
    }
    if (verdict == CODE_STALE || verdict == CODE_INCOMPLETE) {
        Consider(cachePtr, scriptPtr, hash);
    }
    SettleSome(cachePtr);
}

Cache *
XvNewCache(Interp *iPtr)
{
    Cache *cachePtr = (Cache *)ckalloc(sizeof *cachePtr);

    *cachePtr = (Cache){.iPtr = iPtr, .stats.limit = DEFAULT_LIMIT};
    return cachePtr;
}

/* Keeps the table, since this may be called from within a compilation. */
void
XvClearCache(Cache *cachePtr)
{
    Table *tablePtr = cachePtr->tablePtr;

    if (tablePtr != NULL) {
        while (tablePtr->rings[RING_ALL].count > 0) {
            XvRemoveEntry(tablePtr, XvNextInRing(tablePtr, RING_ALL));
        }
        memset(tablePtr->sightings, 0, sizeof tablePtr->sightings);
    }
}

void
XvDeleteCache(Cache *cachePtr)
{
    XvClearCache(cachePtr);
    if (cachePtr->tablePtr != NULL) {
        ckfree(cachePtr->tablePtr);
    }
    ckfree(cachePtr);
}

/* What was too large may fit now, so refusals are forgotten. */
void
XvLimitCache(Cache *cachePtr, size_t limit)
{
    cachePtr->stats.limit = limit;
    if (cachePtr->tablePtr != NULL) {
        memset(cachePtr->tablePtr->sightings, 0, sizeof cachePtr->tablePtr->sightings);
        EvictExcess(cachePtr);
    }
}

const CacheStats *
XvCacheStats(Cache *cachePtr)
{
    if (cachePtr->tablePtr != NULL) {
        cachePtr->stats.entries = cachePtr->tablePtr->rings[RING_ALL].count;
        cachePtr->stats.bytes = cachePtr->tablePtr->bytes;
    }
    return &cachePtr->stats;
}
