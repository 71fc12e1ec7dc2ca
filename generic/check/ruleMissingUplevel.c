/*
 * missing-uplevel: a procedure evaluates its caller's script, expression or name by itself. That
 * fails for want of a variable or command which the caller has.
 */

#include "check/rules.h"

#include "check/origin.h"
#include "check/pending.h"

static bool
Blame(const Arising *arisingPtr, const char *what, Text name, const CallFrame *helperPtr,
      const CallFrame *originPtr)
{
    Finding *findingPtr = SuspectError(arisingPtr, what, XvSiteInBody(arisingPtr, helperPtr), NULL);

    XvAddText(findingPtr, "name", name);
    XvAddFrame(findingPtr, "reached", helperPtr);
    XvAddFrame(findingPtr, "meant", originPtr);
    XvAddFlag(findingPtr, "mayForward", helperPtr->callerVarPtr == originPtr);
    XvProveIfEscapes(findingPtr, helperPtr);
    return findingPtr != NULL;
}

/* A namespace's frame has been chosen on purpose, and so has that of an [uplevel]. */
static bool
JudgeVariable(const Arising *arisingPtr, Text name)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const CallFrame *helperPtr = iPtr->varFramePtr;

    if (arisingPtr->uplevelPtr != NULL || !FrameHasLocals(helperPtr)
        || XvOuterFrameWith(helperPtr, name) == NULL) {
        return false;
    }

    const Text text = XvTextThatReads(arisingPtr, name);
    const CallFrame *originPtr = text.length == 0 ? NULL : XvFindOrigin(iPtr, text, SOUGHT_TEXT);

    return originPtr != NULL && XvHasValue(originPtr, name)
           && Blame(arisingPtr, "evaluated-here", name, helperPtr, originPtr);
}

/* Only the procedure that the origin has called could still have resolved the name there. */
static bool
JudgeCommand(const Arising *arisingPtr, Text name)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const CallFrame *originPtr = XvFindOrigin(iPtr, name, SOUGHT_TEXT),
                    *helperPtr = iPtr->varFramePtr;

    while (helperPtr != NULL && helperPtr->callerVarPtr != originPtr) {
        helperPtr = helperPtr->callerVarPtr;
    }
    return originPtr != NULL && helperPtr != NULL && XvCommandIn(originPtr, name) != NULL
           && XvCommandIn(helperPtr, name) == NULL
           && Blame(arisingPtr, "resolved-here", name, helperPtr, originPtr);
}

bool
XvJudgeMissingUplevel(const Arising *arisingPtr)
{
    const Text variable = MissingVariable(arisingPtr);

    if (XvHasCode(arisingPtr, "LOOKUP", "COMMAND OBJECT CLASS")) {
        return JudgeCommand(arisingPtr, arisingPtr->code[3]);
    }
    return variable.length > 0 && JudgeVariable(arisingPtr, variable);
}
