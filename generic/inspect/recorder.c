/*
 * Records where each error arises.
 *
 * An error has no identity but its errorInfo. While it unwinds that only grows; once it is caught,
 * a script may raise it again with that value, or with text that begins the same way.
 */

#include "inspect/recorder.h"

#include "core/assocKeys.h"
#include "inspect/failure.h"
#include "inspect/fields.h"

/* How many caught errors can be recognised when they are raised again. */
#define MOST_CAUGHT 32

typedef struct Caught {
    Tcl_Obj *infoPtr; /* Held; NULL in an empty place. */
    Traceback *tracebackPtr;

    /* Where it was caught, to tell whether its message is raised again. */
    const Tcl_Obj *resultPtr;  /* Only an address; NULL if the catcher spells that text itself. */
    const CallFrame *framePtr; /* Only an address. */
    size_t depth;
} Caught;

struct Recorder {
    ErrorHook hook;
    bool isOn;
    Listener *listener;
    void *clientData;
    Traceback *latestPtr;
    Traceback *unwindingPtr;        /* The error that is under way, if any... */
    const Tcl_Obj *unwindingResult; /* Only an address. */
    Tcl_DString unwindingInfo;      /* ...and its errorInfo so far. */
    Caught caught[MOST_CAUGHT];     /* Newest first. */
    Caught fromChild;               /* The latest error to end in a child interpreter. */
};

static void
AssignCaught(Caught *caughtPtr, Tcl_Obj *infoPtr, Traceback *tracebackPtr)
{
    AssignObj(&caughtPtr->infoPtr, infoPtr);
    XvAssignTraceback(&caughtPtr->tracebackPtr, tracebackPtr);
}

/* Errors that have been caught */

/* Equal literals are one value, so such a procedure may raise that value without ever having seen
 * it. */
static bool
HasMessageInBody(const Proc *procPtr, const Tcl_Obj *messagePtr)
{
    const Tcl_Obj *bodyPtr = procPtr == NULL ? NULL : procPtr->bodyPtr;

    if (bodyPtr == NULL || bodyPtr->bytes == NULL || bodyPtr->length >= SHORTEST_LONG_TEXT) {
        return false;
    }
    for (const char *at = bodyPtr->bytes, *const end = at + bodyPtr->length;
         (at = FindText(at, (Tcl_Size)(end - at), messagePtr->bytes, messagePtr->length)) != NULL;
         at++) {
        if (at > bodyPtr->bytes && strchr(" \t{\"", at[-1]) != NULL
            && strchr(" \t\n;]}\"", at[messagePtr->length]) != NULL) {
            return true;
        }
    }
    return false;
}

/* Makes room by the oldest error whose errorInfo the program has let go of, if there is one. */
static void
NoteCaught(Recorder *recorderPtr, Tcl_Obj *infoPtr, Traceback *tracebackPtr)
{
    Caught *caught = recorderPtr->caught;
    size_t spare = MOST_CAUGHT - 1;

    if (caught[0].infoPtr == infoPtr) {
        return;
    }
    while (spare > MOST_CAUGHT / 2 && caught[spare].infoPtr != NULL
           && Tcl_IsShared(caught[spare].infoPtr)) {
        spare--;
    }
    spare = spare > MOST_CAUGHT / 2 ? spare : MOST_CAUGHT - 1;

    Caught newest = caught[spare];
    const Interp *iPtr = recorderPtr->hook.iPtr;

    AssignCaught(&newest, infoPtr, tracebackPtr);
    newest.resultPtr = HasMessageInBody(iPtr->framePtr->procPtr, tracebackPtr->messagePtr)
                           ? NULL
                           : recorderPtr->unwindingResult;
    newest.framePtr = iPtr->framePtr;
    newest.depth = RunningDepth(iPtr);
    memmove(&caught[1], &caught[0], spare * sizeof(Caught));
    caught[0] = newest;
}

/* For how many bytes some errorInfo is that of a caught error; 0 unless their origins are alike. */
static Tcl_Size
Likeness(const Caught *caughtPtr, Tcl_Obj *infoPtr)
{
    const char *one = Tcl_GetString(infoPtr);
    const char *other = Tcl_GetString(caughtPtr->infoPtr);
    Tcl_Size length = 0;

    while (one[length] != '\0' && one[length] == other[length]) {
        length++;
    }
    return length >= caughtPtr->tracebackPtr->headLength || other[length] == '\0' ? length : 0;
}

static Traceback *
FindByValue(const Recorder *recorderPtr, const Tcl_Obj *infoPtr)
{
    for (size_t i = 0; i < MOST_CAUGHT; i++) {
        if (recorderPtr->caught[i].infoPtr == infoPtr) {
            return recorderPtr->caught[i].tracebackPtr;
        }
    }
    return NULL;
}

/* The caught error that has this errorInfo, or one most like it; else NULL. */
static Traceback *
FindByInfo(const Recorder *recorderPtr, Tcl_Obj *infoPtr)
{
    Traceback *bestPtr = FindByValue(recorderPtr, infoPtr);
    Tcl_Size best = 0;

    if (bestPtr != NULL) {
        return bestPtr;
    }
    for (size_t i = 0; i < MOST_CAUGHT; i++) {
        const Caught *caughtPtr = &recorderPtr->caught[i];
        const Tcl_Size likeness =
            caughtPtr->tracebackPtr == NULL ? 0 : Likeness(caughtPtr, infoPtr);

        if (likeness > best) {
            best = likeness;
            bestPtr = caughtPtr->tracebackPtr;
        }
    }
    return bestPtr;
}

/* New errors */

/* The errorInfo that an error was raised with, or NULL. */
static Tcl_Obj *
GivenInfo(const Interp *iPtr)
{
    Tcl_Obj *infoPtr = iPtr->returnOpts == NULL ? NULL : FieldOf(iPtr->returnOpts, "-errorinfo");

    return infoPtr != NULL && Tcl_GetString(infoPtr)[0] != '\0' ? infoPtr : NULL;
}

/* Code raises a syntax error with the options that the compiler got, less the stack. */
static bool
IsSyntaxError(const Interp *iPtr)
{
    return FieldOf(iPtr->returnOpts, "-errorline") != NULL
           && FieldOf(iPtr->returnOpts, "-errorstack") == NULL;
}

static void
StartTraceback(Recorder *recorderPtr, ErrorEvent event)
{
    Interp *iPtr = recorderPtr->hook.iPtr;
    Traceback *tracebackPtr = (Traceback *)ckalloc(sizeof *tracebackPtr);
    const char *info = Tcl_GetString(iPtr->errorInfo);
    const Tcl_Obj *resultPtr = iPtr->objResultPtr;

    *tracebackPtr = (Traceback){.snapshotPtr = XvTakeSnapshot(iPtr, false),
                                .headLength = iPtr->errorInfo->length};
    AssignObj(&tracebackPtr->messagePtr,
              event == ERROR_LOGGED && resultPtr->bytes != NULL
                  ? Tcl_NewStringObj(resultPtr->bytes, resultPtr->length)
                  : Tcl_NewStringObj(info, (Tcl_Size)strcspn(info, "\n")));
    XvAssignTraceback(&recorderPtr->unwindingPtr, tracebackPtr);
}

/* An error that has come with its errorInfo arose further in than the core has logged. */
static void
AddInnerSteps(const Recorder *recorderPtr, Traceback *tracebackPtr, const Tcl_Obj *givenPtr)
{
    const Traceback *childsPtr = recorderPtr->fromChild.tracebackPtr;

    if (givenPtr != NULL && givenPtr == recorderPtr->fromChild.infoPtr) {
        XvAppendSnapshot(tracebackPtr->snapshotPtr, childsPtr->snapshotPtr);
        AssignObj(&tracebackPtr->linkPtr, childsPtr->linkPtr);
        AssignObj(&tracebackPtr->contextPtr, childsPtr->contextPtr);
        XvAssignTraceback(&tracebackPtr->causePtr, childsPtr->causePtr);
        tracebackPtr->isForeign = childsPtr->isForeign;
    } else {
        (void)XvAddStep(recorderPtr->hook.iPtr, tracebackPtr->snapshotPtr,
                        &(Place){.command = "", .line = 1}, false);
        tracebackPtr->isForeign = true;
    }
}

/* Following an error */

static bool
IsUnwinding(const Recorder *recorderPtr, Tcl_Obj *infoPtr, ErrorEvent event)
{
    const Tcl_Size length = Tcl_DStringLength(&recorderPtr->unwindingInfo);
    const char *info = Tcl_GetString(infoPtr);

    return recorderPtr->unwindingPtr != NULL && infoPtr->length >= length + (event == ERROR_LOGGED)
           && memcmp(info, Tcl_DStringValue(&recorderPtr->unwindingInfo), (size_t)length) == 0;
}

/* The caught error that is under way again, or NULL. C code may have put it aside meanwhile. */
static Traceback *
FindRaisedAgain(const Recorder *recorderPtr, Tcl_Obj *givenPtr, ErrorEvent event)
{
    const Interp *iPtr = recorderPtr->hook.iPtr;
    const Caught *childsPtr = &recorderPtr->fromChild;

    if (givenPtr == NULL) {
        return event == ERROR_SETTLED || !iPtr->resetErrorStack
                   ? FindByInfo(recorderPtr, iPtr->errorInfo)
                   : NULL;
    }
    return givenPtr == childsPtr->infoPtr && !childsPtr->tracebackPtr->isForeign
               ? FindByValue(recorderPtr, givenPtr)
               : FindByInfo(recorderPtr, givenPtr);
}

static bool
IsSameStep(const Snapshot *onePtr, const Snapshot *otherPtr, size_t index)
{
    const Step *oneStepPtr = &onePtr->steps[index], *otherStepPtr = &otherPtr->steps[index];

    return oneStepPtr->command.length == otherStepPtr->command.length
           && memcmp(CommandOfStep(onePtr, oneStepPtr), CommandOfStep(otherPtr, otherStepPtr),
                     (size_t)oneStepPtr->command.length)
                  == 0;
}

/*
 * Whether a new error is only a caught one's message, passed on. That is so for "error $message" in
 * the frame that has caught it; and for "return -code error $message", which shows at that frame's
 * call.
 */
static bool
IsPassedOn(const Interp *iPtr, const Caught *caughtPtr, const Traceback *newPtr)
{
    const Snapshot *snapshotPtr = newPtr->snapshotPtr;

    if (caughtPtr->resultPtr != iPtr->objResultPtr || caughtPtr->tracebackPtr == NULL
        || snapshotPtr->count == 0
        || strcmp(caughtPtr->tracebackPtr->messagePtr->bytes, newPtr->messagePtr->bytes) != 0) {
        return false;
    }

    const Step *failingPtr = LastStep(snapshotPtr);
    const char *command = CommandOfStep(snapshotPtr, failingPtr);

    if (caughtPtr->framePtr == iPtr->framePtr) {
        return failingPtr->command.length > 6
               && (strncmp(command, "error ", 6) == 0 || strncmp(command, "throw ", 6) == 0)
               && memchr(command, '$', (size_t)failingPtr->command.length) != NULL
               && !(caughtPtr->tracebackPtr->snapshotPtr->count == snapshotPtr->count
                    && IsSameStep(snapshotPtr, caughtPtr->tracebackPtr->snapshotPtr,
                                  snapshotPtr->count - 1));
    }
    return snapshotPtr->count <= caughtPtr->depth
           && caughtPtr->tracebackPtr->snapshotPtr->count > snapshotPtr->count
           && IsSameStep(snapshotPtr, caughtPtr->tracebackPtr->snapshotPtr, snapshotPtr->count - 1);
}

/* Makes `unwindingPtr` the error of an event. True if it has arisen just now. */
static bool
Identify(Recorder *recorderPtr, ErrorEvent event)
{
    Interp *iPtr = recorderPtr->hook.iPtr;
    const Logged logged = event == ERROR_LOGGED ? XvReadLogged(iPtr) : (Logged){.text = NULL};
    Tcl_Obj *givenPtr = GivenInfo(iPtr);
    const bool isSyntaxError = givenPtr != NULL && event == ERROR_LOGGED && IsSyntaxError(iPtr);
    Traceback *knownPtr =
        logged.isFirst || isSyntaxError ? NULL : FindRaisedAgain(recorderPtr, givenPtr, event);

    Tcl_DStringSetLength(&recorderPtr->unwindingInfo, 0);
    if (knownPtr != NULL) {
        XvAssignTraceback(&recorderPtr->unwindingPtr, knownPtr);
        return false;
    }
    StartTraceback(recorderPtr, event);
    if (event == ERROR_LOGGED) {
        XvAddFailure(iPtr, recorderPtr->unwindingPtr, logged);
    }
    if (event == ERROR_SETTLED || (givenPtr != NULL && !isSyntaxError)) {
        AddInnerSteps(recorderPtr, recorderPtr->unwindingPtr, givenPtr);
        return false;
    }
    for (size_t i = 0; i < MOST_CAUGHT; i++) {
        if (IsPassedOn(iPtr, &recorderPtr->caught[i], recorderPtr->unwindingPtr)) {
            XvAssignTraceback(&recorderPtr->unwindingPtr, recorderPtr->caught[i].tracebackPtr);
            return false;
        }
    }
    return true;
}

static void
Settle(Recorder *recorderPtr)
{
    Interp *iPtr = recorderPtr->hook.iPtr;
    Tcl_Interp *parent = Tcl_GetParent(PublicInterp(iPtr));
    Recorder *parentsPtr =
        parent == NULL ? NULL : Tcl_GetAssocData(parent, xvAssocKeys.recorder, NULL);

    NoteCaught(recorderPtr, iPtr->errorInfo, recorderPtr->unwindingPtr);
    if (parentsPtr != NULL && parentsPtr->hook.varPtr != NULL) {
        AssignCaught(&parentsPtr->fromChild, iPtr->errorInfo, recorderPtr->unwindingPtr);
    }
    AssignObj(&recorderPtr->unwindingPtr->bracketedPtr, NULL);
    XvAssignTraceback(&recorderPtr->unwindingPtr, NULL);
}

static void
OnError(void *clientData, ErrorEvent event)
{
    Recorder *recorderPtr = clientData;
    Interp *iPtr = recorderPtr->hook.iPtr;
    bool hasArisen = false;

    if (!IsUnwinding(recorderPtr, iPtr->errorInfo, event)) {
        hasArisen = Identify(recorderPtr, event);
    } else if (recorderPtr->unwindingPtr->bracketedPtr != NULL && event == ERROR_LOGGED) {
        XvUnbracket(iPtr, recorderPtr->unwindingPtr);
    }
    XvAssignTraceback(&recorderPtr->latestPtr, recorderPtr->unwindingPtr);
    if (event == ERROR_SETTLED) {
        Settle(recorderPtr);
    } else {
        const Tcl_Size known = Tcl_DStringLength(&recorderPtr->unwindingInfo);

        recorderPtr->unwindingResult = iPtr->objResultPtr;
        Tcl_DStringAppend(&recorderPtr->unwindingInfo, iPtr->errorInfo->bytes + known,
                          iPtr->errorInfo->length - known);
    }
    if (recorderPtr->listener != NULL) {
        Traceback *tracebackPtr = NULL;

        XvAssignTraceback(&tracebackPtr, recorderPtr->latestPtr);
        recorderPtr->listener(recorderPtr->clientData, tracebackPtr, event, hasArisen);
        XvAssignTraceback(&tracebackPtr, NULL);
    }
}

/* Switching */

static void
Update(Recorder *recorderPtr)
{
    if (recorderPtr->isOn || recorderPtr->listener != NULL) {
        XvHookErrors(&recorderPtr->hook);
        return;
    }
    XvUnhookErrors(&recorderPtr->hook);
    for (size_t i = 0; i < MOST_CAUGHT; i++) {
        AssignCaught(&recorderPtr->caught[i], NULL, NULL);
    }
    AssignCaught(&recorderPtr->fromChild, NULL, NULL);
    XvAssignTraceback(&recorderPtr->unwindingPtr, NULL);
    XvAssignTraceback(&recorderPtr->latestPtr, NULL);
    Tcl_DStringFree(&recorderPtr->unwindingInfo);
}

/* The program's own switch. A listener keeps the recorder running, unknown to the program. */
void
XvSwitchRecorder(Recorder *recorderPtr, bool isOn)
{
    if (isOn != recorderPtr->isOn) {
        XvAssignTraceback(&recorderPtr->latestPtr, NULL);
    }
    recorderPtr->isOn = isOn;
    Update(recorderPtr);
}

bool
XvRecorderIsOn(const Recorder *recorderPtr)
{
    return recorderPtr->isOn;
}

void
XvListen(Recorder *recorderPtr, Listener *listener, void *clientData)
{
    recorderPtr->listener = listener;
    recorderPtr->clientData = clientData;
    Update(recorderPtr);
}

/* NULL if there has been no error since the recorder was last switched. */
Traceback *
XvLatestTraceback(const Recorder *recorderPtr)
{
    return recorderPtr->latestPtr;
}

Recorder *
XvNewRecorder(Interp *iPtr)
{
    Recorder *recorderPtr = (Recorder *)ckalloc(sizeof *recorderPtr);

    *recorderPtr = (Recorder){.hook = {.iPtr = iPtr, .proc = OnError, .clientData = recorderPtr}};
    Tcl_DStringInit(&recorderPtr->unwindingInfo);
    Tcl_SetAssocData(PublicInterp(iPtr), xvAssocKeys.recorder, NULL, recorderPtr);
    return recorderPtr;
}

void
XvDeleteRecorder(Recorder *recorderPtr)
{
    recorderPtr->isOn = false;
    XvListen(recorderPtr, NULL, NULL);
    Tcl_DeleteAssocData(PublicInterp(recorderPtr->hook.iPtr), xvAssocKeys.recorder);
    ckfree(recorderPtr);
}
