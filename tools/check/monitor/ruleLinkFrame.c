/*
 * wrong-frame: [upvar] looks for a name in another frame than the one in which it was written. The
 * level is wrong, or a procedure in between has only handed the name on.
 */

#include "check/monitor/rules.h"

#include "check/monitor/blame.h"
#include "check/monitor/misses.h"
#include "check/monitor/origin.h"
#include "check/monitor/pending.h"
#include "check/monitor/probe.h"
#include "check/monitor/strays.h"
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

static Finding *
Suspect(const Link *linkPtr, const CallFrame *meantPtr, size_t shownBy)
{
    return XvSuspectFrame(linkPtr->checkerPtr,
                          (Misdirection){"lost-variable", linkPtr->sitePtr, linkPtr->helperPtr,
                                         linkPtr->targetPtr, meantPtr, linkPtr->name, shownBy},
                          NULL);
}

static void
ExpectMissIn(const Link *linkPtr, const CallFrame *meantPtr)
{
    Finding *findingPtr = Suspect(linkPtr, meantPtr, SHOWN_BY_FAILURE);

    XvExpectMiss(findingPtr, meantPtr, linkPtr->name);
    XvReleaseFinding(findingPtr);
}

/* Whether a frame has got a name in the same way as the link's: as a word, or in the same list. */
static bool
IsPassedBeside(const CallFrame *framePtr, Text name, Text linkName)
{
    for (Tcl_Size i = 1; i < framePtr->objc; i++) {
        const Text word = TextOfObj(framePtr->objv[i]);

        if (IsSameText(word, name) || (XvIsAmong(word, name) && XvIsAmong(word, linkName))) {
            return true;
        }
    }
    return false;
}

/*
 * Whether the helper's caller has variables that are there to be reached by name, as options or
 * the fields of a template are. It is passed the name of one, or sets one and never names it again.
 */
static bool
OffersVariables(const Link *linkPtr)
{
    const CallFrame *framePtr = linkPtr->targetPtr;
    const Text body = BodyOfFrame(framePtr);

    for (Tcl_Size i = 0;
         framePtr == linkPtr->helperPtr->callerVarPtr && i < framePtr->numCompiledLocals; i++) {
        const Text name = TextOfObj(FrameLocalNames(framePtr)[i]);
        const char *at = XvFindName(body, name);

        if (at != NULL && XvFollowsWord(body, at, "set") && !XvIsParameter(framePtr->procPtr, name)
            && (IsPassedBeside(framePtr, name, linkPtr->name)
                || XvFindName(TextFrom(body, at + name.length), name) == NULL)) {
            return true;
        }
    }
    return false;
}

/* Correct code makes globals, and names of its own frame, for which the run may have no use. */
static void
WatchForUse(const Link *linkPtr, const CallFrame *originPtr, bool isSpelled)
{
    Interp *iPtr = linkPtr->checkerPtr->iPtr;
    const Place place = XvReadPlace(iPtr, iPtr->cmdFramePtr);
    const bool isThere = XvHasValue(originPtr, linkPtr->name);
    const bool isCallers =
        FrameHasLocals(linkPtr->targetPtr) && linkPtr->targetPtr != linkPtr->helperPtr;

    if (isCallers ? (isThere || isSpelled) && !OffersVariables(linkPtr)
                  : isThere && !OnlyWrites(linkPtr, &place)) {
        Finding *findingPtr = Suspect(linkPtr, originPtr, SHOWN_BY_DISUSE);

        XvWatchStray((StraySighting){
            findingPtr, linkPtr->targetPtr, linkPtr->name, linkPtr->helperPtr,
            isThere && HasLiteralLevel(linkPtr, &place) && !XvIsProbed(iPtr, linkPtr->helperPtr)});
        XvReleaseFinding(findingPtr);
    }
}

static bool
IsWorthTrying(const Link *linkPtr)
{
    return XvIsWorthTrying(linkPtr->checkerPtr, (Charge){.what = "search for a link's origin",
                                                         .sitePtr = linkPtr->sitePtr});
}

/* A name of the helper's own passes over a caller that is waiting for such a variable. */
static void
JudgeOwnName(const Link *linkPtr)
{
    const CallFrame *callerPtr = linkPtr->helperPtr->callerVarPtr;

    if (linkPtr->isNew && callerPtr != NULL && linkPtr->targetPtr->level < callerPtr->level
        && TextOfObj(linkPtr->levelPtr).start[0] != '#'
        && XvOwnVar(callerPtr, linkPtr->name) != NULL && IsWorthTrying(linkPtr)) {
        ExpectMissIn(linkPtr, callerPtr);
    }
}

/* It is a mistake if the origin then misses the variable, or if a new one is lost. */
bool
XvJudgeLinkFrame(const Link *linkPtr)
{
    if (!linkPtr->isNew && linkPtr->targetPtr == linkPtr->helperPtr->callerVarPtr) {
        return false;
    }

    const Tcl_Obj *argumentPtr = ArgumentBehind(linkPtr);

    if (argumentPtr == NULL) {
        JudgeOwnName(linkPtr);
        return false;
    }

    const CallFrame *guessPtr = XvFollowArgument(linkPtr->helperPtr, argumentPtr);

    if (guessPtr == linkPtr->targetPtr || !IsWorthTrying(linkPtr)) {
        return false;
    }

    /* A name that no command spells has been computed, by the first frame that did not get it. */
    const CallFrame *spellerPtr =
        XvFindOrigin(linkPtr->checkerPtr->iPtr, XvBaseName(TextOfObj(argumentPtr)), SOUGHT_NAME);
    const CallFrame *originPtr = spellerPtr != NULL ? spellerPtr : guessPtr;

    if (ShareVariables(originPtr, linkPtr->targetPtr)) {
        return false;
    }

    /* A name that can only have been meant as a global's shows the helper's contract. */
    if (!FrameHasLocals(linkPtr->targetPtr) && XvOwnVar(originPtr, linkPtr->name) == NULL) {
        XvAcquit(linkPtr->checkerPtr,
                 (Charge){"lost-variable", linkPtr->sitePtr, NULL, SHOWN_BY_DISUSE});
    }
    if (linkPtr->isNew || !XvHasValue(originPtr, linkPtr->name)) {
        ExpectMissIn(linkPtr, originPtr);
    }
    if (linkPtr->isNew) {
        WatchForUse(linkPtr, originPtr, spellerPtr != NULL && argumentPtr == linkPtr->otherNamePtr);
    }
    return true;
}

/* A variable that a frame has asked a helper for cannot be read, by its name or through a link. */
bool
XvJudgeExpectedMiss(const Arising *arisingPtr)
{
    const Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const VarError *variablePtr = arisingPtr->variablePtr;

    if (!variablePtr->isMissing) {
        return false;
    }

    Finding *findingPtr =
        XvTakeMiss(arisingPtr->checkerPtr, iPtr->varFramePtr, TextOfObj(variablePtr->namePtr));

    if (findingPtr == NULL && variablePtr->targetNamePtr != NULL) {
        findingPtr = XvTakeMiss(arisingPtr->checkerPtr, variablePtr->targetFramePtr,
                                XvBaseName(TextOfObj(variablePtr->targetNamePtr)));
    }
    XvAddFlag(findingPtr, "isMissed", true);
    XvAddText(findingPtr, "missed", TextOfObj(variablePtr->namePtr));
    XvProveIfUncaught(findingPtr, arisingPtr);
    return findingPtr != NULL;
}

/* A link to a link goes where that one does, so the outermost has chosen the frame. */
static Misdirection
FirstLinkOf(const Arising *arisingPtr)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    const VarError *variablePtr = arisingPtr->variablePtr;
    Misdirection link = {.sitePtr = variablePtr->linkSitePtr,
                         .helperPtr = checkerPtr->iPtr->varFramePtr,
                         .reachedPtr = variablePtr->targetFramePtr};

    for (CallFrame *framePtr = link.helperPtr->callerVarPtr;
         framePtr != NULL && framePtr->level >= link.reachedPtr->level;
         framePtr = framePtr->callerVarPtr) {
        for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
            Var *varPtr = &framePtr->compiledLocals[i];

            if (TclIsVarLink(varPtr) && EndOfLinks(varPtr) == EndOfLinks(variablePtr->linkPtr)) {
                link.sitePtr = XvSiteOfLink(checkerPtr->sitesPtr, varPtr, framePtr);
                link.helperPtr = framePtr;
            }
        }
    }
    return link;
}

/* A link cannot be read, and another frame has the variable. */
bool
XvJudgeMisdirectedLink(const Arising *arisingPtr)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    const VarError *variablePtr = arisingPtr->variablePtr;
    const Text fullName = TextOfObj(variablePtr->targetNamePtr), name = XvBaseName(fullName);

    if (variablePtr->linkSitePtr == NULL || name.length == 0 || !variablePtr->isMissing) {
        return false;
    }

    Misdirection link = FirstLinkOf(arisingPtr);
    const CallFrame *helperPtr = link.helperPtr, *reachedPtr = link.reachedPtr;
    const CallFrame *outerPtr = XvOuterFrameWith(helperPtr, name);

    /* A link to an element makes its array. */
    if (link.sitePtr == NULL || outerPtr == NULL
        || (name.length < fullName.length ? XvPeekValue(outerPtr, fullName) == NULL
                                          : XvHasValue(reachedPtr, name))) {
        return false;
    }

    const CallFrame *originPtr = XvFindOrigin(iPtr, name, SOUGHT_NAME);

    originPtr = originPtr != NULL ? originPtr : XvFindOrigin(iPtr, name, SOUGHT_TEXT);

    const bool isOrigins = originPtr != NULL && XvHasValue(originPtr, name);
    const CallFrame *meantPtr = isOrigins ? originPtr : outerPtr;

    /* Where the name was written for the frame that it has reached, the level is right. */
    if (originPtr == reachedPtr) {
        return false;
    }

    link = (Misdirection){"lost-variable", link.sitePtr, helperPtr,       reachedPtr,
                          meantPtr,        name,         SHOWN_BY_FAILURE};

    Finding *findingPtr = XvSuspectFrame(arisingPtr->checkerPtr, link, arisingPtr->tracebackPtr);

    if (isOrigins || meantPtr == helperPtr->callerVarPtr) {
        XvProveIfEscapes(findingPtr, helperPtr);
    } else {
        XvProveIfEscapes(findingPtr, helperPtr->callerPtr);
    }
    return true;
}
