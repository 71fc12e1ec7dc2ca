#ifndef XUPVAR_LONG_TEXT_H
#define XUPVAR_LONG_TEXT_H

#include "core/core.h"

/* A shorter text is simply copied each time. */
#define SHORTEST_LONG_TEXT 4096

/* What has been worked out about a long text. Each part is NULL until somebody asks for it. */
typedef enum TextNote {
    NOTE_SPELLING,      /* placing.c */
    NOTE_COMMAND_INDEX, /* commandIndex.c */
    NOTE_HIDDEN_LINES,  /* snapshot.c */
    TEXT_NOTES
} TextNote;

typedef struct LongText {
    size_t refCount;
    size_t serial;        /* No other of its interpreter has had it. */
    const char *original; /* Only an address. */
    Tcl_Size length;
    Tcl_Size countedLength; /* Where newlines were last counted to... */
    Tcl_Size newlines;      /* ...and how many there were. */
    struct {
        void *data;
        void (*free)(void *data);
    } notes[TEXT_NOTES];
    char text[];
} LongText;

MODULE_SCOPE LongText *XvLongText(Interp *iPtr, const char *text, Tcl_Size length,
                                  const char *running, Tcl_Size runningLength);
MODULE_SCOPE void XvAssignLongText(LongText **placePtr, LongText *textPtr);
MODULE_SCOPE void XvSetTextNote(LongText *textPtr, TextNote which, void *data,
                                void (*freeData)(void *data));
MODULE_SCOPE Tcl_Size XvNewlinesBefore(LongText *textPtr, Tcl_Size offset);

static inline Tcl_Size
CountNewlines(const char *text, Tcl_Size length)
{
    const char *const end = text + length;
    Tcl_Size count = 0;

    for (; (text = memchr(text, '\n', (size_t)(end - text))) != NULL; text++) {
        count++;
    }
    return count;
}

#endif
