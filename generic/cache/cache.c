/*
 * The scripts that -keepscripts keeps.
 *
 * An entry is an ordinary Tcl value, as a variable would hold it. The core compiles it, and decides
 * at each run whether that code is still good. Code fits only one namespace and one procedure's
 * locals, so the same text gets an entry for each such context.
 *
 * A script is kept from the second time that it comes. Until then only its hash is noted, so one
 * that never repeats costs little and evicts nothing.
 */

#include "cache/cache.h"

#include "core/builtins.h"

#define DEFAULT_LIMIT ((size_t)1 << 20)
#define MOST_ENTRIES 1024

/* No entry may take more than this share of the limit. */
#define LARGEST_SHARE 4

/* About what a compiled script takes, with its literals, line numbers and names of locals. */
#define BYTES_PER_SCRIPT ((size_t)1400)
#define BYTES_PER_CHARACTER ((size_t)12)

/* Twice the most hashes that are noted, so that a search soon meets a free slot. */
#define SEEN_SLOTS ((size_t)2 * MOST_ENTRIES)

/* Added to a hash, to note that its script has been counted as refused. */
#define REFUSED (UINT32_C(1) << 31)

typedef struct Entry {
    Tcl_Obj *scriptPtr; /* Held. */
    Tcl_HashEntry *hashEntryPtr;
    struct Entry *newerPtr;
    struct Entry *olderPtr;
} Entry;

typedef struct KeptScripts {
    Tcl_HashTable byHash;
    Entry ends; /* Closes the ring of entries: the oldest is newer than it, and the newest older. */
    size_t seenCount;
    uint32_t seen[SEEN_SLOTS]; /* Hashes of scripts that have come. 0 is a free slot. */
} KeptScripts;

static inline uint64_t
Mix(uint64_t hash, uint64_t bits)
{
    const uint64_t product = (hash ^ bits) * UINT64_C(0x9E3779B97F4A7C15);

    return product ^ product >> 32;
}

/* Of the text and its context. It is never 0, and below REFUSED. */
static uint32_t
HashScript(const CallFrame *framePtr, const char *text, size_t length)
{
    uint64_t hash = Mix(Mix(Mix(0, length), (uint64_t)framePtr->nsPtr->nsId),
                        (uintptr_t)framePtr->localCachePtr);
    uint64_t bits;

    for (; length >= sizeof bits; text += sizeof bits, length -= sizeof bits) {
        memcpy(&bits, text, sizeof bits);
        hash = Mix(hash, bits);
    }
    for (bits = 0; length > 0; length--) {
        bits = bits << 8 | (unsigned char)*text++;
    }
    return (uint32_t)(Mix(hash, bits) >> 34) + 1;
}

static void
ForgetSeen(KeptScripts *keptPtr)
{
    memset(keptPtr->seen, 0, sizeof keptPtr->seen);
    keptPtr->seenCount = 0;
}

/* Notes the hash if it is new. A cycle that is too long for the cache is forgotten on the way. */
static bool
WasSeen(KeptScripts *keptPtr, uint32_t hash)
{
    size_t slot = hash % SEEN_SLOTS;

    for (; keptPtr->seen[slot] != 0; slot = (slot + 1) % SEEN_SLOTS) {
        if (keptPtr->seen[slot] == hash) {
            return true;
        }
    }
    if (keptPtr->seenCount == MOST_ENTRIES) {
        ForgetSeen(keptPtr);
        slot = hash % SEEN_SLOTS;
    }
    keptPtr->seen[slot] = hash;
    keptPtr->seenCount++;
    return false;
}

static size_t
EstimateBytes(const Tcl_Obj *scriptPtr)
{
    const uint64_t bytes = BYTES_PER_SCRIPT + BYTES_PER_CHARACTER * (uint64_t)scriptPtr->length;

    return bytes > SIZE_MAX ? SIZE_MAX : (size_t)bytes;
}

static void
LeaveRing(const Entry *entryPtr)
{
    entryPtr->newerPtr->olderPtr = entryPtr->olderPtr;
    entryPtr->olderPtr->newerPtr = entryPtr->newerPtr;
}

static void
JoinRingAsNewest(KeptScripts *keptPtr, Entry *entryPtr)
{
    entryPtr->newerPtr = &keptPtr->ends;
    entryPtr->olderPtr = keptPtr->ends.olderPtr;
    entryPtr->olderPtr->newerPtr = entryPtr;
    keptPtr->ends.olderPtr = entryPtr;
}

/* The core holds a script while it runs, so an entry can go at any time. */
static void
RemoveOldest(Cache *cachePtr)
{
    Entry *endsPtr = &cachePtr->keptPtr->ends;
    Entry *entryPtr = endsPtr->newerPtr;

    endsPtr->newerPtr = entryPtr->newerPtr;
    endsPtr->newerPtr->olderPtr = endsPtr;
    Tcl_DeleteHashEntry(entryPtr->hashEntryPtr);
    cachePtr->stats.entries--;
    cachePtr->stats.bytes -= EstimateBytes(entryPtr->scriptPtr);
    Tcl_DecrRefCount(entryPtr->scriptPtr);
    ckfree(entryPtr);
}

static void
EvictExcess(Cache *cachePtr)
{
    CacheStats *statsPtr = &cachePtr->stats;

    while (statsPtr->bytes > statsPtr->limit || statsPtr->entries > MOST_ENTRIES) {
        RemoveOldest(cachePtr);
        statsPtr->evictions++;
    }
}

/* Keeps a copy: the caller's value may next run in another context, or be used as a list. */
static Tcl_Obj *
Keep(Cache *cachePtr, const Tcl_Obj *scriptPtr, uint32_t hash)
{
    Entry *entryPtr = (Entry *)ckalloc(sizeof *entryPtr);
    Tcl_Obj *copyPtr = Tcl_NewStringObj(scriptPtr->bytes, scriptPtr->length);
    int isNew;

    Tcl_IncrRefCount(copyPtr);
    entryPtr->scriptPtr = copyPtr;
    entryPtr->hashEntryPtr =
        Tcl_CreateHashEntry(&cachePtr->keptPtr->byHash, UINT2PTR(hash), &isNew);
    Tcl_SetHashValue(entryPtr->hashEntryPtr, entryPtr);
    JoinRingAsNewest(cachePtr->keptPtr, entryPtr);
    cachePtr->stats.entries++;
    cachePtr->stats.bytes += EstimateBytes(copyPtr);
    EvictExcess(cachePtr);
    return copyPtr;
}

static bool
HasSameText(const Tcl_Obj *onePtr, const Tcl_Obj *otherPtr)
{
    return onePtr->length == otherPtr->length
           && memcmp(onePtr->bytes, otherPtr->bytes, (size_t)onePtr->length) == 0;
}

/* Returns the kept script with this text, or else the script itself. */
XV_NOINLINE static Tcl_Obj *
FindOrKeep(Cache *cachePtr, Tcl_Obj *scriptPtr)
{
    KeptScripts *keptPtr = cachePtr->keptPtr;
    const char *text = TclGetString(scriptPtr);
    const uint32_t hash = HashScript(cachePtr->iPtr->varFramePtr, text, (size_t)scriptPtr->length);
    Entry *entryPtr = FindInTable(&keptPtr->byHash, UINT2PTR(hash));

    if (entryPtr != NULL && HasSameText(entryPtr->scriptPtr, scriptPtr)) {
        LeaveRing(entryPtr);
        JoinRingAsNewest(keptPtr, entryPtr);
        return entryPtr->scriptPtr;
    }

    /* Of two texts with one hash, the first stays. */
    if (entryPtr != NULL || !WasSeen(keptPtr, hash)) {
        return scriptPtr;
    }
    if (EstimateBytes(scriptPtr) > cachePtr->stats.limit / LARGEST_SHARE) {
        cachePtr->stats.refused += WasSeen(keptPtr, hash + REFUSED) ? 0 : 1;
        return scriptPtr;
    }
    return Keep(cachePtr, scriptPtr, hash);
}

/*
 * For a script that has no code for the current frame: returns the value to evaluate in its place,
 * which may be the script itself. Pass it to TclNREvalObjEx at once, as nothing holds it for you.
 */
Tcl_Obj *
XvScriptToRun(Cache *cachePtr, Tcl_Obj *scriptPtr)
{
    if (cachePtr->stats.limit == 0) {
        return scriptPtr;
    }

    Tcl_Obj *runPtr = CacheIsOn(cachePtr) ? FindOrKeep(cachePtr, scriptPtr) : scriptPtr;

    if (runPtr != scriptPtr && runPtr->typePtr == xvBuiltins.byteCodeType
        && CodeFitsFrame(cachePtr->iPtr, ByteCodeOf(runPtr))) {
        cachePtr->stats.hits++;
    } else {
        cachePtr->stats.misses++;
    }
    return runPtr;
}

void
XvInitCache(Cache *cachePtr, Interp *iPtr)
{
    *cachePtr = (Cache){.iPtr = iPtr, .stats.limit = DEFAULT_LIMIT};
}

void
XvClearCache(Cache *cachePtr)
{
    if (CacheIsOn(cachePtr)) {
        while (cachePtr->stats.entries > 0) {
            RemoveOldest(cachePtr);
        }
        ForgetSeen(cachePtr->keptPtr);
    }
}

/* A cache that is off holds no memory. Its limit and its counts stay. */
void
XvSwitchCache(Cache *cachePtr, bool isOn)
{
    if (isOn && !CacheIsOn(cachePtr)) {
        KeptScripts *keptPtr = (KeptScripts *)ckalloc(sizeof *keptPtr);

        Tcl_InitHashTable(&keptPtr->byHash, TCL_ONE_WORD_KEYS);
        keptPtr->ends = (Entry){.newerPtr = &keptPtr->ends, .olderPtr = &keptPtr->ends};
        ForgetSeen(keptPtr);
        cachePtr->keptPtr = keptPtr;
    } else if (!isOn && CacheIsOn(cachePtr)) {
        XvClearCache(cachePtr);
        Tcl_DeleteHashTable(&cachePtr->keptPtr->byHash);
        ckfree(cachePtr->keptPtr);
        cachePtr->keptPtr = NULL;
    }
}

void
XvLimitCache(Cache *cachePtr, size_t limit)
{
    cachePtr->stats.limit = limit;
    EvictExcess(cachePtr);
}
