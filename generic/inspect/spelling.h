#ifndef XUPVAR_SPELLING_H
#define XUPVAR_SPELLING_H

#include "inspect/continuation.h"

/* A literal word of a command, or an element of one. */
typedef struct Spelled {
    Span span; /* In the joined text, without the white space around it. */
    bool isElement;
    bool isQuoted; /* By braces or quotes. */
} Spelled;

typedef struct Spelling {
    JoinedText joined; /* The command, as its words have it. */
    Spelled *items;
    size_t count;
} Spelling;

MODULE_SCOPE void XvReadSpelling(Spelling *spellingPtr, const char *command, Tcl_Size length);
MODULE_SCOPE void XvFreeSpelling(Spelling *spellingPtr);
MODULE_SCOPE Span XvTrimSpan(const char *text, Span span);

#endif
