#ifndef XUPVAR_RUNNING_H
#define XUPVAR_RUNNING_H

#include "check/monitor/context.h"

/* A checked [uplevel] whose script is running. */
typedef struct Uplevel {
    Checker *checkerPtr;
    const CmdFrame *commandPtr;
    CallFrame *helperPtr;   /* The frame that it was called in... */
    CallFrame *targetPtr;   /* ...and the one that its level names. */
    Site *sitePtr;          /* May be NULL. */
    bool isExact;           /* The site is the command itself; see XvSiteOf. */
    struct Notes *notesPtr; /* May be NULL. */
    bool isPastOrigin;      /* The target is a procedure outside the one that wrote the script. */

    /* What the rules have put aside until the script is over; or NULL. */
    struct Misreading *misreadingPtr;
    struct Newcomers *newcomersPtr;
    struct Finding *shadowPtr;

    void (*onEnd)(struct Uplevel *uplevelPtr, int result);
} Uplevel;

MODULE_SCOPE Uplevel *XvBeginUplevel(const Uplevel *modelPtr);
MODULE_SCOPE Uplevel *XvUplevelIn(const Interp *iPtr, const CallFrame *framePtr);
MODULE_SCOPE bool XvIsRunningAt(const Interp *iPtr, const Site *sitePtr);

#endif
