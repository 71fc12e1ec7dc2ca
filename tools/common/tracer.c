/* Follows errors for the tools, and tells them what becomes of each. */

#include "common/tracer.h"

#include "common/background.h"
#include "common/failedTests.h"
#include "common/stretch.h"
#include "inspect/backtrace.h"
#include "inspect/fields.h"

/*
 * Programs try names with [catch], often thousands of times, and to describe the frames costs far
 * more than the error. So one that comes again, alike in all that HashOfError takes in, keeps the
 * description that it had.
 */
#define REPEATS_KEPT 127

typedef struct Repeat {
    uint64_t hash;
    Tcl_Obj *contextPtr; /* Held. */
} Repeat;

struct Tracer {
    Interp *iPtr;
    Sites *sitesPtr;
    Recorder *recorderPtr;
    Elements *elementsPtr;
    TracerClient client;
    TestWatch tests;
    Traceback *previousPtr; /* The last error that was caught; held. */
    bool awaitsReturn;      /* There is a callback for the end of the outermost script. */
    Repeat repeats[REPEATS_KEPT];
};

/* A new dict. "again" says that the error has been told of before, with the end "host". */
Tcl_Obj *
XvNewErrorDetails(Interp *iPtr, const Traceback *tracebackPtr, const char *end)
{
    Tcl_Obj *detailsPtr = XvNewBriefTraceback(iPtr, tracebackPtr);

    AddString(detailsPtr, "end", end);
    AddNumber(detailsPtr, "again", tracebackPtr->end != NULL);
    return detailsPtr;
}

static void
Report(const Tracer *tracerPtr, Traceback *tracebackPtr, const char *end)
{
    if (tracebackPtr->end == NULL
        || (strcmp(tracebackPtr->end, "host") == 0 && strcmp(end, "host") != 0)) {
        tracerPtr->client.onEnd(tracerPtr->client.clientData, tracebackPtr, end);
        tracebackPtr->end = end;
    }
}

static void
OnFailedTest(void *clientData, Traceback *tracebackPtr)
{
    Report(clientData, tracebackPtr, "test");
}

/* Errors that leave the outermost script */

static bool
IsOutermost(Interp *iPtr)
{
    return iPtr->numLevels == 0 && Tcl_GetParent(PublicInterp(iPtr)) == NULL;
}

/*
 * It is told at once, as a host may end without another word to Tcl. But a shell is left to print
 * its own message first; and so is an event loop, if the program has its own handler for that.
 */
static void
ReportReturn(const Tracer *tracerPtr, Traceback *tracebackPtr)
{
    const CmdFrame *framePtr = tracerPtr->iPtr->cmdFramePtr;
    const bool isInFile = framePtr != NULL && framePtr->type == TCL_LOCATION_SOURCE;

    tracerPtr->client.onLeaving(tracerPtr->client.clientData);
    if (isInFile ? Tcl_GetStartupScript(NULL) == NULL : !XvHasOwnHandler(tracerPtr->iPtr)) {
        Report(tracerPtr, tracebackPtr, isInFile ? "exit" : "host");
    }
}

static int
OnEndOfScript(void *data[], Tcl_Interp *interp, int result)
{
    Tracer *tracerPtr = data[0];
    Traceback *tracebackPtr = XvLatestTraceback(tracerPtr->recorderPtr);

    (void)interp;
    tracerPtr->awaitsReturn = false;
    if (result == TCL_ERROR && tracebackPtr != NULL) {
        ReportReturn(tracerPtr, tracebackPtr);
    }
    return result;
}

/*
 * Compiled code may still catch an error that it has logged, so its end is awaited. A trace of the
 * program's, unlike the one that has led here, may run a script within such code.
 */
static void
NoteLoggedOutermost(Tracer *tracerPtr, Traceback *tracebackPtr)
{
    Interp *iPtr = tracerPtr->iPtr;

    if (iPtr->activeVarTracePtr != NULL && iPtr->activeVarTracePtr->nextPtr != NULL) {
        return;
    }
    if (iPtr->execEnvPtr->callbackPtr == NULL) {
        ReportReturn(tracerPtr, tracebackPtr);
    } else if (!tracerPtr->awaitsReturn && iPtr->cmdFramePtr == NULL) {
        tracerPtr->awaitsReturn = true;
        Tcl_NRAddCallback(PublicInterp(iPtr), OnEndOfScript, tracerPtr, NULL, NULL, NULL);
    }
}

/* A shell names the file in errorInfo before it takes the error of its main script. */
static const char *
EndOfTakenError(const Interp *iPtr)
{
    const char *info = Tcl_GetString(iPtr->errorInfo), *lastLine = strrchr(info, '\n');

    return (lastLine != NULL ? strncmp(lastLine, "\n    (file \"", 12) == 0
                             : strncmp(info, "couldn't read file", 18) == 0)
               ? "exit"
               : "host";
}

/* Another shell may just exit, with the error that it has got back still in the interpreter. */
static void
OnExit(void *clientData)
{
    const Tracer *tracerPtr = clientData;
    Interp *iPtr = tracerPtr->iPtr;
    Traceback *tracebackPtr = XvLatestTraceback(tracerPtr->recorderPtr);

    if (tracebackPtr != NULL && IsOutermost(iPtr) && iPtr->cmdFramePtr == NULL
        && iPtr->errorInfo != NULL) {
        Report(tracerPtr, tracebackPtr, "exit");
    }
}

/* The events of an error */

/* A program may put the message of an error that it has caught into one of its own. */
static bool
QuotesPrevious(const Tracer *tracerPtr, const Traceback *tracebackPtr)
{
    const Traceback *previousPtr = tracerPtr->previousPtr;

    return previousPtr != NULL && (previousPtr->contextPtr != NULL || previousPtr->causePtr != NULL)
           && previousPtr->messagePtr->length > 0 && !XvIsCoresError(tracerPtr->iPtr)
           && strstr(tracebackPtr->messagePtr->bytes, previousPtr->messagePtr->bytes) != NULL;
}

/* Of the message, the last two commands, the running procedures, and any link. */
static uint64_t
HashOfError(const Interp *iPtr, const Traceback *tracebackPtr, const VarError *errorPtr)
{
    const Snapshot *snapshotPtr = tracebackPtr->snapshotPtr;
    uint64_t hash =
        HashWithText((uintptr_t)errorPtr->linkSitePtr, TextOfObj(tracebackPtr->messagePtr));

    for (size_t i = snapshotPtr->count; i > 0 && i + 2 > snapshotPtr->count; i--) {
        const Step *stepPtr = &snapshotPtr->steps[i - 1];

        hash = HashWithText(hash + (uint64_t)stepPtr->line,
                            (Text){CommandOfStep(snapshotPtr, stepPtr), stepPtr->command.length});
    }
    for (const CallFrame *framePtr = iPtr->framePtr; framePtr != NULL;
         framePtr = framePtr->callerPtr) {
        hash = hash * 131 + (uint64_t)framePtr->level + (uintptr_t)framePtr->procPtr;
    }
    return HashWithText(hash + (uint64_t)iPtr->varFramePtr->level,
                        TextOfObj(errorPtr->targetNamePtr));
}

static Tcl_Obj *
ContextOf(Tracer *tracerPtr, const Traceback *tracebackPtr, const VarError *errorPtr)
{
    const uint64_t hash = HashOfError(tracerPtr->iPtr, tracebackPtr, errorPtr);
    Repeat *repeatPtr = &tracerPtr->repeats[hash % REPEATS_KEPT];

    if (repeatPtr->hash != hash || repeatPtr->contextPtr == NULL) {
        repeatPtr->hash = hash;
        AssignObj(&repeatPtr->contextPtr,
                  tracerPtr->client.describe(tracerPtr->client.clientData, errorPtr));
    }
    return repeatPtr->contextPtr;
}

static void
OnArising(Tracer *tracerPtr, Traceback *tracebackPtr)
{
    Traceback *previousPtr = tracerPtr->previousPtr;
    VarError error = XvReadVarError(tracerPtr->sitesPtr, tracerPtr->elementsPtr);

    if (QuotesPrevious(tracerPtr, tracebackPtr)) {
        XvAssignTraceback(&tracebackPtr->causePtr,
                          previousPtr->causePtr != NULL ? previousPtr->causePtr : previousPtr);
    } else {
        tracerPtr->client.onArising(tracerPtr->client.clientData, tracebackPtr);
        AssignObj(&tracebackPtr->linkPtr, XvNewLinkNote(&error));
        AssignObj(&tracebackPtr->contextPtr, ContextOf(tracerPtr, tracebackPtr, &error));
    }
    XvFreeVarError(&error);
}

static void
OnSettling(Tracer *tracerPtr, Traceback *tracebackPtr)
{
    Interp *iPtr = tracerPtr->iPtr;

    if (XvIsBackgroundError(iPtr)) {
        Report(tracerPtr, tracebackPtr, "background");
    } else if (IsOutermost(iPtr) && iPtr->cmdFramePtr == NULL
               && iPtr->execEnvPtr->callbackPtr == NULL) {
        Report(tracerPtr, tracebackPtr, EndOfTakenError(iPtr));
    } else if (tracebackPtr->end == NULL) {
        XvAssignTraceback(&tracerPtr->previousPtr, tracebackPtr);
        XvNoteErrorInTest(&tracerPtr->tests, tracebackPtr);
        tracerPtr->client.onEnd(tracerPtr->client.clientData, tracebackPtr, "caught");
    }
}

static void
OnEvent(void *clientData, Traceback *tracebackPtr, ErrorEvent event, bool hasArisen)
{
    Tracer *tracerPtr = clientData;

    if (hasArisen) {
        OnArising(tracerPtr, tracebackPtr);
    }
    if (event == ERROR_SETTLED) {
        OnSettling(tracerPtr, tracebackPtr);
    } else if (IsOutermost(tracerPtr->iPtr)) {
        NoteLoggedOutermost(tracerPtr, tracebackPtr);
    }
}

Tracer *
XvNewTracer(Sites *sitesPtr, Recorder *recorderPtr, Elements *elementsPtr, TracerClient client)
{
    Tracer *tracerPtr = (Tracer *)ckalloc(sizeof *tracerPtr);

    *tracerPtr = (Tracer){
        .iPtr = sitesPtr->iPtr,
        .sitesPtr = sitesPtr,
        .recorderPtr = recorderPtr,
        .elementsPtr = elementsPtr,
        .client = client,
        .tests = {.iPtr = sitesPtr->iPtr, .onFailure = OnFailedTest, .clientData = tracerPtr}};
    XvListen(recorderPtr, OnEvent, tracerPtr);
    Tcl_CreateThreadExitHandler(OnExit, tracerPtr);
    return tracerPtr;
}

/* Only as its interpreter is deleted, which has by then deleted its variables and their traces. */
void
XvDeleteTracer(Tracer *tracerPtr)
{
    Tcl_DeleteThreadExitHandler(OnExit, tracerPtr);
    XvListen(tracerPtr->recorderPtr, NULL, NULL);
    XvForgetTestErrors(&tracerPtr->tests);
    XvAssignTraceback(&tracerPtr->previousPtr, NULL);
    for (size_t i = 0; i < REPEATS_KEPT; i++) {
        AssignObj(&tracerPtr->repeats[i].contextPtr, NULL);
    }
    ckfree(tracerPtr);
}
