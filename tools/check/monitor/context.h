/* What the checker keeps for one interpreter. */

#ifndef XUPVAR_CONTEXT_H
#define XUPVAR_CONTEXT_H

#include "check/monitor/log.h"
#include "common/tracer.h"

#define MOST_PENDING 8
#define MOST_MISSES 32

/* How closely the calls are watched. */
typedef enum Watch {
    WATCH_COUNT,    /* They are only counted by site, and run as they do unwatched. */
    WATCH_CHECK,    /* They are searched for mistakes. */
    WATCH_PROFILE,  /* Both. */
    WATCH_TRACEBACK /* There is no checker, and only errors are followed. */
} Watch;

typedef struct Checker {
    Interp *iPtr;
    Watch watch;
    Log log;
    Sites *sitesPtr;
    Tcl_HashTable records; /* finding.c: what has become of each suspicion. */

    struct Finding *pending[MOST_PENDING]; /* pending.c: those that wait on an error. */
    size_t nextPending;

    struct Miss *misses[MOST_MISSES]; /* misses.c */
    size_t nextMiss;

    struct Stray *strayList; /* strays.c */
    bool hasResolver;
    const Proc *linkerPtr; /* The procedure whose [upvar] is looking a name up just now. */

    struct Notes *notesList; /* notes.c */

    Site *breakSitePtr;    /* The [uplevel] that [break] or [continue] has left last... */
    Tcl_WideInt breakTime; /* ...and the count of commands at that time. */
} Checker;

#endif
