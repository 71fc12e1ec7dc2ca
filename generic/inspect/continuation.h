#ifndef XUPVAR_CONTINUATION_H
#define XUPVAR_CONTINUATION_H

#include "inspect/snapshot.h"

/* A text with a space for each backslash, newline and the blanks after it, as Tcl reads it. */
typedef struct JoinedText {
    Tcl_DString text;
    Tcl_DString
        cuts; /* A Span for each: where it was joined, and how many bytes are saved by then. */
} JoinedText;

static inline size_t
CountCuts(const JoinedText *joinedPtr)
{
    return (size_t)Tcl_DStringLength(&joinedPtr->cuts) / sizeof(Span);
}

static inline Span
CutAt(const JoinedText *joinedPtr, size_t index)
{
    Span cut;

    memcpy(&cut, Tcl_DStringValue(&joinedPtr->cuts) + index * sizeof cut, sizeof cut);
    return cut;
}

MODULE_SCOPE void XvJoinLines(JoinedText *joinedPtr, const char *text, Tcl_Size length);
MODULE_SCOPE Tcl_Size XvOffsetBeforeJoining(const JoinedText *joinedPtr, Tcl_Size offset);
MODULE_SCOPE void XvFreeJoinedText(JoinedText *joinedPtr);

#endif
