/*
 * What the checker notes. It appends a line to a file for each event, at once, so
 * that nothing is lost however the program ends. tools/common/log.tcl reads them.
 */

#ifndef XUPVAR_CHECKER_H
#define XUPVAR_CHECKER_H

#include "inspect/backtrace.h"
#include "inspect/findVar.h"
#include "inspect/traceback.h"

/* A count that is written out now and then. */
typedef struct Tally {
    Tcl_WideInt count;
    Tcl_WideInt compilations;
    Tcl_WideInt writtenCount;
    size_t number; /* By which the file knows it. */
} Tally;

/* How closely the calls are watched. */
typedef enum Watch {
    WATCH_COUNT,    /* They are only counted, and run as they do unwatched. */
    WATCH_CHECK,    /* They are searched for mistakes. */
    WATCH_PROFILE,  /* And counted by site. */
    WATCH_TRACEBACK /* There is no checker, and only errors are followed. */
} Watch;

typedef struct Checker {
    Interp *iPtr;
    Tcl_DString path; /* In the system's encoding. */
    Tcl_Obj *idPtr;   /* Tells this interpreter's lines from others'. */
    Watch watch;
    bool hasMisplacedScript; /* For checkScript.c. */
    Tally calls;
    Tcl_HashTable tallies;  /* A finding's or a site's key to its Tally. */
    Tcl_HashTable madeVars; /* For checkLink.c. */
} Checker;

/* A mistake that is yet to be proved. */
typedef struct Finding {
    Tcl_Obj *keyPtr;     /* What makes it the same finding. */
    Tcl_Obj *detailsPtr; /* A dict. */
} Finding;

MODULE_SCOPE Checker *XvNewChecker(Interp *iPtr, const char *path, Watch watch);
MODULE_SCOPE void XvDeleteChecker(Checker *checkerPtr);
MODULE_SCOPE void XvLogError(void *clientData, Traceback *tracebackPtr, Tcl_Obj *detailsPtr);
MODULE_SCOPE Tally *XvCountCall(Checker *checkerPtr);
MODULE_SCOPE void XvCountAtSite(Checker *checkerPtr, Tally *sitePtr, bool hadToCompile);
MODULE_SCOPE Finding XvSuspect(Checker *checkerPtr, const char *what, const CallFrame *culpritPtr);
MODULE_SCOPE void XvAddDetail(const Finding *findingPtr, const char *key, Tcl_Obj *valuePtr);
MODULE_SCOPE void XvAddText(const Finding *findingPtr, const char *key, Tcl_Obj *textPtr);
MODULE_SCOPE void XvAddBacktrace(Checker *checkerPtr, const Finding *findingPtr);
MODULE_SCOPE bool XvIsReported(Checker *checkerPtr, const Finding *findingPtr);
MODULE_SCOPE void XvReport(Checker *checkerPtr, const Finding *findingPtr);
MODULE_SCOPE void XvFreeFinding(const Finding *findingPtr);

#endif
