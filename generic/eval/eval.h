#ifndef XUPVAR_EVAL_H
#define XUPVAR_EVAL_H

#include "cache/cache.h"
#include "eval/split.h"

typedef struct Evaluator {
    Interp *iPtr;
    Cache cache;
    Splitter splitter;
} Evaluator;

MODULE_SCOPE int XvNREvalWords(Evaluator *evaluatorPtr, CallFrame *framePtr, Tcl_Size objc,
                               Tcl_Obj *const objv[]);
MODULE_SCOPE int XvNREvalPlainly(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr);

/* Whether an option asks for more than the core's own compiled [uplevel] would do. */
static inline bool
KeepsAnything(const Evaluator *evaluatorPtr)
{
    return evaluatorPtr->splitter.keepsValues || CacheIsOn(&evaluatorPtr->cache);
}

#endif
