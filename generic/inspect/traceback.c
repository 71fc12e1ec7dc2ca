/* The record of one error, and its last step: the command that has failed. */

#include "inspect/traceback.h"

/* Changes which traceback a place holds. Either may be NULL. */
void
XvAssignTraceback(Traceback **placePtr, Traceback *tracebackPtr)
{
    Traceback *formerPtr = *placePtr;

    if (tracebackPtr != NULL) {
        tracebackPtr->refCount++;
    }
    *placePtr = tracebackPtr;
    if (formerPtr != NULL && --formerPtr->refCount == 0) {
        XvFreeSnapshot(formerPtr->snapshotPtr);
        AssignObj(&formerPtr->messagePtr, NULL);
        AssignObj(&formerPtr->linkPtr, NULL);
        AssignObj(&formerPtr->contextPtr, NULL);
        XvAssignTraceback(&formerPtr->causePtr, NULL);
        AssignObj(&formerPtr->bracketedPtr, NULL);
        ckfree(formerPtr);
    }
}

void
XvAddFailure(Interp *iPtr, Traceback *tracebackPtr, Logged logged)
{
    Place place;
    const FailureKind kind = XvFindFailure(iPtr, logged, &place);
    Snapshot *snapshotPtr = tracebackPtr->snapshotPtr;

    if (kind == FAILURE_EVALUATED) {
        XvDropLastStep(snapshotPtr);
        tracebackPtr->bracketedStep = snapshotPtr->count;
        tracebackPtr->bracketedLevel = iPtr->cmdFramePtr->level;
        AssignObj(&tracebackPtr->bracketedPtr,
                  place.filePtr == NULL ? NULL : Tcl_NewStringObj(place.command, place.length));
    }
    if (kind != FAILURE_RUNNING) {
        (void)XvAddStep(iPtr, snapshotPtr, &place, false);
    }
}

/*
 * In a main script the core counts the lines of a command in brackets from the bracket, and then
 * logs the command around it. If that is cut short, or has it twice, the inner one gets no file.
 */
void
XvUnbracket(Interp *iPtr, Traceback *tracebackPtr)
{
    const CmdFrame *framePtr = iPtr->cmdFramePtr;
    const Logged logged = XvReadLogged(iPtr);
    Snapshot *snapshotPtr = tracebackPtr->snapshotPtr;
    Step *stepPtr = &snapshotPtr->steps[tracebackPtr->bracketedStep];
    const Tcl_Obj *innerPtr = tracebackPtr->bracketedPtr;

    if (framePtr == NULL || !IsBetweenCommands(framePtr) || logged.text == NULL
        || framePtr->level != tracebackPtr->bracketedLevel) {
        AssignObj(&tracebackPtr->bracketedPtr, NULL);
        return;
    }

    const char *inner =
        logged.isCut ? NULL
                     : FindTextOnce(logged.text, logged.length, innerPtr->bytes, innerPtr->length);

    if (inner != NULL) {
        tracebackPtr->linesInBrackets +=
            CountNewlines(logged.text, (Tcl_Size)(inner - logged.text));
        stepPtr->line = iPtr->errorLine + tracebackPtr->linesInBrackets;
    } else {
        Place place;

        (void)XvFindFailure(iPtr, logged, &place);
        AssignObj(&stepPtr->filePtr, NULL);
        stepPtr->setting = IN_UNKNOWN;
        stepPtr->line = 1;
        XvInsertStep(iPtr, snapshotPtr, tracebackPtr->bracketedStep, &place);
        tracebackPtr->linesInBrackets = 0;
    }
    AssignObj(&tracebackPtr->bracketedPtr,
              Tcl_NewStringObj(logged.text, logged.length + (logged.isCut ? 3 : 0)));
}
