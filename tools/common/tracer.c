/* Follows errors for the tools, and tells them of one that nobody handles. */

#include "common/tracer.h"

#include "inspect/backtrace.h"

#define LONGEST_MESSAGE 2000

static void
Report(const Tracer *tracerPtr, Traceback *tracebackPtr, const char *end)
{
    const Tcl_Obj *messagePtr = tracebackPtr->messagePtr;
    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("end", -1),
        Tcl_NewStringObj(end, -1),
        Tcl_NewStringObj("message", -1),
        XvNewExcerpt(messagePtr->bytes, messagePtr->length, LONGEST_MESSAGE),
        Tcl_NewStringObj("steps", -1),
        XvNewBriefBacktrace(tracebackPtr->snapshotPtr, SIZE_MAX, true),
        Tcl_NewStringObj("link", -1),
        tracebackPtr->linkPtr != NULL ? tracebackPtr->linkPtr : Tcl_NewObj(),
    };
    Tcl_Obj *detailsPtr = Tcl_NewListObj(COUNT_OF(fields), fields);

    Tcl_IncrRefCount(detailsPtr);
    tracebackPtr->isReported = true;
    tracerPtr->client.onUnhandled(tracerPtr->client.clientData, tracebackPtr, detailsPtr);
    Tcl_DecrRefCount(detailsPtr);
}

static bool
IsIdle(Interp *iPtr)
{
    return iPtr->cmdFramePtr == NULL && iPtr->numLevels == 0
           && Tcl_GetParent(PublicInterp(iPtr)) == NULL;
}

/* A shell takes such an error when nothing is running, after the core has named the file. */
static bool
HasEndedMainScript(Interp *iPtr)
{
    const char *info = Tcl_GetString(iPtr->errorInfo), *lastLine = strrchr(info, '\n');

    return IsIdle(iPtr)
           && (lastLine != NULL ? strncmp(lastLine, "\n    (file \"", 12) == 0
                                : strncmp(info, "couldn't read file", 18) == 0);
}

static void
OnEvent(void *clientData, Traceback *tracebackPtr, ErrorEvent event, const Place *failurePtr)
{
    Tracer *tracerPtr = clientData;
    const TracerClient *clientPtr = &tracerPtr->client;
    VarError error = {.namePtr = NULL};

    if (failurePtr != NULL) {
        error = XvReadVarError(tracerPtr->sitesPtr, tracerPtr->elementsPtr);
        AssignObj(&tracebackPtr->linkPtr, XvNewLinkNote(&error));
    }
    if (clientPtr->onEvent != NULL) {
        clientPtr->onEvent(clientPtr->clientData, tracebackPtr, failurePtr,
                           failurePtr != NULL ? &error : NULL);
    }
    XvFreeVarError(&error);
    if (event == ERROR_SETTLED && !tracebackPtr->isReported
        && HasEndedMainScript(tracerPtr->sitesPtr->iPtr)) {
        Report(tracerPtr, tracebackPtr, "exit");
    }
}

/* Another shell may just exit, with the error that it has got back still in the interpreter. */
static void
OnExit(void *clientData)
{
    const Tracer *tracerPtr = clientData;
    Interp *iPtr = tracerPtr->sitesPtr->iPtr;
    Traceback *tracebackPtr =
        IsIdle(iPtr) && iPtr->errorInfo != NULL ? XvLatestTraceback(tracerPtr->recorderPtr) : NULL;

    if (tracebackPtr != NULL && !tracebackPtr->isReported) {
        Report(tracerPtr, tracebackPtr, "exit");
    }
}

/* Tk's [bgerror] is no more the program's own than is the core's message. */
static bool
HasOwnHandler(Tcl_Interp *interp)
{
    Tcl_Command handler = Tcl_FindCommand(interp, "::bgerror", NULL, 0);
    Tcl_Command original = handler == NULL ? NULL : TclGetOriginalCommand(handler);

    return handler != NULL
           && (original == NULL
               || strncmp(((Command *)original)->nsPtr->fullName, "::tk::", 6) != 0);
}

/* The core's default handler: message options. */
static int
BackgroundObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    const Tracer *tracerPtr = clientData;
    Tcl_Obj *keyPtr = NewHeldString("-errorinfo"), *infoPtr = NULL;

    if (objc == 3 && !HasOwnHandler(interp)) {
        (void)Tcl_DictObjGet(NULL, objv[2], keyPtr, &infoPtr);
    }
    Tcl_DecrRefCount(keyPtr);

    Traceback *tracebackPtr =
        infoPtr == NULL ? NULL : XvFindTraceback(tracerPtr->recorderPtr, infoPtr);

    if (tracebackPtr != NULL && !tracebackPtr->isReported) {
        Report(tracerPtr, tracebackPtr, "background");
    }
    return tracerPtr->backgroundProc(NULL, interp, objc, objv);
}

Tracer *
XvNewTracer(Sites *sitesPtr, Recorder *recorderPtr, Elements *elementsPtr, TracerClient client)
{
    Tracer *tracerPtr = (Tracer *)ckalloc(sizeof *tracerPtr);
    Command *cmdPtr =
        (Command *)Tcl_FindCommand(PublicInterp(sitesPtr->iPtr), "::tcl::Bgerror", NULL, 0);

    *tracerPtr = (Tracer){.sitesPtr = sitesPtr,
                          .recorderPtr = recorderPtr,
                          .elementsPtr = elementsPtr,
                          .client = client};
    XvListen(recorderPtr, OnEvent, tracerPtr);
    Tcl_CreateThreadExitHandler(OnExit, tracerPtr);
    if (cmdPtr != NULL && cmdPtr->CORE_CLIENT_DATA == NULL && cmdPtr->CORE_NRE_PROC == NULL) {
        tracerPtr->backgroundProc = cmdPtr->CORE_OBJ_PROC;
        cmdPtr->CORE_OBJ_PROC = BackgroundObjCmd;
        cmdPtr->CORE_CLIENT_DATA = tracerPtr;
    }
    return tracerPtr;
}

/* Only as its interpreter is deleted. */
void
XvDeleteTracer(Tracer *tracerPtr)
{
    Tcl_DeleteThreadExitHandler(OnExit, tracerPtr);
    XvListen(tracerPtr->recorderPtr, NULL, NULL);
    ckfree(tracerPtr);
}
