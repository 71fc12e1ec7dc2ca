/* Compiled scripts, kept per calling context. */

#ifndef XUPVAR_SCRIPT_CACHE_H
#define XUPVAR_SCRIPT_CACHE_H

#include "xupvarInt.h"

/* scriptCode.c: one script's code, and whether it is as good as compiling again */

typedef struct ScriptCode {
    Tcl_Obj *holderPtr;    /* Ours alone: the text, with the bytecode. */
    Tcl_Obj *invokedNames; /* A list of the commands that had no compile procedure. */
    uint64_t nsId;         /* The bytecode knows its namespace by address only. */
    Tcl_Size cmdRefEpoch;
    bool showsLines; /* It calls out, so [info frame] can see its line numbers. */
} ScriptCode;

MODULE_SCOPE bool XvCompiledCleanly(const State *statePtr, const Tcl_Obj *scriptPtr);
MODULE_SCOPE bool XvCompileScript(State *statePtr, Tcl_Obj *scriptPtr, ScriptCode *codePtr);
MODULE_SCOPE bool XvInvokesCompiledCommand(Interp *iPtr, const ScriptCode *codePtr);
MODULE_SCOPE bool XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr);
MODULE_SCOPE void XvFreeScriptCode(ScriptCode *codePtr);

/* Gives an object the code of another with the same text. */
static inline void
XvShareCode(Tcl_Obj *fromPtr, Tcl_Obj *toPtr)
{
    ByteCodeOf(fromPtr)->refCount++;
    DropInternalRep(toPtr);
    toPtr->typePtr = fromPtr->typePtr;
    toPtr->internalRep = fromPtr->internalRep;
}

/*
 * The epochs change when a compiled command is changed or shadowed. None does
 * when an invoked name comes to mean a compiled command, so those are looked up.
 */
static inline bool
XvIsCodeCurrent(Interp *iPtr, const ScriptCode *codePtr)
{
    const Namespace *nsPtr = iPtr->varFramePtr->nsPtr;

    return CodeFitsFrame(iPtr, ByteCodeOf(codePtr->holderPtr))
           && codePtr->nsId == (uint64_t)nsPtr->nsId && codePtr->cmdRefEpoch == nsPtr->cmdRefEpoch
           && (codePtr->invokedNames->typePtr == NULL || !XvInvokesCompiledCommand(iPtr, codePtr));
}

/* Whether one of the code's literals has been run as a script, and has code of its own. */
static inline bool
XvHoldsScript(const ScriptCode *codePtr)
{
    const ByteCode *byteCodePtr = ByteCodeOf(codePtr->holderPtr);

    /* The last literal is the text. The empty one would outlive us anyway: all code has it. */
    for (Tcl_Size i = byteCodePtr->numLitObjects - 2; i >= 0; i--) {
        const Tcl_Obj *literalPtr = byteCodePtr->objArrayPtr[i];

        if (literalPtr->typePtr == codePtr->holderPtr->typePtr && literalPtr->length > 0) {
            return true;
        }
    }
    return false;
}

/* weigh.c */

MODULE_SCOPE size_t XvWeigh(const State *statePtr, Tcl_Obj *objPtr);

/* scriptCache.c and scriptTable.c */

typedef enum ScriptOrigin {
    SCRIPT_FROM_CALLER,
    SCRIPT_JUST_BUILT /* By us, so the core knows of no continuation lines in it. */
} ScriptOrigin;

typedef struct CacheStats {
    size_t entries;
    size_t bytes;
    size_t limit;
    uint64_t hits;
    uint64_t misses;
    uint64_t evictions;
} CacheStats;

typedef struct ScriptCache ScriptCache;
typedef struct Sighting Sighting;

MODULE_SCOPE ScriptCache *XvNewCache(void);
MODULE_SCOPE void XvDeleteCache(ScriptCache *cachePtr);
MODULE_SCOPE void XvClearCache(ScriptCache *cachePtr);
MODULE_SCOPE void XvLimitCache(ScriptCache *cachePtr, size_t limit);
MODULE_SCOPE const CacheStats *XvCacheStats(const ScriptCache *cachePtr);
MODULE_SCOPE Tcl_Obj *XvLookUpScript(State *statePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin);
MODULE_SCOPE Sighting *XvNoteMiss(State *statePtr, Tcl_Obj *scriptPtr, ScriptOrigin origin);
MODULE_SCOPE void XvForgetSighting(Sighting *sightingPtr);

#endif
