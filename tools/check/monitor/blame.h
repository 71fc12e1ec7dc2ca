#ifndef XUPVAR_BLAME_H
#define XUPVAR_BLAME_H

#include "check/monitor/finding.h"

/* A name that a helper has taken to one frame, though it was meant for another. */
typedef struct Misdirection {
    const char *what; /* As in a Charge. */
    Site *sitePtr;    /* The helper's [upvar] or [uplevel]. */
    const CallFrame *helperPtr;
    const CallFrame *reachedPtr;
    const CallFrame *meantPtr;
    Text name;
    size_t shownBy; /* The index of the Charge. */
} Misdirection;

MODULE_SCOPE Finding *XvSuspectFrame(Checker *checkerPtr, Misdirection misdirection,
                                     Traceback *tracebackPtr);

#endif
