/*
 * Which scripts the cache takes, and which it drops.
 *
 * A script is admitted when it is seen for the second time. Until then only its
 * hash is kept, so a script that never repeats costs little and evicts nothing.
 */

#include "cache/cache.h"

#include "cache/table.h"
#include "core/builtins.h"

#define DEFAULT_LIMIT ((size_t)1 << 20)

/* No entry may take more than this share of the limit. */
#define LARGEST_SHARE 4

/* A full cache admits one candidate in this many, so that a long cycle cannot churn it. */
#define ADMISSION_INTERVAL 8

/* How many sightings go by before code that went stale unused is tried again. */
#define PATIENCE_AFTER_WASTE 16

/* A call leaves at most one entry unsettled, so at this rate they cannot pile up. */
#define SETTLED_PER_CALL ((size_t)2)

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

/* Frees what runs left in some entries. The core does not say when it is done with their code. */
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

/*
 * Freeing code gives its folded constants their text, by the tcl_precision of that time. The core
 * frees the code of a script that we built now. It keeps a caller's for as long as the script
 * lasts, so if the run has handed on such a constant, the cache leaves the code to the script.
 */
static int
EndRunWithFolded(void *data[], Tcl_Interp *interp, int result)
{
    Cache *cachePtr = data[0];
    Entry *entryPtr = data[1];
    Tcl_Obj *scriptPtr = data[2];
    const ByteCode *codePtr = ByteCodeOf(entryPtr->code.holderPtr);
    const bool isBuilt = PTR2INT(data[3]) == SCRIPT_JUST_BUILT;

    (void)interp;
    if (!XvEndFoldedLiterals(&entryPtr->code.literals, codePtr, isBuilt) && codePtr->refCount == 2
        && scriptPtr->typePtr == xvBuiltins.byteCodeType && ByteCodeOf(scriptPtr) == codePtr) {
        DropInternalRep(scriptPtr);
    } else if (entryPtr->isListed) {
        Refuse(cachePtr, entryPtr->hash);
        XvRemoveEntry(cachePtr->tablePtr, entryPtr);
    }
    Tcl_DecrRefCount(scriptPtr);
    XvReleaseEntry(entryPtr);
    return result;
}

/* The script has got the entry's code, and is about to run. */
static inline void
StartRun(Cache *cachePtr, Entry *entryPtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    entryPtr->wasUsed = true;
    XvJoinRing(cachePtr->tablePtr, RING_UNSETTLED, entryPtr);
    if (entryPtr->code.literals.hasFolded) {
        entryPtr->refCount++;
        Tcl_IncrRefCount(scriptPtr);
        Tcl_NRAddCallback(PublicInterp(cachePtr->iPtr), EndRunWithFolded, cachePtr, entryPtr,
                          scriptPtr, INT2PTR(origin));
    }
}

/* Leaves the script compiled, whether or not its code could be kept. */
static void
Admit(Cache *cachePtr, Tcl_Obj *scriptPtr, uint64_t hash, ScriptOrigin origin)
{
    Code code;

    if (XvCompileCode(&code, cachePtr->iPtr, scriptPtr, cachePtr->stats.limit / LARGEST_SHARE)
        != CODE_SUPPLIED) {
        XvFreeCode(&code);
        Refuse(cachePtr, hash);
        return;
    }
    StartRun(cachePtr, XvInsertEntry(cachePtr->tablePtr, &code, hash), scriptPtr, origin);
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
Consider(Cache *cachePtr, Tcl_Obj *scriptPtr, uint64_t hash, ScriptOrigin origin)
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
        Admit(cachePtr, scriptPtr, hash, origin);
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
        entryPtr->wasHit = true;
        StartRun(cachePtr, entryPtr, scriptPtr, origin);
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

/* Tries to give a held script code for this frame. The caller must go on to TclNREvalObjEx. */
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
        Consider(cachePtr, scriptPtr, hash, origin);
    }

    /* A few scripts that take turns would only undo each other's settling. */
    if (verdict != CODE_SUPPLIED
        || cachePtr->tablePtr->rings[RING_UNSETTLED].count > 2 * SETTLED_PER_CALL) {
        SettleSome(cachePtr);
    }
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
