#ifndef XUPVAR_FINDING_H
#define XUPVAR_FINDING_H

#include "check/monitor/context.h"
#include "check/monitor/text.h"

/* What makes two findings the same. */
typedef struct Charge {
    const char *what; /* A string constant, which tools/check/kinds.tcl knows. */
    Site *sitePtr;
    Site *culpritPtr; /* Another command that has a part in it, or NULL. */
    size_t index;     /* Which of the site's words is meant, if that matters; or the following. */
} Charge;

/* That somebody has had a use for a variable excuses its site, but not from a failure. */
enum {
    SHOWN_BY_DISUSE,
    SHOWN_BY_FAILURE
};

/* A mistake that is yet to be proved. */
typedef struct Finding {
    Checker *checkerPtr;
    size_t refCount;
    struct Record *recordPtr;
    Tcl_Obj *factsPtr;       /* A dict. */
    Snapshot *snapshotPtr;   /* The calls that led to it, or else... */
    Traceback *tracebackPtr; /* ...the error that shows it. */
    bool isProved;

    /* For pending.c. */
    Tcl_Obj *messagePtr;
    Tcl_Size depth;
    const struct Uplevel *scriptPtr; /* Only an address. */
} Finding;

MODULE_SCOPE bool XvIsWorthTrying(Checker *checkerPtr, Charge charge);
MODULE_SCOPE Finding *XvSuspect(Checker *checkerPtr, Charge charge, Traceback *tracebackPtr);
MODULE_SCOPE void XvAddFact(Finding *findingPtr, const char *key, Tcl_Obj *valuePtr);
MODULE_SCOPE void XvAddText(Finding *findingPtr, const char *key, Text text);
MODULE_SCOPE void XvAddFlag(Finding *findingPtr, const char *key, bool isSet);
MODULE_SCOPE void XvAddFrame(Finding *findingPtr, const char *key, const CallFrame *framePtr);
MODULE_SCOPE void XvProveAgain(Finding *findingPtr);
MODULE_SCOPE void XvProve(Finding *findingPtr);
MODULE_SCOPE void XvConclude(Finding *findingPtr);
MODULE_SCOPE void XvAcquit(Checker *checkerPtr, Charge charge);
MODULE_SCOPE Charge XvChargeOf(const Finding *findingPtr);
MODULE_SCOPE void XvAssignFinding(Finding **placePtr, Finding *findingPtr);
MODULE_SCOPE void XvReleaseFinding(Finding *findingPtr);
MODULE_SCOPE Tally *XvTallyOfSite(Checker *checkerPtr, Site *sitePtr);
MODULE_SCOPE void XvInitRecords(Checker *checkerPtr);
MODULE_SCOPE void XvFreeRecords(Checker *checkerPtr);

#endif
