/* What the monitor keeps for one interpreter, and how it tells the rules a fact. */

#ifndef XUPVAR_FACTS_H
#define XUPVAR_FACTS_H

#include "common/frames.h"
#include "common/log.h"
#include "common/site.h"

/* How closely the calls are watched. */
typedef enum Watch {
    WATCH_COUNT,    /* They are only counted by site, and run as they do unwatched. */
    WATCH_CHECK,    /* They are searched for mistakes. */
    WATCH_PROFILE,  /* Both. */
    WATCH_TRACEBACK /* Only what can explain an error is noted, and there is no log. */
} Watch;

typedef struct Monitor {
    Interp *iPtr;
    Watch watch;
    Log log;
    Sites *sitesPtr;
    Tcl_HashTable records; /* From a FactKey to its Record. */
    Tcl_Obj *factsPtr;     /* Without a log, the list of the facts so far; held. */
    Site *breakSitePtr;    /* The last [uplevel] that [break] or [continue] left; held... */
    Tcl_WideInt breakTime; /* ...and the count of commands at that time. */
} Monitor;

/* Facts that have one key are the same. Only the first is described, and the rest are counted. */
typedef struct FactKey {
    const char *what; /* A string constant. tools/check/rules/run.tcl lists them. */
    Site *sitePtr;    /* Without one, nothing is noted. */
    size_t variant;   /* Tells a few cases apart, such as the calling procedures. */
    size_t textHash;  /* The hash of the name or script that the fact is about; or 0. */
} FactKey;

MODULE_SCOPE bool XvIsNewFact(Monitor *monitorPtr, FactKey key);
MODULE_SCOPE void XvLogFact(Monitor *monitorPtr, FactKey key, Tcl_Obj *factPtr);
MODULE_SCOPE void XvAddFrame(Tcl_Obj *dictPtr, const char *key, const CallFrame *framePtr,
                             Text text);
MODULE_SCOPE void XvCountCall(Monitor *monitorPtr, Site *sitePtr, bool hadToCompile);
MODULE_SCOPE void XvFreeRecords(Monitor *monitorPtr);

/* For the key of a fact. It is never 0. */
static inline size_t
HashOf(Text text)
{
    return (size_t)HashWithText(0, text) * 2 + 1;
}

/* Tells one pair of procedures from another, for the variant of a fact. */
static inline size_t
VariantOfFrames(const CallFrame *onePtr, const CallFrame *otherPtr)
{
    return (size_t)(uintptr_t)onePtr->procPtr * 2 + (size_t)(uintptr_t)otherPtr->procPtr * 62;
}

static inline void
AddSite(Tcl_Obj *dictPtr, const char *key, const Site *sitePtr)
{
    AddField(dictPtr, key, sitePtr != NULL ? sitePtr->placePtr : Tcl_NewObj());
}

#endif
