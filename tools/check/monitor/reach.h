/* One checked call of [upvar] or [uplevel], which reaches from one frame into another. */

#ifndef XUPVAR_REACH_H
#define XUPVAR_REACH_H

#include "check/monitor/facts.h"

typedef struct Reach {
    Monitor *monitorPtr;
    Site *sitePtr;        /* May be NULL. */
    Tcl_Obj *levelPtr;    /* NULL if there is none. */
    CallFrame *helperPtr; /* The frame that it was called in... */
    CallFrame *targetPtr; /* ...and the one that its level names. */
} Reach;

/* An [uplevel] whose script is running. */
typedef struct Uplevel {
    Reach reach;
    const CmdFrame *commandPtr;
    bool isAtSite;       /* The site is the command itself, and not one that has built it. */
    bool hasChangedData; /* See joinedValues.c. */
    Tcl_Obj *waitingPtr; /* A fact that is only logged if the script makes its word a variable. */
    FactKey waitingKey;
    Tcl_Size count;
    Tcl_Obj *words[]; /* The words of the script. */
} Uplevel;

#endif
