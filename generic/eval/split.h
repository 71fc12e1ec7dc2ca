#ifndef XUPVAR_SPLIT_H
#define XUPVAR_SPLIT_H

#include "core/literalTable.h"

#define FEW_WORDS 16
#define INLINED_NAMES 64

/* What the calls of one interpreter share. */
typedef struct Splitter {
    Interp *iPtr;
    Tcl_Obj *emptyScriptPtr; /* Compiled; see NewCall in call.c. */
    Tcl_Obj *spareTextPtr;   /* NULL, or a lazy join that no call is using; held. */
    bool keepsValues;
    unsigned inlinedNames[INLINED_NAMES]; /* Hashes of names that were found to be inlined. */
} Splitter;

typedef struct Word {
    char *text; /* NULL if `valuePtr` is a kept value, which may have none. */
    Tcl_Size length;
    Tcl_Obj *valuePtr; /* What to pass on as it is, or NULL. */
} Word;

typedef struct Split {
    Tcl_Size count;
    Word *words;
    const Command *cmdPtr; /* What the first word names, or NULL. */
    bool keepsValues;
    bool mayInline; /* A command that the compiler would inline may be invoked. */
    Tcl_Size room;
    Word fewWords[FEW_WORDS];
    char name[256]; /* The text of the first word. */
} Split;

MODULE_SCOPE bool XvSplitCall(Splitter *splitterPtr, Tcl_Size objc, Tcl_Obj *const objv[],
                              Split *splitPtr);

/* Spares a script such as "set ..." the lookup of its command. A wrong yes only has it compiled. */
static inline bool
StartsWithInlinedName(const Splitter *splitterPtr, const char *text)
{
    unsigned hash = 0;

    while ((unsigned char)*text > ' ') {
        hash = HashLiteralStep(hash, *text++);
    }
    return splitterPtr->inlinedNames[hash % INLINED_NAMES] == hash;
}

static inline void
FreeSplit(Split *splitPtr)
{
    if (splitPtr->words != splitPtr->fewWords) {
        ckfree(splitPtr->words);
    }
}

#endif
