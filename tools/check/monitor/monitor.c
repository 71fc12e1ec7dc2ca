/* Starts and ends the watch on an interpreter, and logs what becomes of its errors. */

#include "check/monitor/monitor.h"

#include "check/monitor/errorContext.h"
#include "common/tracer.h"

/*
 * A [source] or an [eval] has just ended. In a procedure, what the body does not name itself is in
 * the frame's table, and will go with the frame.
 */
void
XvNoteEvaluation(Monitor *monitorPtr, const char *what)
{
    const CallFrame *framePtr = monitorPtr->iPtr->varFramePtr;
    const size_t count =
        framePtr->varTablePtr == NULL ? 0 : (size_t)framePtr->varTablePtr->table.numEntries;
    bool isExact;

    if (!FrameHasLocals(framePtr) || (count == 0 && strcmp(what, "evaluated") == 0)) {
        return;
    }

    const FactKey key = {what,
                         XvSiteOf(monitorPtr->sitesPtr, monitorPtr->iPtr->cmdFramePtr, &isExact),
                         (size_t)(uintptr_t)framePtr->procPtr, count + 1};

    if (XvIsNewFact(monitorPtr, key)) {
        Tcl_Obj *factPtr = Tcl_NewObj();

        XvAddFrame(factPtr, "reached", framePtr, TextOf(""));
        XvLogFact(monitorPtr, key, factPtr);
    }
}

/* A new dict: what the tracer says of an error, and its context or that of the error behind it. */
Tcl_Obj *
XvNewErrorFact(const Monitor *monitorPtr, Traceback *tracebackPtr, const char *end)
{
    Traceback *causePtr = tracebackPtr->causePtr != NULL ? tracebackPtr->causePtr : tracebackPtr;
    Tcl_Obj *factPtr = XvNewErrorDetails(monitorPtr->iPtr, tracebackPtr, end);

    if (causePtr != tracebackPtr) {
        AddField(factPtr, "cause", XvNewErrorDetails(monitorPtr->iPtr, causePtr, end));
    }
    if (causePtr->contextPtr != NULL) {
        XvAddNamesakes(monitorPtr->iPtr, &causePtr->contextPtr);
        AddField(factPtr, "context", causePtr->contextPtr);
    }
    return factPtr;
}

static Tcl_WideInt
NumberIn(Tcl_Obj *contextPtr, const char *key)
{
    Tcl_WideInt number = 0;

    if (contextPtr != NULL) {
        (void)Tcl_GetWideIntFromObj(NULL, FieldOf(contextPtr, key), &number);
    }
    return number;
}

/*
 * Correct code tries names with [catch]. So a caught error is only logged if its name is known in
 * another frame, and either the error has left the script that wrote the name there, or no link
 * was used.
 */
void
XvLogError(Monitor *monitorPtr, Traceback *tracebackPtr, const char *end)
{
    const CmdFrame *catcherPtr = monitorPtr->iPtr->cmdFramePtr;
    const bool hasLeftWriter = (catcherPtr == NULL ? 0 : catcherPtr->level) + 1
                               < NumberIn(tracebackPtr->contextPtr, "callDepth");

    if (strcmp(end, "caught") != 0) {
        XvWriteEvent(&monitorPtr->log, "error", XvNewErrorFact(monitorPtr, tracebackPtr, end));
    } else if (hasLeftWriter || NumberIn(tracebackPtr->contextPtr, "mayLackLink") != 0) {
        const FactKey key = {"caught",
                             XvSiteOfLastStep(monitorPtr->sitesPtr, tracebackPtr->snapshotPtr),
                             hasLeftWriter, HashOf(TextOfObj(tracebackPtr->messagePtr))};

        if (XvIsNewFact(monitorPtr, key)) {
            Tcl_Obj *factPtr = Tcl_NewObj();

            AddNumber(factPtr, "hasLeftWriter", hasLeftWriter);
            AddField(factPtr, "error", XvNewErrorFact(monitorPtr, tracebackPtr, end));
            XvLogFact(monitorPtr, key, factPtr);
        }
    }
}

static void
EndRun(void *clientData)
{
    XvFlushLog(&((Monitor *)clientData)->log);
}

/* Without a path there is no log. */
Monitor *
XvNewMonitor(Sites *sitesPtr, const char *path, Watch watch)
{
    Monitor *monitorPtr = (Monitor *)ckalloc(sizeof *monitorPtr);

    *monitorPtr = (Monitor){.iPtr = sitesPtr->iPtr, .watch = watch, .sitesPtr = sitesPtr};
    XvOpenLog(&monitorPtr->log, sitesPtr->iPtr, path);
    Tcl_InitHashTable(&monitorPtr->records, sizeof(FactKey) / sizeof(int));
    AssignObj(&monitorPtr->factsPtr, Tcl_NewObj());
    Tcl_CreateThreadExitHandler(EndRun, monitorPtr);
    return monitorPtr;
}

void
XvDeleteMonitor(Monitor *monitorPtr)
{
    Tcl_DeleteThreadExitHandler(EndRun, monitorPtr);
    EndRun(monitorPtr);
    XvFreeRecords(monitorPtr);
    XvCloseLog(&monitorPtr->log);
    AssignSite(&monitorPtr->breakSitePtr, NULL);
    AssignObj(&monitorPtr->factsPtr, NULL);
    ckfree(monitorPtr);
}
