/* The checker's counts and findings, and its log. */

#include "inspect/checker.h"

#include <stdio.h>

#define MOST_COMMANDS 40

/* A count is written again when it has grown by this share, and at the end. */
#define UNWRITTEN_SHARE 16

/* Opens the file each time, so that the program's channels keep their numbers. */
static void
WriteLine(const Checker *checkerPtr, const char *event, const Tally *tallyPtr, Tcl_Obj *detailsPtr)
{
    Tcl_Obj *const words[] = {checkerPtr->idPtr,
                              Tcl_NewStringObj(event, -1),
                              Tcl_NewWideIntObj((Tcl_WideInt)tallyPtr->number),
                              Tcl_NewWideIntObj(tallyPtr->count),
                              Tcl_NewWideIntObj(tallyPtr->compilations),
                              detailsPtr != NULL ? detailsPtr : Tcl_NewObj()};
    Tcl_Obj *listPtr = Tcl_NewListObj(COUNT_OF(words), words);
    FILE *file = fopen(Tcl_DStringValue(&checkerPtr->path), "ab");

    /* Tcl's strings have no zero byte, so one ends the line. One write keeps it in one piece. */
    if (file != NULL) {
        const char *text = Tcl_GetString(listPtr);

        (void)setvbuf(file, NULL, _IONBF, 0);
        (void)fwrite(text, 1, strlen(text) + 1, file);
        (void)fclose(file);
    }
    Tcl_DecrRefCount(listPtr);
}

static void
WriteCount(const Checker *checkerPtr, Tally *tallyPtr)
{
    if (tallyPtr->writtenCount != tallyPtr->count) {
        tallyPtr->writtenCount = tallyPtr->count;
        WriteLine(checkerPtr, "count", tallyPtr, NULL);
    }
}

static inline void
Count(const Checker *checkerPtr, Tally *tallyPtr)
{
    if (++tallyPtr->count - tallyPtr->writtenCount > tallyPtr->writtenCount / UNWRITTEN_SHARE) {
        WriteCount(checkerPtr, tallyPtr);
    }
}

static void
WriteAllCounts(void *clientData)
{
    Checker *checkerPtr = clientData;
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&checkerPtr->tallies, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        WriteCount(checkerPtr, Tcl_GetHashValue(entryPtr));
    }
    WriteLine(checkerPtr, "end", &checkerPtr->calls, NULL);
}

static Tally *
NewTally(Checker *checkerPtr, Tcl_Obj *keyPtr, const char *event, Tcl_Obj *detailsPtr)
{
    Tally *tallyPtr = (Tally *)ckalloc(sizeof *tallyPtr);

    *tallyPtr = (Tally){.number = (size_t)checkerPtr->tallies.numEntries + 1};
    PutInTable(&checkerPtr->tallies, Tcl_GetString(keyPtr), tallyPtr);
    WriteLine(checkerPtr, event, tallyPtr, detailsPtr);
    return tallyPtr;
}

static Tcl_Obj *
NewCalls(Interp *iPtr, size_t mostSteps)
{
    Snapshot *snapshotPtr = XvTakeSnapshot(iPtr, false);
    Tcl_Obj *stepsPtr = XvNewBriefBacktrace(snapshotPtr, mostSteps, false);

    XvFreeSnapshot(snapshotPtr);
    return stepsPtr;
}

/* Returns the key and the place of the running command, both held. */
static Tcl_Obj *
NewKey(Interp *iPtr, const char *what, Tcl_Obj **placePtrPtr)
{
    Tcl_Obj *stepsPtr = NewCalls(iPtr, 1), *keyPtr = NewHeldString(what), **fields;
    Tcl_Size count;

    (void)Tcl_ListObjIndex(NULL, stepsPtr, 0, placePtrPtr);
    Tcl_IncrRefCount(*placePtrPtr);
    (void)Tcl_ListObjGetElements(NULL, *placePtrPtr, &count, &fields);

    const bool hasFile = Tcl_GetString(fields[1])[0] != '\0';

    Tcl_AppendPrintfToObj(keyPtr, " %s %s %.*s", Tcl_GetString(fields[hasFile ? 1 : 7]),
                          Tcl_GetString(fields[3]), hasFile ? LONGEST_EXCERPT : 4,
                          Tcl_GetString(fields[5]));
    Tcl_DecrRefCount(stepsPtr);
    return keyPtr;
}

void
XvLogError(void *clientData, Traceback *tracebackPtr, Tcl_Obj *detailsPtr)
{
    (void)tracebackPtr;
    WriteLine(clientData, "error", &((Checker *)clientData)->calls, detailsPtr);
}

/* Returns the tally of the call's site if sites are counted, else NULL. */
Tally *
XvCountCall(Checker *checkerPtr)
{
    Count(checkerPtr, &checkerPtr->calls);
    if (checkerPtr->watch != WATCH_PROFILE || checkerPtr->iPtr->cmdFramePtr == NULL) {
        return NULL;
    }

    Tcl_Obj *placePtr;
    Tcl_Obj *keyPtr = NewKey(checkerPtr->iPtr, "site", &placePtr);
    Tally *tallyPtr = FindInTable(&checkerPtr->tallies, Tcl_GetString(keyPtr));

    if (tallyPtr == NULL) {
        tallyPtr = NewTally(checkerPtr, keyPtr, "site", placePtr);
    }
    Tcl_DecrRefCount(placePtr);
    Tcl_DecrRefCount(keyPtr);
    return tallyPtr;
}

void
XvCountAtSite(Checker *checkerPtr, Tally *sitePtr, bool hadToCompile)
{
    if (sitePtr != NULL) {
        sitePtr->compilations += hadToCompile;
        Count(checkerPtr, sitePtr);
    }
}

/* Findings */

/* Starts a finding about the running command, and perhaps about a procedure that called it. */
Finding
XvSuspect(Checker *checkerPtr, const char *what, const CallFrame *culpritPtr)
{
    Tcl_Obj *placePtr;
    const Finding finding = {NewKey(checkerPtr->iPtr, what, &placePtr), NewHeldString("")};

    XvAddDetail(&finding, "what", Tcl_NewStringObj(what, -1));
    XvAddDetail(&finding, "site", placePtr);
    Tcl_DecrRefCount(placePtr);
    if (culpritPtr != NULL) {
        XvAddDetail(&finding, "culprit", XvNewFrameName(culpritPtr));
        XvAddDetail(&finding, "culpritLevel", Tcl_NewWideIntObj(culpritPtr->level));
        Tcl_AppendPrintfToObj(finding.keyPtr, " %lx",
                              (unsigned long)(uintptr_t)culpritPtr->procPtr);
    }
    return finding;
}

void
XvAddDetail(const Finding *findingPtr, const char *key, Tcl_Obj *valuePtr)
{
    (void)Tcl_ListObjAppendElement(NULL, findingPtr->detailsPtr, Tcl_NewStringObj(key, -1));
    (void)Tcl_ListObjAppendElement(NULL, findingPtr->detailsPtr, valuePtr);
}

void
XvAddText(const Finding *findingPtr, const char *key, Tcl_Obj *textPtr)
{
    const char *text = Tcl_GetString(textPtr);

    XvAddDetail(findingPtr, key, XvNewExcerpt(text, textPtr->length, LONGEST_EXCERPT));
}

bool
XvIsReported(Checker *checkerPtr, const Finding *findingPtr)
{
    return FindInTable(&checkerPtr->tallies, Tcl_GetString(findingPtr->keyPtr)) != NULL;
}

void
XvAddBacktrace(Checker *checkerPtr, const Finding *findingPtr)
{
    if (!XvIsReported(checkerPtr, findingPtr)) {
        XvAddDetail(findingPtr, "calls", NewCalls(checkerPtr->iPtr, MOST_COMMANDS));
    }
}

void
XvReport(Checker *checkerPtr, const Finding *findingPtr)
{
    Tally *tallyPtr = FindInTable(&checkerPtr->tallies, Tcl_GetString(findingPtr->keyPtr));

    Count(checkerPtr, tallyPtr != NULL ? tallyPtr
                                       : NewTally(checkerPtr, findingPtr->keyPtr, "finding",
                                                  findingPtr->detailsPtr));
}

void
XvFreeFinding(const Finding *findingPtr)
{
    Tcl_DecrRefCount(findingPtr->keyPtr);
    Tcl_DecrRefCount(findingPtr->detailsPtr);
}

/* Beginning and end */

Checker *
XvNewChecker(Interp *iPtr, const char *path, Watch watch)
{
    Checker *checkerPtr = (Checker *)ckalloc(sizeof *checkerPtr);
    Tcl_Time now;

    Tcl_GetTime(&now);
    *checkerPtr = (Checker){.iPtr = iPtr, .watch = watch};
    AssignObj(&checkerPtr->idPtr,
              Tcl_ObjPrintf("%ld-%lx-%ld.%ld", (long)getpid(), (unsigned long)(uintptr_t)iPtr,
                            (long)now.sec, now.usec));
    (void)Tcl_UtfToExternalDString(NULL, path, -1, &checkerPtr->path);
    Tcl_InitHashTable(&checkerPtr->tallies, TCL_STRING_KEYS);
    Tcl_InitHashTable(&checkerPtr->madeVars, TCL_ONE_WORD_KEYS);
    Tcl_CreateThreadExitHandler(WriteAllCounts, checkerPtr);
    WriteLine(checkerPtr, "start", &checkerPtr->calls,
              Tcl_GetVar2Ex(PublicInterp(iPtr), "::tcl_library", NULL, 0));
    return checkerPtr;
}

void
XvDeleteChecker(Checker *checkerPtr)
{
    Tcl_HashSearch search;

    Tcl_DeleteThreadExitHandler(WriteAllCounts, checkerPtr);
    WriteAllCounts(checkerPtr);
    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&checkerPtr->tallies, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        ckfree(Tcl_GetHashValue(entryPtr));
    }
    Tcl_DeleteHashTable(&checkerPtr->tallies);
    Tcl_DeleteHashTable(&checkerPtr->madeVars);
    Tcl_DStringFree(&checkerPtr->path);
    Tcl_DecrRefCount(checkerPtr->idPtr);
    ckfree(checkerPtr);
}
