#ifndef XUPVAR_CACHE_H
#define XUPVAR_CACHE_H

#include "core/core.h"

typedef struct CacheStats {
    size_t entries;
    size_t bytes;
    size_t limit;
    uint64_t hits;
    uint64_t misses;
    uint64_t evictions;
    uint64_t refused;
} CacheStats;

typedef struct Cache {
    Interp *iPtr;
    struct KeptScripts *keptPtr; /* NULL unless -keepscripts is on. */
    CacheStats stats;
} Cache;

MODULE_SCOPE void XvInitCache(Cache *cachePtr, Interp *iPtr);
MODULE_SCOPE void XvSwitchCache(Cache *cachePtr, bool isOn);
MODULE_SCOPE void XvClearCache(Cache *cachePtr);
MODULE_SCOPE void XvLimitCache(Cache *cachePtr, size_t limit);
MODULE_SCOPE Tcl_Obj *XvScriptToRun(Cache *cachePtr, Tcl_Obj *scriptPtr);

static inline bool
CacheIsOn(const Cache *cachePtr)
{
    return cachePtr->keptPtr != NULL;
}

#endif
