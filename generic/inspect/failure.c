/* Finds the command that has failed, at the moment when the core logs it in errorInfo. */

#include "inspect/failure.h"

#include "eval/call.h"
#include "inspect/commandMap.h"

/* The core logs this many bytes of a command, or a few less to end on a whole character. */
#define LONGEST_LOGGED 150
#define LONGEST_CHARACTER 6

static const char firstHeading[] = "\n    while executing\n\"";
static const char laterHeading[] = "\n    invoked from within\n\"";

static bool
FollowsHeading(const char *info, const char *at, const char *heading)
{
    const size_t length = strlen(heading);

    return (size_t)(at - info) >= length && memcmp(at - length, heading, length) == 0;
}

Logged
XvReadLogged(Interp *iPtr)
{
    Tcl_Size infoLength;
    const char *info = Tcl_GetStringFromObj(iPtr->errorInfo, &infoLength);
    const Tcl_Obj *messagePtr = iPtr->objResultPtr;

    /* Tcl 9 counts characters. */
    for (Tcl_Size length = 0;
         length < infoLength - 1 && length <= LONGEST_LOGGED * LONGEST_CHARACTER; length++) {
        const char *at = info + infoLength - 1 - length;
        const bool isFirst = at[-1] == '"' && FollowsHeading(info, at, firstHeading);

        if (isFirst || (at[-1] == '"' && FollowsHeading(info, at, laterHeading))) {
            const bool isCut = length > LONGEST_LOGGED - LONGEST_CHARACTER
                               && memcmp(at + length - 3, "...", 3) == 0;

            return (Logged){at, isCut ? length - 3 : length, isCut,
                            isFirst && messagePtr->bytes != NULL
                                && at == info + messagePtr->length + sizeof firstHeading - 1};
        }
    }
    return (Logged){.text = NULL};
}

static bool
IsLogged(Logged logged, const char *command, Tcl_Size length)
{
    return (logged.isCut ? length > logged.length : length == logged.length)
           && memcmp(command, logged.text, (size_t)logged.length) == 0;
}

/* How the engine's record of a run of some code begins. Its header files do not have it. */
typedef struct EngineRun {
    const ByteCode *codePtr;
    const void *stacks[2];
    CmdFrame frame;
} EngineRun;

/* The block that TclStackAlloc has handed out last, if it is at least so large; else NULL. */
static const void *
TopOfStack(const Interp *iPtr, size_t size)
{
    const ExecStack *stackPtr = iPtr->execEnvPtr->execStackPtr;
    const char *marker = (const char *)stackPtr->markerPtr;

    if (marker == NULL) {
        return NULL;
    }

    const char *block = marker + TCL_ALLOCALIGN - (uintptr_t)marker % TCL_ALLOCALIGN;

    return (const char *)(stackPtr->tosPtr + 1) - block >= (ptrdiff_t)size ? block : NULL;
}

static bool
HasJustBeenLeft(const Interp *iPtr, const CmdFrame *framePtr)
{
    return framePtr->type == TCL_LOCATION_BC && framePtr->nextPtr == iPtr->cmdFramePtr
           && framePtr->framePtr == iPtr->framePtr;
}

/* Finds the logged command on the error's line, which counts only the newlines in the text. */
static bool
FindInCode(Interp *iPtr, const EngineRun *runPtr, Logged logged, Place *placePtr)
{
    const ByteCode *codePtr = runPtr->codePtr;
    bool isFound = false;

    for (CommandWalk walk = WalkCommands(codePtr); NextCommand(&walk);) {
        if (!IsLogged(logged, walk.command, walk.length)
            || CountNewlines(codePtr->source, (Tcl_Size)(walk.command - codePtr->source))
                   != iPtr->errorLine - 1) {
            continue;
        }

        CmdFrame frame = runPtr->frame;

        frame.cmd = walk.command;
        frame.len = walk.length;

        const Place place = XvReadPlace(iPtr, &frame);

        if (isFound && place.line != placePtr->line) {
            return false;
        }
        *placePtr = place;
        isFound = true;
    }
    return isFound;
}

/*
 * The engine takes its frame off the chain before it logs, but still has it on top of the stack,
 * and so has a call of ours. What is there is believed only if it fits the interpreter.
 */
FailureKind
XvFindFailure(Interp *iPtr, Logged logged, Place *placePtr)
{
    const CmdFrame *innermostPtr = iPtr->cmdFramePtr;
    const EngineRun *runPtr = TopOfStack(iPtr, sizeof(EngineRun));
    const CmdFrame *topPtr = TopOfStack(iPtr, sizeof(CmdFrame));
    const Place unknown = {.framePtr = iPtr->framePtr,
                           .command = logged.text == NULL ? "" : logged.text,
                           .length = logged.length + (logged.isCut ? 3 : 0),
                           .line = iPtr->errorLine,
                           .firstLine = 1};

    *placePtr = unknown;
    if (logged.text == NULL) {
        return FAILURE_UNKNOWN;
    }
    if (innermostPtr != NULL && IsBetweenCommands(innermostPtr)) {
        placePtr->filePtr =
            innermostPtr->type == TCL_LOCATION_SOURCE ? innermostPtr->data.eval.path : NULL;
        return FAILURE_EVALUATED;
    }
    if (topPtr != NULL && topPtr == innermostPtr && topPtr->type == TCL_LOCATION_EVAL) {
        *placePtr = XvReadPlace(iPtr, topPtr);
        return FAILURE_RUNNING;
    }
    if (runPtr != NULL && FindInTable(iPtr->lineBCPtr, runPtr->codePtr) != NULL) {
        if (HasJustBeenLeft(iPtr, &runPtr->frame)
            && runPtr->frame.data.tebc.codePtr == runPtr->codePtr
            && FindInCode(iPtr, runPtr, logged, placePtr)) {
            return FAILURE_FINISHED;
        }
    } else if (topPtr != NULL && HasJustBeenLeft(iPtr, topPtr) && CallOfFrame(topPtr) != NULL) {
        *placePtr = XvReadPlace(iPtr, topPtr);
        return FAILURE_FINISHED;
    }
    *placePtr = unknown;
    return FAILURE_UNKNOWN;
}
