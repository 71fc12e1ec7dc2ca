#ifndef XUPVAR_SPELLING_H
#define XUPVAR_SPELLING_H

#include "inspect/snapshot.h"

/* A literal word of a command, or an element of one. */
typedef struct Spelled {
    Span span; /* In the joined text, without the white space around it. */
    bool isElement;
    bool isQuoted; /* By braces or quotes. */
} Spelled;

typedef struct Spelling {
    Tcl_DString text; /* The command with its continuation lines joined, as its words have them. */
    Tcl_DString cuts; /* A Span for each: where it was joined, and how many bytes that saved. */
    Spelled *items;
    size_t count;
    const Spelled *runningPtr; /* For the caller: one that is known to run as a script. */
} Spelling;

MODULE_SCOPE void XvReadSpelling(Spelling *spellingPtr, const char *command, Tcl_Size length);
MODULE_SCOPE Tcl_Size XvOffsetBeforeJoining(const Spelling *spellingPtr, Tcl_Size offset);
MODULE_SCOPE void XvFreeSpelling(Spelling *spellingPtr);
MODULE_SCOPE Span XvTrimSpan(const char *text, Span span);

#endif
