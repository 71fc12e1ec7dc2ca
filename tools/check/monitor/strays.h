#ifndef XUPVAR_STRAYS_H
#define XUPVAR_STRAYS_H

#include "check/monitor/finding.h"
#include "check/monitor/text.h"

/* A variable that a helper has reached in a frame that had no use for the name. */
typedef struct StraySighting {
    Finding *findingPtr;
    CallFrame *framePtr;
    Text name;
    CallFrame *linkerPtr; /* The frame that has a link to it; NULL if a script has made it. */
    bool provesUnwritten; /* It is a mistake even if the helper only looks at it. */
} StraySighting;

MODULE_SCOPE void XvWatchStray(StraySighting sighting);
MODULE_SCOPE bool XvIsStray(const Checker *checkerPtr, const CallFrame *framePtr, Text name);
MODULE_SCOPE void XvNoteLinkForStrays(Checker *checkerPtr, const CallFrame *targetPtr, Text name);
MODULE_SCOPE void XvNoteUplevelForStrays(Checker *checkerPtr, const CallFrame *targetPtr);
MODULE_SCOPE void XvEndStrays(Checker *checkerPtr);

#endif
