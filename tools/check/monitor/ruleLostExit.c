/*
 * lost-exit: a script ends with [break], [continue] or [return], and its helper does not pass that
 * on. The first two then fail, and the last only ends the helper.
 */

#include "check/monitor/rules.h"

#include "check/monitor/pending.h"

/* Whether another command follows in the same script, so that nobody gets this one's result. */
static bool
IsResultDropped(const Place *placePtr)
{
    const Text source = {placePtr->codePtr->source, placePtr->codePtr->numSrcBytes};
    Text rest = XvTrim(TextFrom(source, EndOf(TextOfPlace(placePtr))));

    while (rest.length > 0 && rest.start[0] == ';') {
        rest = XvTrim(TextFrom(rest, rest.start + 1));
    }
    return rest.length > 0 && strchr("]}\"#", rest.start[0]) == NULL;
}

/*
 * A caller's bare [return] may be meant to end only its script. One with a value is meant for the
 * caller, and so is one that the helper takes the trouble to run there.
 */
static void
JudgeReturn(const Uplevel *uplevelPtr)
{
    Interp *iPtr = uplevelPtr->checkerPtr->iPtr;
    const CallFrame *helperPtr = uplevelPtr->helperPtr, *targetPtr = uplevelPtr->targetPtr;
    const Charge charge = {.what = "lost-return", .sitePtr = uplevelPtr->sitePtr};
    const bool isHelpers =
        uplevelPtr->notesPtr != NULL && XvIsOneOf(uplevelPtr->notesPtr->joining.command, "return");

    if (iPtr->returnLevel != 1 || iPtr->returnCode != TCL_OK
        || (!isHelpers && iPtr->objResultPtr->bytes != NULL && iPtr->objResultPtr->length == 0)
        || helperPtr->callerPtr != targetPtr || targetPtr->procPtr == NULL
        || !XvIsWorthTrying(uplevelPtr->checkerPtr, charge) || helperPtr->procPtr == NULL
        || XvHasAnyOf(BodyOfFrame(helperPtr), "catch try")) {
        return;
    }

    const CmdFrame *callPtr = XvCallOf(iPtr, helperPtr);
    const Place call = callPtr == NULL ? (Place){.command = ""} : XvReadPlace(iPtr, callPtr);

    if (call.codePtr != NULL && call.length > 0
        && (isHelpers || XvFindName(TextOfPlace(&call), TextOf("return")) != NULL)
        && IsResultDropped(&call)) {
        Finding *findingPtr = XvSuspect(uplevelPtr->checkerPtr, charge, NULL);

        XvAddFrame(findingPtr, "reached", helperPtr);
        XvAddFrame(findingPtr, "meant", targetPtr);
        XvConclude(findingPtr);
    }
}

void
XvJudgeExit(const Uplevel *uplevelPtr, int result)
{
    Checker *checkerPtr = uplevelPtr->checkerPtr;

    if (result == TCL_BREAK || result == TCL_CONTINUE) {
        checkerPtr->breakSitePtr = uplevelPtr->sitePtr;
        checkerPtr->breakTime = (Tcl_WideInt)checkerPtr->iPtr->cmdCount;
    } else if (result == TCL_RETURN) {
        JudgeReturn(uplevelPtr);
    }
}

static bool
HasLoop(Text script)
{
    static const char *const loops[] = {"for", "foreach", "while", "lmap"};

    for (size_t i = 0; i < COUNT_OF(loops); i++) {
        if (XvFindName(script, TextOf(loops[i])) != NULL) {
            return true;
        }
    }
    return false;
}

/* Without a loop before it or around it, the call itself is wrong, and not its helper. */
static bool
MayBeInLoop(const Arising *arisingPtr)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const Place *placePtr = arisingPtr->failurePtr;

    if (placePtr->codePtr != NULL && placePtr->length > 0
        && HasLoop((Text){placePtr->codePtr->source,
                          (Tcl_Size)(placePtr->command - placePtr->codePtr->source)})) {
        return true;
    }
    for (const CmdFrame *framePtr = iPtr->cmdFramePtr;
         framePtr != NULL && framePtr->framePtr == iPtr->framePtr; framePtr = framePtr->nextPtr) {
        const Place place = XvReadPlace(iPtr, framePtr);

        if (HasLoop(XvFirstWord(TextOfPlace(&place)))) {
            return true;
        }
    }
    return false;
}

bool
XvJudgeLostBreak(const Arising *arisingPtr)
{
    const Checker *checkerPtr = arisingPtr->checkerPtr;

    if (!XvHasCode(arisingPtr, "RESULT", "UNEXPECTED")
        || checkerPtr->breakTime != (Tcl_WideInt)checkerPtr->iPtr->cmdCount
        || !MayBeInLoop(arisingPtr)) {
        return false;
    }

    Finding *findingPtr = SuspectError(arisingPtr, "lost-break", checkerPtr->breakSitePtr, NULL);

    XvAddText(findingPtr, "name", XvFirstQuoted(arisingPtr->message));
    XvProveIfPassedOn(findingPtr);
    return true;
}
