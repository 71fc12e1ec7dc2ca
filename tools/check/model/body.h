/* A body is text that runs in a frame of its own: a file, a procedure, a callback and so on. */

#ifndef XUPVAR_BODY_H
#define XUPVAR_BODY_H

#include "check/model/scriptWord.h"

/* A body with more computed names than this is taken to make any. */
#define MOST_PATTERNS 32

/* What a body does with a variable. In the order of `factNames`. */
typedef enum Fact {
    FACT_READ = 1 << 0,
    FACT_TESTED = 1 << 1,
    FACT_NAMED = 1 << 2,   /* It is unset, or passed by name to something that does not set it. */
    FACT_INDEXED = 1 << 3, /* It is used as an array. */
    FACT_PASSED = 1 << 4,  /* Its value goes to an object, or to a computed command. */

    /* From here on, a fact means that the variable can exist. */
    FACT_PARAMETER = 1 << 5,
    FACT_SET = 1 << 6,
    FACT_FILLED = 1 << 7, /* It is set as an array. */
    FACT_LOOP = 1 << 8,
    FACT_GLOBAL = 1 << 9,
    FACT_VARIABLE = 1 << 10,
    FACT_LINK = 1 << 11,
    FACT_MAYBE = 1 << 12 /* Something that is not understood has its name, and may set it. */
} Fact;

typedef struct Spot {
    Tcl_Size line;
    Text command;
} Spot;

typedef struct Body {
    struct Body *parentPtr; /* The one that it is written in. */
    Tcl_Size index;         /* Among the bodies of its text. */
    const char *kind;       /* program.tcl lists them. */
    Tcl_Obj *namespacePtr;
    Tcl_Obj *fieldsPtr; /* The dict that describes it, so far. */
    Tcl_Obj *notesPtr;
    Tcl_HashTable *constantsPtr; /* Shared by all bodies of a text. */
    Tcl_HashTable variables;
    Tcl_Obj *patternsPtr; /* The computed names that it makes, for [string match]... */
    size_t patternTimes[MOST_PATTERNS + 1]; /* ...and the clock at each. */
    bool hasComputedCall;
    bool isCertain;
    Text procedure;      /* For a report: its own name, or that of the body around it. */
    Tcl_HashTable noted; /* The signatures that want one note in a body, and have it. */

    /* Counts commands, to tell a read before a write. It stops in loops, which have no order. */
    size_t clock;
    size_t loopDepth;
} Body;

MODULE_SCOPE void XvInitBody(Body *bodyPtr, const char *kind, Tcl_Obj *namespacePtr);
MODULE_SCOPE void XvNoteVariable(Body *bodyPtr, Text name, unsigned facts, const Spot *spotPtr);
MODULE_SCOPE void XvNotePattern(Body *bodyPtr, Text pattern);
MODULE_SCOPE Tcl_Obj *XvConstant(const Body *bodyPtr, const char *string);
MODULE_SCOPE Tcl_Obj *XvFinishBody(Body *bodyPtr);

static inline void
AddKey(const Body *bodyPtr, Tcl_Obj *dictPtr, const char *key, Tcl_Obj *valuePtr)
{
    (void)Tcl_DictObjPut(NULL, dictPtr, XvConstant(bodyPtr, key), valuePtr);
}

static inline void
Describe(const Body *bodyPtr, const char *key, Tcl_Obj *valuePtr)
{
    AddKey(bodyPtr, bodyPtr->fieldsPtr, key, valuePtr);
}

static inline bool
IsKind(const Body *bodyPtr, const char *kind)
{
    return strcmp(bodyPtr->kind, kind) == 0;
}

#endif
