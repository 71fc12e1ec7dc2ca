/* The cache's entries, of which the oldest goes first unless it was used lately. */

#include "scriptTable.h"

#define DEFAULT_LIMIT ((size_t)1 << 20)

void
XvForgetRecent(Recent *recentPtr)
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

Entry *
XvInsertEntry(ScriptCache *cachePtr, ScriptCode code, uint64_t hash)
{
    Entry *entryPtr = (Entry *)ckalloc(sizeof *entryPtr);

    *entryPtr = (Entry){.code = code,
                        .hash = hash,
                        .refCount = 1,
                        .isListed = true,
                        .nextInBucket = *BucketOf(cachePtr, hash)};
    *BucketOf(cachePtr, hash) = entryPtr;
    BecomeNewest(cachePtr, entryPtr);
    cachePtr->stats.entries++;
    return entryPtr;
}

void
XvReleaseEntry(Entry *entryPtr)
{
    if (--entryPtr->refCount == 0) {
        XvFreeScriptCode(&entryPtr->code);
        ckfree(entryPtr);
    }
}

/* A script that is running holds its own code, so it can be removed at any time. */
void
XvRemoveEntry(ScriptCache *cachePtr, Entry *entryPtr)
{
    Entry **placePtr = BucketOf(cachePtr, entryPtr->hash);

    while (*placePtr != entryPtr) {
        placePtr = &(*placePtr)->nextInBucket;
    }
    *placePtr = entryPtr->nextInBucket;
    for (size_t i = 0; i < RECENT_COUNT; i++) {
        if (cachePtr->tablesPtr->recents[i].entryPtr == entryPtr) {
            XvForgetRecent(&cachePtr->tablesPtr->recents[i]);
        }
    }
    LeaveOrder(cachePtr, entryPtr);
    cachePtr->stats.entries--;
    cachePtr->stats.bytes -= entryPtr->weight;
    entryPtr->isListed = false;
    XvReleaseEntry(entryPtr);
}

void
XvEvictExcess(ScriptCache *cachePtr)
{
    while (cachePtr->stats.bytes > cachePtr->stats.limit
           || cachePtr->stats.entries > MOST_ENTRIES) {
        Entry *entryPtr = cachePtr->oldestPtr;

        if (entryPtr->runs != entryPtr->runsWhenSpared) {
            entryPtr->runsWhenSpared = entryPtr->runs;
            LeaveOrder(cachePtr, entryPtr);
            BecomeNewest(cachePtr, entryPtr);
        } else {
            XvRemoveEntry(cachePtr, entryPtr);
            cachePtr->stats.evictions++;
        }
    }
}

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
        XvRemoveEntry(cachePtr, cachePtr->oldestPtr);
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
    XvEvictExcess(cachePtr);
}

const CacheStats *
XvCacheStats(const ScriptCache *cachePtr)
{
    return &cachePtr->stats;
}
