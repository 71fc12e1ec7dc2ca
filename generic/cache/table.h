#ifndef XUPVAR_TABLE_H
#define XUPVAR_TABLE_H

#include "cache/code.h"

#define MOST_ENTRIES 1024
#define TABLE_BITS 10
#define TABLE_SIZE (1 << TABLE_BITS)

typedef struct Entry {
    Code code;
    uint64_t hash;
    size_t refCount; /* One for the table, and one for each caller that may run a script. */
    bool isListed;
    bool wasHit;
    bool wasUsed; /* Since eviction last passed over it. */
    struct Entry *nextInBucket;
    size_t places[2]; /* In each Ring; SIZE_MAX if it is not there. */
} Entry;

/* Some entries, to be visited in turn. */
typedef struct Ring {
    size_t count;
    size_t hand;
    Entry *entries[MOST_ENTRIES + 1];
} Ring;

typedef enum RingName {
    RING_ALL,
    RING_UNSETTLED
} RingName;

typedef struct Sighting {
    uint32_t fingerprint;
    uint32_t wait; /* Sightings to let pass before admission. */
} Sighting;

typedef struct Table {
    Ring rings[2];
    Entry *buckets[TABLE_SIZE];
    Sighting sightings[TABLE_SIZE];
    size_t bytes;
    uint64_t lot;
} Table;

MODULE_SCOPE uint64_t XvHashScript(const CallFrame *framePtr, const Tcl_Obj *scriptPtr);
MODULE_SCOPE Entry *XvFindEntry(const Table *tablePtr, uint64_t hash, const Tcl_Obj *scriptPtr);
MODULE_SCOPE Entry *XvInsertEntry(Table *tablePtr, const Code *codePtr, uint64_t hash);
MODULE_SCOPE void XvRemoveEntry(Table *tablePtr, Entry *entryPtr);
MODULE_SCOPE void XvReleaseEntry(Entry *entryPtr);
MODULE_SCOPE void XvJoinRing(Table *tablePtr, RingName name, Entry *entryPtr);
MODULE_SCOPE void XvLeaveRing(Table *tablePtr, RingName name, Entry *entryPtr);
MODULE_SCOPE Entry *XvNextInRing(Table *tablePtr, RingName name);
MODULE_SCOPE Sighting *XvSight(Table *tablePtr, uint64_t hash, bool *isFirstPtr);
MODULE_SCOPE bool XvIsChosen(Table *tablePtr, size_t oneIn);

#endif
