/* The cache's hash table, keyed by text, namespace and locals. */

#ifndef XUPVAR_SCRIPT_TABLE_H
#define XUPVAR_SCRIPT_TABLE_H

#include "scriptCache.h"
#include "scriptHash.h"

#define MOST_ENTRIES 1024
#define RECENT_BITS 5
#define RECENT_COUNT (1 << RECENT_BITS)
#define TABLE_BITS 10
#define TABLE_SIZE (1 << TABLE_BITS)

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

MODULE_SCOPE Entry *XvInsertEntry(ScriptCache *cachePtr, ScriptCode code, uint64_t hash);
MODULE_SCOPE void XvRemoveEntry(ScriptCache *cachePtr, Entry *entryPtr);
MODULE_SCOPE void XvReleaseEntry(Entry *entryPtr);
MODULE_SCOPE void XvEvictExcess(ScriptCache *cachePtr);
MODULE_SCOPE void XvForgetRecent(Recent *recentPtr);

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

#endif
