/*
 * Findings that wait to see what becomes of their error. Correct code probes with [catch], so an
 * error proves a mistake only if it gets out of the procedure at fault. A helper may catch it and
 * raise another, so it is known by its message.
 */

#include "check/monitor/pending.h"

#include "check/monitor/probe.h"

#define ANY_DEPTH INT32_MAX
#define NO_DEPTH 0

static Tcl_Size
DepthOf(const CallFrame *framePtr)
{
    Tcl_Size depth = 0;

    for (; framePtr != NULL; framePtr = framePtr->callerPtr) {
        depth++;
    }
    return depth;
}

/* The finding is proved if its message shows in a frame that is less deep than this. */
static void
Wait(Finding *findingPtr, Tcl_Size depth)
{
    if (findingPtr != NULL) {
        Checker *checkerPtr = findingPtr->checkerPtr;
        const Text message = TextOfObj(checkerPtr->iPtr->objResultPtr);

        AssignObj(&findingPtr->messagePtr, Tcl_NewStringObj(message.start, message.length));
        findingPtr->depth = depth;
        XvAssignFinding(&checkerPtr->pending[checkerPtr->nextPending++ % MOST_PENDING], findingPtr);
        XvReleaseFinding(findingPtr);
    }
}

/* If the frame's caller only tries whether the call works, the error has to get out of that too. */
void
XvProveIfEscapes(Finding *findingPtr, const CallFrame *framePtr)
{
    if (findingPtr != NULL) {
        Wait(findingPtr, DepthOf(framePtr) - XvIsProbed(findingPtr->checkerPtr->iPtr, framePtr));
    }
}

/* The error has to get out of the script of [uplevel], or the procedure, in which it has arisen. */
void
XvProveIfUncaught(Finding *findingPtr, const Arising *arisingPtr)
{
    if (findingPtr != NULL) {
        findingPtr->scriptPtr = arisingPtr->uplevelPtr;
        Wait(findingPtr, DepthOf(arisingPtr->checkerPtr->iPtr->framePtr));
    }
}

/* For an error that no probe would raise. */
void
XvProveIfPassedOn(Finding *findingPtr)
{
    Wait(findingPtr, ANY_DEPTH);
}

/* For weak evidence, which only says why a program has failed. */
void
XvProveIfUnhandled(Finding *findingPtr)
{
    Wait(findingPtr, NO_DEPTH);
}

static bool
Mentions(const Tcl_Obj *textPtr, const Finding *findingPtr)
{
    return findingPtr != NULL && textPtr->bytes != NULL && findingPtr->messagePtr->length > 0
           && strstr(textPtr->bytes, findingPtr->messagePtr->bytes) != NULL;
}

static void
ProveAt(Checker *checkerPtr, size_t index)
{
    XvProve(checkerPtr->pending[index]);
    XvAssignFinding(&checkerPtr->pending[index], NULL);
}

/*
 * The core has logged a command for some error. If that has just arisen, an earlier one of the same
 * message is over; unless it has return options, as when a script raises that message again.
 */
void
XvNoteErrorGoesOn(Checker *checkerPtr, bool hasArisen)
{
    const Interp *iPtr = checkerPtr->iPtr;

    for (size_t i = 0; i < MOST_PENDING; i++) {
        const Finding *findingPtr = checkerPtr->pending[i];

        if (!Mentions(iPtr->objResultPtr, findingPtr)) {
            continue;
        }
        if (hasArisen && iPtr->objResultPtr->length == findingPtr->messagePtr->length
            && iPtr->returnOpts == NULL) {
            XvAssignFinding(&checkerPtr->pending[i], NULL);
        } else if (DepthOf(iPtr->framePtr) < findingPtr->depth) {
            ProveAt(checkerPtr, i);
        }
    }
}

void
XvNoteScriptFailed(const Uplevel *uplevelPtr)
{
    Checker *checkerPtr = uplevelPtr->checkerPtr;

    for (size_t i = 0; i < MOST_PENDING; i++) {
        if (Mentions(checkerPtr->iPtr->objResultPtr, checkerPtr->pending[i])
            && checkerPtr->pending[i]->scriptPtr == uplevelPtr) {
            ProveAt(checkerPtr, i);
        }
    }
}

void
XvNoteUnhandled(Checker *checkerPtr, const Traceback *tracebackPtr)
{
    for (size_t i = 0; i < MOST_PENDING; i++) {
        if (Mentions(tracebackPtr->messagePtr, checkerPtr->pending[i])) {
            ProveAt(checkerPtr, i);
        }
    }
}

void
XvForgetPending(Checker *checkerPtr)
{
    for (size_t i = 0; i < MOST_PENDING; i++) {
        XvAssignFinding(&checkerPtr->pending[i], NULL);
    }
}
