/*
 * Appends a line to a file for each event, at once, so that nothing is lost however the
 * program ends. log.tcl reads them.
 */

#include "common/log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

/*
 * Opens the file each time, so that the program's channels keep their numbers. It is not made
 * again once the tool has removed it. Tcl's strings have no zero byte, so one ends the line, and
 * one write keeps it in one piece.
 */
static bool
Append(const char *path, const char *line)
{
    const int descriptor = open(path, O_WRONLY | O_APPEND);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "ab");

    if (file == NULL) {
        return false;
    }
    (void)setvbuf(file, NULL, _IONBF, 0);

    const bool isWritten = fwrite(line, strlen(line) + 1, 1, file) == 1;

    return fclose(file) == 0 && isWritten;
}

/*
 * Five words, and then the details as they are. If a line is lost, the file is marked by its mode:
 * that takes neither a descriptor nor room.
 */
static void
WriteLine(const Log *logPtr, const char *event, const Tally *tallyPtr, Tcl_Obj *detailsPtr)
{
    Tcl_Obj *const words[] = {logPtr->idPtr, Tcl_NewStringObj(event, -1),
                              Tcl_NewWideIntObj((Tcl_WideInt)tallyPtr->number),
                              Tcl_NewWideIntObj(tallyPtr->count),
                              Tcl_NewWideIntObj(tallyPtr->compilations)};
    Tcl_Obj *linePtr = Tcl_NewListObj(COUNT_OF(words), words);
    const int savedErrno = errno;
    const char *path = Tcl_DStringValue(&logPtr->path);

    Tcl_AppendToObj(linePtr, " ", 1);
    if (detailsPtr != NULL) {
        Tcl_IncrRefCount(detailsPtr);
        Tcl_AppendToObj(linePtr, Tcl_GetString(detailsPtr), -1);
        Tcl_DecrRefCount(detailsPtr);
    }
    if (path[0] != '\0' && !Append(path, Tcl_GetString(linePtr))) {
        (void)chmod(path, S_IRUSR | S_IWUSR | S_IXUSR);
    }
    errno = savedErrno;
    Tcl_DecrRefCount(linePtr);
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

/* With an empty path, nothing is written. */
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
    XvWriteEvent(logPtr, "version", Tcl_NewStringObj(TCL_VERSION, -1));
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
