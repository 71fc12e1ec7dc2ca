/*
 * Appends a line to a file for each event, at once, so that nothing is lost however the
 * program ends. tools/common/log.tcl reads them.
 */

#include "check/monitor/log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

/*
 * Opens the file each time, so that the program's channels keep their numbers. It is not made
 * again once the tool has removed it.
 */
static void
WriteLine(const Log *logPtr, const char *event, const Tally *tallyPtr, Tcl_Obj *detailsPtr)
{
    Tcl_Obj *const words[] = {logPtr->idPtr,
                              Tcl_NewStringObj(event, -1),
                              Tcl_NewWideIntObj((Tcl_WideInt)tallyPtr->number),
                              Tcl_NewWideIntObj(tallyPtr->count),
                              Tcl_NewWideIntObj(tallyPtr->compilations),
                              detailsPtr != NULL ? detailsPtr : Tcl_NewObj()};
    Tcl_Obj *listPtr = Tcl_NewListObj(COUNT_OF(words), words);
    const int savedErrno = errno;
    const int descriptor = open(Tcl_DStringValue(&logPtr->path), O_WRONLY | O_APPEND);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "ab");

    /* Tcl's strings have no zero byte, so one ends the line. One write keeps it in one piece. */
    if (file != NULL) {
        const char *text = Tcl_GetString(listPtr);

        (void)setvbuf(file, NULL, _IONBF, 0);
        (void)fwrite(text, 1, strlen(text) + 1, file);
        (void)fclose(file);
    }
    errno = savedErrno;
    Tcl_DecrRefCount(listPtr);
}

void
XvWriteEvent(const Log *logPtr, const char *event, Tcl_Obj *detailsPtr)
{
    WriteLine(logPtr, event, &logPtr->calls, detailsPtr);
}

void
XvWriteCount(const Log *logPtr, Tally *tallyPtr)
{
    if (tallyPtr->writtenCount != tallyPtr->count) {
        tallyPtr->writtenCount = tallyPtr->count;
        WriteLine(logPtr, "count", tallyPtr, NULL);
    }
}

/* Announces something that is to be counted. The log owns the tally. */
Tally *
XvNewTally(Log *logPtr, const char *event, Tcl_Obj *detailsPtr)
{
    Tally *tallyPtr = (Tally *)ckalloc(sizeof *tallyPtr);

    *tallyPtr = (Tally){.number = logPtr->tallyList == NULL ? 1 : logPtr->tallyList->number + 1,
                        .nextPtr = logPtr->tallyList};
    logPtr->tallyList = tallyPtr;
    WriteLine(logPtr, event, tallyPtr, detailsPtr);
    return tallyPtr;
}

/* Writes the exact counts, and that the interpreter has come to its end. */
void
XvFlushLog(Log *logPtr)
{
    for (Tally *tallyPtr = logPtr->tallyList; tallyPtr != NULL; tallyPtr = tallyPtr->nextPtr) {
        XvWriteCount(logPtr, tallyPtr);
    }
    XvWriteEvent(logPtr, "end", NULL);
}

void
XvOpenLog(Log *logPtr, Interp *iPtr, const char *path)
{
    Tcl_Time now;

    Tcl_GetTime(&now);
    *logPtr = (Log){.tallyList = NULL};
    AssignObj(&logPtr->idPtr,
              Tcl_ObjPrintf("%ld-%lx-%ld.%ld", (long)getpid(), (unsigned long)(uintptr_t)iPtr,
                            (long)now.sec, now.usec));
    (void)Tcl_UtfToExternalDString(NULL, path, -1, &logPtr->path);
    XvWriteEvent(logPtr, "start", Tcl_GetVar2Ex(PublicInterp(iPtr), "::tcl_library", NULL, 0));

    Tcl_Obj *scriptPtr = Tcl_GetStartupScript(NULL);

    /* A copy, so that the shell's own value gets no type. */
    if (scriptPtr != NULL) {
        Tcl_Obj *copyPtr = NewHeldString(Tcl_GetString(scriptPtr));
        Tcl_Obj *fullPtr = Tcl_GetParent(PublicInterp(iPtr)) == NULL
                               ? Tcl_FSGetNormalizedPath(NULL, copyPtr)
                               : NULL;

        if (fullPtr != NULL) {
            XvWriteEvent(logPtr, "file", fullPtr);
        }
        Tcl_DecrRefCount(copyPtr);
    }
}

void
XvCloseLog(Log *logPtr)
{
    while (logPtr->tallyList != NULL) {
        Tally *tallyPtr = logPtr->tallyList;

        logPtr->tallyList = tallyPtr->nextPtr;
        ckfree(tallyPtr);
    }
    Tcl_DStringFree(&logPtr->path);
    Tcl_DecrRefCount(logPtr->idPtr);
}
