#ifndef XUPVAR_SITE_H
#define XUPVAR_SITE_H

#include "inspect/snapshot.h"

/* Where a site's place, read as a list, has the first bytes of its command. */
#define SITE_COMMAND_INDEX 5

/* One command of the program's text. Unless it is held, it lasts until another is asked for. */
typedef struct Site {
    Tcl_Obj *placePtr; /* A step of XvNewBriefBacktrace. */
    size_t holdCount;
    bool isInUse; /* For site.c. */

    /* For whoever asks for sites: a block of memory and a held value, or NULL. They go with it. */
    void *notes;
    Tcl_Obj *notesPtr;
} Site;

/* Changes which site a place holds. Either may be NULL. */
static inline void
AssignSite(Site **placePtr, Site *sitePtr)
{
    if (sitePtr != NULL) {
        sitePtr->holdCount++;
    }
    if (*placePtr != NULL) {
        (*placePtr)->holdCount--;
    }
    *placePtr = sitePtr;
}

typedef struct Sites {
    Interp *iPtr;
    Tcl_HashTable byPlace; /* A file or procedure, a line and a command to their Site. */
    Tcl_HashTable byCode;  /* An instruction's address to its Memo. */
    Tcl_HashTable byLink;  /* A link's Var to its Making. */
    Tcl_Size mostSites;    /* Before the idle ones are forgotten. */
    size_t placed;         /* How often a script could be placed... */
    size_t unplaced;       /* ...and could not. */
} Sites;

MODULE_SCOPE void XvInitSites(Sites *sitesPtr, Interp *iPtr);
MODULE_SCOPE void XvFreeSites(Sites *sitesPtr);
MODULE_SCOPE Site *XvSiteOf(Sites *sitesPtr, const CmdFrame *framePtr, bool *isExactPtr);
MODULE_SCOPE Site *XvSiteOfLastStep(Sites *sitesPtr, const Snapshot *snapshotPtr);
MODULE_SCOPE void XvNoteLink(Sites *sitesPtr, const Var *linkPtr, Site *sitePtr);
MODULE_SCOPE Site *XvSiteOfLink(Sites *sitesPtr, const Var *linkPtr, const CallFrame *framePtr);

#endif
