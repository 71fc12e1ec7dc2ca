#ifndef XUPVAR_EVAL_H
#define XUPVAR_EVAL_H

#include "cache/cache.h"
#include "eval/split.h"

typedef struct Evaluator {
    Interp *iPtr;
    Cache *cachePtr;
    Splitter splitter;
    Tcl_Obj *lastContextPtr; /* See XvKeepCall. */
} Evaluator;

MODULE_SCOPE int XvNREvalWords(Evaluator *evaluatorPtr, CallFrame *framePtr, Tcl_Size objc,
                               Tcl_Obj *const objv[]);
MODULE_SCOPE int XvNREvalPlainly(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr);

#endif
