/* Tells quickly which command of the program's text is running, and which one has made a link. */

#include "common/site.h"

#include "eval/call.h"
#include "inspect/backtrace.h"
#include "inspect/fields.h"

/* A table of addresses gathers stale ones, and starts again when it has this many. */
#define MOST_ADDRESSES 16384

/* So many sites are kept in any case. */
#define FEWEST_SITES 1024

#define LONGEST_COMPARED 4096

/* Built scripts cannot be placed, and may never repeat. They may waste this many tries... */
#define FREE_TRIES 8
/* ...and this many more for each script that has been placed. */
#define TRIES_PER_SUCCESS 4

/* An address may be used again for other code, so some text of the code is compared as well. */
typedef struct Memo {
    Site *sitePtr; /* NULL if the code has no place. */
    const ByteCode *codePtr;
    const Proc *procPtr;
    const void *filePtr;
    Tcl_Size firstLine;
    Tcl_Size sourceLength;
    Tcl_Size offset;
    Tcl_Size length;
    char text[];
} Memo;

typedef struct Making {
    Site *sitePtr;
    const Var *targetPtr;
    const CallFrame *framePtr;
    const Proc *procPtr;
} Making;

static void
Empty(Tcl_HashTable *tablePtr)
{
    Tcl_HashSearch search;

    for (Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(tablePtr, &search); entryPtr != NULL;
         entryPtr = Tcl_NextHashEntry(&search)) {
        ckfree(Tcl_GetHashValue(entryPtr));
        Tcl_DeleteHashEntry(entryPtr);
    }
}

static void *
NewValue(Tcl_HashTable *tablePtr, const void *key, size_t size)
{
    void *formerPtr = FindInTable(tablePtr, key);
    void *valuePtr = ckalloc(size);

    if (formerPtr != NULL) {
        ckfree(formerPtr);
    } else if (tablePtr->numEntries >= MOST_ADDRESSES) {
        Empty(tablePtr);
    }
    PutInTable(tablePtr, key, valuePtr);
    return valuePtr;
}

static void
FreeNotes(Site *sitePtr)
{
    Tcl_DecrRefCount(sitePtr->placePtr);
    AssignObj(&sitePtr->notesPtr, NULL);
    if (sitePtr->notes != NULL) {
        ckfree(sitePtr->notes);
    }
}

/* The last step of a snapshot's backtrace, held. */
static Tcl_Obj *
NewLastStep(Interp *iPtr, const Snapshot *snapshotPtr)
{
    Tcl_Obj *stepsPtr = XvNewBriefBacktrace(iPtr, snapshotPtr, 1, false);
    Tcl_Obj *heldPtr = NULL;

    AssignObj(&heldPtr, ItemOf(stepsPtr, 0));
    Tcl_DecrRefCount(stepsPtr);
    return heldPtr;
}

/*
 * A program may read new files without end. So when there are many sites, those that nobody holds
 * go, with the addresses that lead to them. They are found again if they run again.
 */
static void
ForgetIdleSites(Sites *sitesPtr)
{
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&sitesPtr->byLink, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        Making *makingPtr = Tcl_GetHashValue(entryPtr);

        if (makingPtr->sitePtr != NULL) {
            makingPtr->sitePtr->isInUse = true;
        }
    }
    for (Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&sitesPtr->byPlace, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        Site *sitePtr = Tcl_GetHashValue(entryPtr);

        if (sitePtr->holdCount == 0 && !sitePtr->isInUse) {
            FreeNotes(sitePtr);
            ckfree(sitePtr);
            Tcl_DeleteHashEntry(entryPtr);
        } else {
            sitePtr->isInUse = false;
        }
    }
    Empty(&sitesPtr->byCode);
    sitesPtr->mostSites = 2 * sitesPtr->byPlace.numEntries + FEWEST_SITES;
}

/* Finds or makes the site of a snapshot's last step. NULL if its script has no place. */
Site *
XvSiteOfLastStep(Sites *sitesPtr, const Snapshot *snapshotPtr)
{
    Tcl_Obj *stepPtr = NewLastStep(sitesPtr->iPtr, snapshotPtr);
    Tcl_Obj **fields;
    Tcl_Size count;
    Tcl_DString key;

    /* The first three values are the file, the line and the command; the last is any body. */
    (void)Tcl_ListObjGetElements(NULL, stepPtr, &count, &fields);

    const bool hasFile = Tcl_GetString(fields[1])[0] != '\0';
    const bool isBody = LastStep(snapshotPtr)->isInOwnBody;

    Tcl_DStringInit(&key);
    Tcl_DStringAppendElement(&key, Tcl_GetString(fields[1]));
    Tcl_DStringAppendElement(&key, Tcl_GetString(fields[3]));
    Tcl_DStringAppendElement(&key, Tcl_GetString(fields[SITE_COMMAND_INDEX]));
    if (!hasFile) {
        Tcl_DStringAppendElement(&key, Tcl_GetString(fields[count - 1]));
    }

    Site *sitePtr = FindInTable(&sitesPtr->byPlace, Tcl_DStringValue(&key));

    if (sitePtr == NULL && (hasFile || isBody)) {
        if (sitesPtr->byPlace.numEntries >= sitesPtr->mostSites) {
            ForgetIdleSites(sitesPtr);
        }
        sitePtr = (Site *)ckalloc(sizeof *sitePtr);
        *sitePtr = (Site){.notes = NULL};
        AssignObj(&sitePtr->placePtr, stepPtr);
        PutInTable(&sitesPtr->byPlace, Tcl_DStringValue(&key), sitePtr);
    }
    Tcl_DStringFree(&key);
    Tcl_DecrRefCount(stepPtr);
    return sitePtr;
}

/* The site of a running command, by a search of those outside it. */
static Site *
Intern(Sites *sitesPtr, const CmdFrame *framePtr, const Place *placePtr)
{
    Interp *iPtr = sitesPtr->iPtr;
    CmdFrame *innermostPtr = iPtr->cmdFramePtr;
    const bool isBuilt = placePtr->filePtr == NULL
                         && (placePtr->codePtr == NULL || placePtr->codePtr->procPtr == NULL);

    if (isBuilt && sitesPtr->unplaced >= FREE_TRIES + TRIES_PER_SUCCESS * sitesPtr->placed) {
        return NULL;
    }
    iPtr->cmdFramePtr = (CmdFrame *)framePtr;

    Snapshot *snapshotPtr = XvTakeSnapshot(iPtr, false);

    iPtr->cmdFramePtr = innermostPtr;

    Site *sitePtr = XvSiteOfLastStep(sitesPtr, snapshotPtr);

    sitesPtr->placed += isBuilt && sitePtr != NULL;
    sitesPtr->unplaced += sitePtr == NULL;
    XvFreeSnapshot(snapshotPtr);
    return sitePtr;
}

static Site *
SiteInCode(Sites *sitesPtr, const CmdFrame *framePtr)
{
    const ByteCode *codePtr = framePtr->data.tebc.codePtr;
    const ExtCmdLoc *linesPtr = FindInTable(sitesPtr->iPtr->lineBCPtr, codePtr);
    Memo *memoPtr = FindInTable(&sitesPtr->byCode, framePtr->data.tebc.pc);

    if (linesPtr == NULL) {
        return NULL;
    }
    if (memoPtr != NULL && memoPtr->codePtr == codePtr && memoPtr->procPtr == codePtr->procPtr
        && memoPtr->filePtr == linesPtr->path && memoPtr->firstLine == linesPtr->start
        && memoPtr->sourceLength == codePtr->numSrcBytes
        && memcmp(memoPtr->text, codePtr->source + memoPtr->offset, (size_t)memoPtr->length) == 0) {
        return memoPtr->sitePtr;
    }

    const Place place = XvReadPlace(sitesPtr->iPtr, framePtr);

    if (place.length == 0) {
        return NULL;
    }

    /* Only its text tells a script without a file from another. */
    const bool isKnown = place.filePtr != NULL || codePtr->procPtr != NULL
                         || codePtr->numSrcBytes > LONGEST_COMPARED;
    const Tcl_Size whole = isKnown ? place.length : codePtr->numSrcBytes;
    const Tcl_Size length = whole < LONGEST_COMPARED ? whole : LONGEST_COMPARED;

    Site *sitePtr = Intern(sitesPtr, framePtr, &place);

    memoPtr = NewValue(&sitesPtr->byCode, framePtr->data.tebc.pc, sizeof(Memo) + (size_t)length);
    *memoPtr = (Memo){.sitePtr = sitePtr,
                      .codePtr = codePtr,
                      .procPtr = codePtr->procPtr,
                      .filePtr = linesPtr->path,
                      .firstLine = linesPtr->start,
                      .sourceLength = codePtr->numSrcBytes,
                      .offset = isKnown ? (Tcl_Size)(place.command - codePtr->source) : 0,
                      .length = length};
    memcpy(memoPtr->text, codePtr->source + memoPtr->offset, (size_t)length);
    return memoPtr->sitePtr;
}

/*
 * The site of a running command. One that was built has none, and gets that of the nearest
 * command outside it, with `*isExactPtr` false. NULL if there is none at all.
 */
Site *
XvSiteOf(Sites *sitesPtr, const CmdFrame *framePtr, bool *isExactPtr)
{
    *isExactPtr = true;
    for (; framePtr != NULL; framePtr = framePtr->nextPtr, *isExactPtr = false) {
        Site *sitePtr = NULL;

        if (framePtr->type == TCL_LOCATION_BC && CallOfFrame(framePtr) == NULL) {
            sitePtr = SiteInCode(sitesPtr, framePtr);
        } else if (framePtr->type == TCL_LOCATION_SOURCE && framePtr->line != NULL) {
            const Place place = XvReadPlace(sitesPtr->iPtr, framePtr);

            sitePtr = Intern(sitesPtr, framePtr, &place);
        }
        if (sitePtr != NULL) {
            return sitePtr;
        }
    }
    return NULL;
}

/* Notes a link that has just been made in the current frame. */
void
XvNoteLink(Sites *sitesPtr, const Var *linkPtr, Site *sitePtr)
{
    const CallFrame *framePtr = sitesPtr->iPtr->varFramePtr;
    Making *makingPtr = FindInTable(&sitesPtr->byLink, linkPtr);

    if (makingPtr == NULL) {
        makingPtr = NewValue(&sitesPtr->byLink, linkPtr, sizeof(Making));
    }
    *makingPtr = (Making){sitePtr, linkPtr->value.linkPtr, framePtr, framePtr->procPtr};
}

/* Where a link of a frame was made; NULL if that was not seen. */
Site *
XvSiteOfLink(Sites *sitesPtr, const Var *linkPtr, const CallFrame *framePtr)
{
    const Making *makingPtr = FindInTable(&sitesPtr->byLink, linkPtr);

    return makingPtr != NULL && makingPtr->targetPtr == linkPtr->value.linkPtr
                   && (!FrameHasLocals(framePtr)
                       || (makingPtr->framePtr == framePtr
                           && makingPtr->procPtr == framePtr->procPtr))
               ? makingPtr->sitePtr
               : NULL;
}

void
XvInitSites(Sites *sitesPtr, Interp *iPtr)
{
    *sitesPtr = (Sites){.iPtr = iPtr, .mostSites = FEWEST_SITES};
    Tcl_InitHashTable(&sitesPtr->byPlace, TCL_STRING_KEYS);
    Tcl_InitHashTable(&sitesPtr->byCode, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&sitesPtr->byLink, TCL_ONE_WORD_KEYS);
}

void
XvFreeSites(Sites *sitesPtr)
{
    Tcl_HashTable *const tables[] = {&sitesPtr->byPlace, &sitesPtr->byCode, &sitesPtr->byLink};
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&sitesPtr->byPlace, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        FreeNotes(Tcl_GetHashValue(entryPtr));
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        Empty(tables[i]);
        Tcl_DeleteHashTable(tables[i]);
    }
}
