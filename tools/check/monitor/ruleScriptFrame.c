/*
 * wrong-frame: [uplevel] runs a script in another frame than the one in which it was written, and
 * there it fails to read a variable, or to find a command. Or the level names no frame at all.
 */

#include "check/monitor/rules.h"

#include "check/monitor/blame.h"
#include "check/monitor/origin.h"
#include "check/monitor/pairs.h"
#include "check/monitor/pending.h"

static Finding *
Suspect(const Arising *arisingPtr, const char *what, const CallFrame *meantPtr, Text name)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;

    return XvSuspectFrame(arisingPtr->checkerPtr,
                          (Misdirection){what, uplevelPtr->sitePtr, uplevelPtr->helperPtr,
                                         uplevelPtr->targetPtr, meantPtr, name, SHOWN_BY_FAILURE},
                          arisingPtr->tracebackPtr);
}

static bool
JudgeVariable(const Arising *arisingPtr, Text name)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const CallFrame *helperPtr = uplevelPtr->helperPtr;
    const Text text = XvTextThatReads(arisingPtr, name);
    const bool isHelpers =
        uplevelPtr->notesPtr != NULL && Contains(uplevelPtr->notesPtr->command, text);

    if (isHelpers && XvHasValue(helperPtr, name) && XvFindRead(text, name) != NULL) {
        XvProveIfEscapes(Suspect(arisingPtr, "helper-variable", helperPtr, name), helperPtr);
        return true;
    }

    const CallFrame *outerPtr = text.length == 0 ? NULL : XvOuterFrameWith(helperPtr, name);
    const CallFrame *originPtr =
        outerPtr == NULL || isHelpers ? NULL : XvFindOrigin(iPtr, text, SOUGHT_TEXT);

    if (originPtr != NULL && XvHasValue(originPtr, name)) {
        XvProveIfEscapes(Suspect(arisingPtr, "misplaced-script", originPtr, name), helperPtr);
    } else if (isHelpers && outerPtr != NULL && outerPtr == helperPtr->callerVarPtr) {
        XvProveIfEscapes(Suspect(arisingPtr, "misplaced-script", outerPtr, name), helperPtr);
    } else if (originPtr == NULL && outerPtr != NULL
               && !Contains(BodyOfFrame(uplevelPtr->targetPtr), text)) {
        XvProveIfUnhandled(Suspect(arisingPtr, "misplaced-script", outerPtr, name));
    } else {
        return false;
    }
    return true;
}

static bool
JudgeCommand(const Arising *arisingPtr, Text name)
{
    const CallFrame *originPtr = XvFindOrigin(arisingPtr->checkerPtr->iPtr, name, SOUGHT_TEXT);

    if (originPtr == NULL || XvCommandIn(originPtr, name) == NULL
        || XvCommandIn(arisingPtr->uplevelPtr->targetPtr, name) != NULL) {
        return false;
    }
    XvProveIfEscapes(Suspect(arisingPtr, "misplaced-command", originPtr, name),
                     arisingPtr->uplevelPtr->helperPtr);
    return true;
}

bool
XvJudgeScriptFrame(const Arising *arisingPtr)
{
    const Text variable = MissingVariable(arisingPtr), command = MissingCommand(arisingPtr);

    return arisingPtr->uplevelPtr != NULL
           && ((variable.length > 0 && JudgeVariable(arisingPtr, variable))
               || (command.length > 0 && JudgeCommand(arisingPtr, command)));
}

/* A search of the callers' frames computes its levels, and may end at a bad one. */
bool
XvJudgeBadLevel(const Arising *arisingPtr)
{
    const Text command = TextOfPlace(arisingPtr->failurePtr), name = XvFailingName(arisingPtr);

    if (!XvHasCode(arisingPtr, "LOOKUP VALUE", "LEVEL")
        || !XvIsOneOf(name, "upvar uplevel xupvar xuplevel")) {
        return false;
    }

    const Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    Finding *findingPtr = SuspectError(arisingPtr, "bad-level", XvFailingSite(arisingPtr), NULL);

    XvAddText(findingPtr, "error", arisingPtr->message);
    XvAddFrame(findingPtr, "reached", iPtr->varFramePtr);
    XvAddFact(findingPtr, "depth", Tcl_NewWideIntObj(iPtr->varFramePtr->level));
    if (command.length > 0 && iPtr->varFramePtr->level > 0
        && XvIsLevel(XvFirstWord(TextFrom(command, EndOf(name))))) {
        XvProveIfEscapes(findingPtr, iPtr->framePtr);
    } else {
        XvProveIfUnhandled(findingPtr);
    }
    return true;
}
