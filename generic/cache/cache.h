#ifndef XUPVAR_CACHE_H
#define XUPVAR_CACHE_H

#include "core/core.h"

typedef enum ScriptOrigin {
    SCRIPT_FROM_CALLER,
    SCRIPT_JUST_BUILT /* Joined by [xuplevel]: it has no continuation lines, and one run. */
} ScriptOrigin;

typedef struct CacheStats {
    size_t entries;
    size_t bytes;
    size_t limit;
    uint64_t hits;
    uint64_t misses;
    uint64_t evictions;
    uint64_t refused;
} CacheStats;

typedef struct Cache Cache;

MODULE_SCOPE void XvSupplyCode(Cache *cachePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin);

MODULE_SCOPE Cache *XvNewCache(Interp *iPtr);
MODULE_SCOPE void XvDeleteCache(Cache *cachePtr);
MODULE_SCOPE void XvClearCache(Cache *cachePtr);
MODULE_SCOPE void XvLimitCache(Cache *cachePtr, size_t limit);
MODULE_SCOPE const CacheStats *XvCacheStats(Cache *cachePtr);

#endif
