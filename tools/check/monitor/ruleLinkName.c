/*
 * link-name: a trace is told the name by which its variable was reached. It takes that of a link
 * for the variable's own, and fails on it.
 */

#include "check/monitor/rules.h"

#include "check/monitor/pending.h"

/* If a frame's last words are those that a trace on a variable gets, the name among them. */
static Text
TracedName(const CallFrame *framePtr)
{
    return framePtr->objc > 3 && FrameHasLocals(framePtr)
                   && XvIsOneOf(TextOfObj(framePtr->objv[framePtr->objc - 1]),
                                "read write unset array r w u a")
               ? TextOfObj(framePtr->objv[framePtr->objc - 3])
               : TextOf("");
}

bool
XvJudgeLinkName(const Arising *arisingPtr)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    const Interp *iPtr = checkerPtr->iPtr;
    const VarError *variablePtr = arisingPtr->variablePtr;

    /* A trace that refuses an access rightly names the variable as its user knows it. */
    if (XvIsOneOf(XvFailingName(arisingPtr), "error throw")) {
        return false;
    }
    for (const CallFrame *framePtr = iPtr->framePtr;
         framePtr != NULL && iPtr->activeVarTracePtr != NULL; framePtr = framePtr->callerPtr) {
        const Text name = TracedName(framePtr);
        const Var *varPtr = name.length == 0 ? NULL : XvOwnVar(framePtr->callerVarPtr, name);

        if (varPtr != NULL && TclIsVarLink(varPtr)
            && (XvFindName(XvFirstQuoted(arisingPtr->message), name) != NULL
                || IsSameText(TextOfObj(variablePtr->targetNamePtr), name))
            && XvFindName(BodyOfFrame(framePtr), name) == NULL
            && XvFindName(BodyOfFrame(iPtr->varFramePtr), name) == NULL) {
            Site *sitePtr = XvSiteOfLink(checkerPtr->sitesPtr, varPtr, framePtr->callerVarPtr);
            Finding *findingPtr = sitePtr == NULL ? NULL
                                                  : SuspectError(arisingPtr, "link-name", sitePtr,
                                                                 XvFailingSite(arisingPtr));

            XvAddText(findingPtr, "name", name);
            XvAddFrame(findingPtr, "reached", framePtr);
            XvProveIfEscapes(findingPtr, framePtr);
            return findingPtr != NULL;
        }
    }
    return false;
}
