#ifndef XUPVAR_CONTINUATION_H
#define XUPVAR_CONTINUATION_H

#include "inspect/snapshot.h"

/* A text with a space for each backslash, newline and the blanks after it, as Tcl reads it. */
typedef struct JoinedText {
    Tcl_DString text;
    Tcl_DString cuts; /* A Span for each: where it was, and how many bytes are saved by then. */
} JoinedText;

MODULE_SCOPE void XvJoinLines(JoinedText *joinedPtr, const char *text, Tcl_Size length);
MODULE_SCOPE Tcl_Size XvOffsetBeforeJoining(const JoinedText *joinedPtr, Tcl_Size offset);
MODULE_SCOPE void XvFreeJoinedText(JoinedText *joinedPtr);

#endif
