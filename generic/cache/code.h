/* One script's bytecode, and whether running it is as good as compiling again. */

#ifndef XUPVAR_CODE_H
#define XUPVAR_CODE_H

#include "cache/commandNames.h"

typedef struct Code {
    Tcl_Obj *holderPtr;     /* Ours alone; it has the bytecode. */
    const Tcl_Obj *textPtr; /* The bytecode holds it. */
    size_t weight;
    Literals literals;
    CommandNames names;
    uint64_t nsId;   /* The bytecode knows its namespace by address only. */
    bool isSafe;     /* A safe interpreter compiles ensembles differently. */
    bool showsLines; /* It calls out, so [info frame] can see its line numbers. */
    bool needsDefaultPrecision;
} Code;

typedef enum Verdict {
    CODE_SUPPLIED,
    CODE_UNSUITABLE, /* For this call only. */
    CODE_INCOMPLETE, /* Compiling it again will tell what is missing. */
    CODE_STALE,
    CODE_UNCACHEABLE
} Verdict;

MODULE_SCOPE Verdict XvCompileCode(Code *codePtr, Interp *iPtr, Tcl_Obj *scriptPtr,
                                   size_t mostWeight);
MODULE_SCOPE Verdict XvReuseCode(Code *codePtr, Interp *iPtr, Tcl_Obj *scriptPtr,
                                 bool mayHideLines);
MODULE_SCOPE Verdict XvSettleCode(Code *codePtr);
MODULE_SCOPE void XvFreeCode(Code *codePtr);

/* Whether it is running, or a script object has it. */
static inline bool
CodeIsInUse(const Code *codePtr)
{
    return ByteCodeOf(codePtr->holderPtr)->refCount > 1;
}

#endif
