/*
 * wrong-frame: [upvar] looks for a name in another frame than the one in which it was written. The
 * level is wrong, or a procedure in between has only handed the name on.
 */

#include "check/rules.h"

#include "check/blame.h"
#include "check/misses.h"
#include "check/origin.h"
#include "check/pending.h"
#include "check/strays.h"
#include "link/lookup.h"

/* The name itself, or the longest argument of the helper that it is built from; or NULL. */
static const Tcl_Obj *
ArgumentBehind(const Link *linkPtr)
{
    const CallFrame *helperPtr = linkPtr->helperPtr;
    const Tcl_Obj *bestPtr = NULL;

    if (XvFollowArgument(linkPtr->helperPtr, linkPtr->otherNamePtr) != helperPtr) {
        return linkPtr->otherNamePtr;
    }
    for (Tcl_Size i = 1; i < helperPtr->objc && FrameHasLocals(helperPtr); i++) {
        const Text word = TextOfObj(helperPtr->objv[i]);

        if (word.length > TextOfObj(bestPtr).length
            && XvFindName(linkPtr->name, XvBaseName(word)) != NULL) {
            bestPtr = helperPtr->objv[i];
        }
    }
    return bestPtr;
}

static bool
HasLiteralLevel(const Link *linkPtr, const Place *placePtr)
{
    return linkPtr->levelPtr == NULL || (placePtr->wordCount > 1 && placePtr->wordLines[1] >= 0);
}

/* Whether the helper goes on to set its link, whatever the variable had. */
static bool
OnlyWrites(const Link *linkPtr, const Place *placePtr)
{
    const Text body = BodyOfFrame(linkPtr->helperPtr);
    const char *at = FindText(body.start, body.length, placePtr->command, placePtr->length);

    return at == NULL
           || XvIsWrittenFirst(TextFrom(body, at + placePtr->length),
                               TextOfObj(linkPtr->myNamePtr));
}

/* Correct code makes globals, and names of its own frame, for which the run may have no use. */
static void
WatchForUse(const Link *linkPtr, Finding *findingPtr, bool isThere, bool isSpelled)
{
    Interp *iPtr = linkPtr->checkerPtr->iPtr;
    const Place place = XvReadPlace(iPtr, iPtr->cmdFramePtr);
    const bool isCallers =
        FrameHasLocals(linkPtr->targetPtr) && linkPtr->targetPtr != linkPtr->helperPtr;

    if (isCallers ? isThere || isSpelled : isThere && !OnlyWrites(linkPtr, &place)) {
        XvWatchStray((StraySighting){findingPtr, linkPtr->targetPtr, linkPtr->name,
                                     linkPtr->helperPtr,
                                     isThere && HasLiteralLevel(linkPtr, &place)});
    }
}

/* The link has made a variable. That is a mistake if it is lost, or if the origin then misses it.
 */
bool
XvJudgeLinkFrame(const Link *linkPtr)
{
    Checker *checkerPtr = linkPtr->checkerPtr;
    const Tcl_Obj *argumentPtr = linkPtr->isNew ? ArgumentBehind(linkPtr) : NULL;
    const Charge charge = {.what = "search for a link's origin", .sitePtr = linkPtr->sitePtr};

    const CallFrame *guessPtr =
        argumentPtr == NULL ? NULL : XvFollowArgument(linkPtr->helperPtr, argumentPtr);

    if (guessPtr == NULL || guessPtr == linkPtr->targetPtr
        || !XvIsWorthTrying(checkerPtr, charge)) {
        return false;
    }

    /* A name that no command spells has been computed, by the first frame that did not get it. */
    const CallFrame *spellerPtr =
        XvFindOrigin(checkerPtr->iPtr, XvBaseName(TextOfObj(argumentPtr)), SOUGHT_NAME);
    const CallFrame *originPtr = spellerPtr != NULL ? spellerPtr : guessPtr;

    if (ShareVariables(originPtr, linkPtr->targetPtr)) {
        return false;
    }

    Finding *findingPtr =
        XvSuspectFrame(checkerPtr,
                       (Misdirection){"lost-variable", linkPtr->sitePtr, linkPtr->helperPtr,
                                      linkPtr->targetPtr, originPtr, linkPtr->name},
                       NULL);

    XvExpectMiss(findingPtr, originPtr, linkPtr->name);
    WatchForUse(linkPtr, findingPtr, XvHasValue(originPtr, linkPtr->name),
                spellerPtr != NULL && argumentPtr == linkPtr->otherNamePtr);
    XvReleaseFinding(findingPtr);
    return true;
}

/* A frame fails to read a variable that it has asked a helper for. */
bool
XvJudgeExpectedMiss(const Arising *arisingPtr)
{
    const Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    Finding *findingPtr =
        XvTakeMiss(arisingPtr->checkerPtr, iPtr->varFramePtr, MissingVariable(arisingPtr));

    XvAddFlag(findingPtr, "isMissed", true);
    XvProveIfEscapes(findingPtr, iPtr->framePtr);
    return findingPtr != NULL;
}

/* A link cannot be read, and another frame has the variable. */
bool
XvJudgeMisdirectedLink(const Arising *arisingPtr)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const VarError *variablePtr = arisingPtr->variablePtr;
    const Text name = XvBaseName(TextOfObj(variablePtr->targetNamePtr));
    const CallFrame *helperPtr = iPtr->varFramePtr, *reachedPtr = variablePtr->targetFramePtr;

    if (variablePtr->linkSitePtr == NULL || name.length == 0 || !variablePtr->isMissing
        || XvHasValue(reachedPtr, name) || XvOuterFrameWith(helperPtr, name) == NULL) {
        return false;
    }

    const CallFrame *originPtr = XvFindOrigin(iPtr, name, SOUGHT_NAME);

    originPtr = originPtr != NULL ? originPtr : XvFindOrigin(iPtr, name, SOUGHT_TEXT);

    const bool isOrigins = originPtr != NULL && XvHasValue(originPtr, name);
    const CallFrame *meantPtr = isOrigins ? originPtr : XvOuterFrameWith(helperPtr, name);

    /* Where the name was written for the frame that it has reached, the level is right. */
    if (originPtr == reachedPtr) {
        return false;
    }

    Finding *findingPtr = XvSuspectFrame(arisingPtr->checkerPtr,
                                         (Misdirection){"lost-variable", variablePtr->linkSitePtr,
                                                        helperPtr, reachedPtr, meantPtr, name},
                                         arisingPtr->tracebackPtr);

    if (isOrigins || meantPtr == helperPtr->callerVarPtr) {
        XvProveIfEscapes(findingPtr, helperPtr);
    } else {
        XvProveIfEscapes(findingPtr, helperPtr->callerPtr);
    }
    return true;
}
