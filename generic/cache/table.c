/* The cache's entries, by text, namespace and locals; and the scripts that it has only seen. */

#include "cache/table.h"

/* Hashes. Multiplying mixes the top bits best, so slots are taken from those. */

static inline uint64_t
Mix(uint64_t hash, uint64_t bits)
{
    return ((hash << 26 | hash >> 38) ^ bits) * UINT64_C(0x9E3779B97F4A7C15);
}

static inline uint64_t
BitsAt(const char *text)
{
    uint64_t bits;

    memcpy(&bits, text, sizeof bits);
    return bits;
}

static inline size_t
SlotOf(uint64_t hash)
{
    return (size_t)(hash >> (64 - TABLE_BITS));
}

uint64_t
XvHashScript(const CallFrame *framePtr, const Tcl_Obj *scriptPtr)
{
    const char *text = scriptPtr->bytes;
    const char *const end = text + scriptPtr->length;
    uint64_t hash = Mix((uintptr_t)framePtr->nsPtr + (uintptr_t)scriptPtr->length,
                        (uintptr_t)framePtr->localCachePtr);

    if (scriptPtr->length < 8) {
        for (; text < end; text++) {
            hash = Mix(hash, (unsigned char)*text);
        }
        return hash;
    }
    for (; end - text > 8; text += 8) {
        hash = Mix(hash, BitsAt(text));
    }
    return Mix(hash, BitsAt(end - 8));
}

/* True once in `oneIn` times, by lot: counting would always pick the same script of a cycle. */
bool
XvIsChosen(Table *tablePtr, size_t oneIn)
{
    tablePtr->lot = Mix(tablePtr->lot, 1);
    return SlotOf(tablePtr->lot) % oneIn == 0;
}

/* Finds or notes a script's sighting. It has two places, so scripts that take turns both stay. */
Sighting *
XvSight(Table *tablePtr, uint64_t hash, bool *isFirstPtr)
{
    const uint32_t fingerprint = (uint32_t)(hash ^ hash >> 32) | 1U;
    Sighting *onePtr = &tablePtr->sightings[SlotOf(hash)];
    Sighting *otherPtr = &tablePtr->sightings[SlotOf(hash) ^ 1];

    *isFirstPtr = onePtr->fingerprint != fingerprint && otherPtr->fingerprint != fingerprint;
    if (!*isFirstPtr) {
        return onePtr->fingerprint == fingerprint ? onePtr : otherPtr;
    }
    if (onePtr->fingerprint != 0 && (otherPtr->fingerprint == 0 || XvIsChosen(tablePtr, 2))) {
        onePtr = otherPtr;
    }
    *onePtr = (Sighting){fingerprint, 0};
    return onePtr;
}

/* Rings */

void
XvJoinRing(Table *tablePtr, RingName name, Entry *entryPtr)
{
    Ring *ringPtr = &tablePtr->rings[name];

    if (entryPtr->places[name] == SIZE_MAX) {
        entryPtr->places[name] = ringPtr->count;
        ringPtr->entries[ringPtr->count++] = entryPtr;
    }
}

void
XvLeaveRing(Table *tablePtr, RingName name, Entry *entryPtr)
{
    Ring *ringPtr = &tablePtr->rings[name];
    const size_t place = entryPtr->places[name];

    if (place != SIZE_MAX) {
        ringPtr->entries[place] = ringPtr->entries[--ringPtr->count];
        ringPtr->entries[place]->places[name] = place;
        entryPtr->places[name] = SIZE_MAX;
    }
}

/* Returns the entry whose turn it is. The ring must not be empty. */
Entry *
XvNextInRing(Table *tablePtr, RingName name)
{
    Ring *ringPtr = &tablePtr->rings[name];

    ringPtr->hand = ringPtr->hand + 1 < ringPtr->count ? ringPtr->hand + 1 : 0;
    return ringPtr->entries[ringPtr->hand];
}

/* Entries */

Entry *
XvFindEntry(const Table *tablePtr, uint64_t hash, const Tcl_Obj *scriptPtr)
{
    Entry *entryPtr = tablePtr->buckets[SlotOf(hash)];

    for (; entryPtr != NULL; entryPtr = entryPtr->nextInBucket) {
        const Tcl_Obj *textPtr = entryPtr->code.textPtr;

        if (entryPtr->hash == hash && textPtr->length == scriptPtr->length
            && memcmp(textPtr->bytes, scriptPtr->bytes, (size_t)scriptPtr->length) == 0) {
            break;
        }
    }
    return entryPtr;
}

/* Adds an entry. The rings have room for one over MOST_ENTRIES, until the caller evicts. */
Entry *
XvInsertEntry(Table *tablePtr, const Code *codePtr, uint64_t hash)
{
    Entry *entryPtr = (Entry *)ckalloc(sizeof *entryPtr);

    *entryPtr = (Entry){.code = *codePtr,
                        .hash = hash,
                        .refCount = 1,
                        .isListed = true,
                        .nextInBucket = tablePtr->buckets[SlotOf(hash)],
                        .places = {SIZE_MAX, SIZE_MAX}};
    tablePtr->buckets[SlotOf(hash)] = entryPtr;
    tablePtr->bytes += codePtr->weight;
    XvJoinRing(tablePtr, RING_ALL, entryPtr);
    return entryPtr;
}

void
XvReleaseEntry(Entry *entryPtr)
{
    if (--entryPtr->refCount == 0) {
        XvFreeCode(&entryPtr->code);
        ckfree(entryPtr);
    }
}

/* A script that is running holds its own code, so it can be removed at any time. */
void
XvRemoveEntry(Table *tablePtr, Entry *entryPtr)
{
    Entry **placePtr = &tablePtr->buckets[SlotOf(entryPtr->hash)];

    while (*placePtr != entryPtr) {
        placePtr = &(*placePtr)->nextInBucket;
    }
    *placePtr = entryPtr->nextInBucket;
    XvLeaveRing(tablePtr, RING_ALL, entryPtr);
    XvLeaveRing(tablePtr, RING_UNSETTLED, entryPtr);
    tablePtr->bytes -= entryPtr->code.weight;
    entryPtr->isListed = false;
    XvReleaseEntry(entryPtr);
}
