#ifndef XUPVAR_CODE_H
#define XUPVAR_CODE_H

#include "cache/commandNames.h"

typedef struct Code {
    Tcl_Obj *holderPtr;     /* An object that only the cache has, which holds the bytecode. */
    const Tcl_Obj *textPtr; /* The script's text, which is among the bytecode's literals. */
    size_t weight;
    Literals literals;
    CommandNames names;
    uint64_t nsId;   /* The bytecode knows its namespace by address only. */
    bool isSafe;     /* A safe interpreter compiles ensembles differently. */
    bool showsLines; /* The code runs commands, so [info frame] can see its lines. */
} Code;

typedef enum Verdict {
    CODE_SUPPLIED,
    CODE_UNSUITABLE, /* The code is good, but not for this run. */
    CODE_INCOMPLETE, /* A literal's form is unknown; compiling again will tell it. */
    CODE_STALE,
    CODE_UNCACHEABLE
} Verdict;

MODULE_SCOPE Verdict XvCompileCode(Code *codePtr, Interp *iPtr, Tcl_Obj *scriptPtr,
                                   size_t mostWeight);
MODULE_SCOPE Verdict XvReuseCode(Code *codePtr, Interp *iPtr, Tcl_Obj *scriptPtr,
                                 bool mayHideLines);
MODULE_SCOPE Verdict XvSettleCode(Code *codePtr);
MODULE_SCOPE void XvFreeCode(Code *codePtr);

/* Whether the code is running, or a script object has it. */
static inline bool
CodeIsInUse(const Code *codePtr)
{
    return ByteCodeOf(codePtr->holderPtr)->refCount > 1;
}

#endif
