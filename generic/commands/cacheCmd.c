/* The words of [xupvar::cache]. */

#include "commands/cacheCmd.h"

#include "cache/cache.h"

/* Sizes are added without checks, so the limit stays well below SIZE_MAX. */
#define LARGEST_LIMIT ((Tcl_WideInt)1 << 30)

static Tcl_Obj *
NewStatsObj(const CacheStats *statsPtr)
{
    const struct {
        const char *key;
        uint64_t value;
    } fields[] = {{"entries", statsPtr->entries}, {"bytes", statsPtr->bytes},
                  {"limit", statsPtr->limit},     {"hits", statsPtr->hits},
                  {"misses", statsPtr->misses},   {"evictions", statsPtr->evictions},
                  {"refused", statsPtr->refused}};
    Tcl_Obj *dictPtr = Tcl_NewDictObj();

    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        (void)Tcl_DictObjPut(NULL, dictPtr, Tcl_NewStringObj(fields[i].key, -1),
                             Tcl_NewWideIntObj((Tcl_WideInt)fields[i].value));
    }
    return dictPtr;
}

static int
SetLimit(Tcl_Interp *interp, Cache *cachePtr, Tcl_Obj *wordPtr)
{
    Tcl_WideInt limit;
    double unwrapped;

    if (Tcl_GetWideIntFromObj(NULL, wordPtr, &limit) != TCL_OK
        || Tcl_GetDoubleFromObj(NULL, wordPtr, &unwrapped) != TCL_OK || unwrapped < 0
        || unwrapped > (double)LARGEST_LIMIT) {
        return XV_ERROR(interp,
                        Tcl_ObjPrintf("bad limit \"%s\": must be a number of bytes from 0 to %d",
                                      Tcl_GetString(wordPtr), (int)LARGEST_LIMIT),
                        "XUPVAR", "LIMIT");
    }
    XvLimitCache(cachePtr, (size_t)limit);
    return TCL_OK;
}

int
XvCacheObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    static const char *const subcommands[] = {"clear", "limit", "stats", NULL};
    enum {
        CLEAR,
        LIMIT,
        STATS
    };
    Cache *cachePtr = clientData;
    int subcommand;

    if (objc < 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "subcommand ?arg?");
        return TCL_ERROR;
    }
    if (Tcl_GetIndexFromObj(interp, objv[1], subcommands, "subcommand", TCL_EXACT, &subcommand)
        != TCL_OK) {
        return TCL_ERROR;
    }
    if (objc > (subcommand == LIMIT ? 3 : 2)) {
        Tcl_WrongNumArgs(interp, 2, objv, subcommand == LIMIT ? "?bytes?" : NULL);
        return TCL_ERROR;
    }
    if (subcommand == CLEAR) {
        XvClearCache(cachePtr);
    } else if (subcommand == STATS) {
        Tcl_SetObjResult(interp, NewStatsObj(&cachePtr->stats));
    } else if (objc == 3 && SetLimit(interp, cachePtr, objv[2]) != TCL_OK) {
        return TCL_ERROR;
    } else {
        Tcl_SetObjResult(interp, Tcl_NewWideIntObj((Tcl_WideInt)cachePtr->stats.limit));
    }
    return TCL_OK;
}
