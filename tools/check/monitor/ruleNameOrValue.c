/*
 * name-or-value: a dollar sign too few, as in "upvar name x" or "uplevel 1 body"; or one too many,
 * in a call that passes $x for x; or else a link to a variable that no frame has.
 */

#include "check/monitor/rules.h"

#include "check/monitor/callee.h"
#include "check/monitor/misses.h"
#include "check/monitor/origin.h"
#include "check/monitor/pairs.h"
#include "check/monitor/pending.h"
#include "check/monitor/strays.h"
#include "link/lookup.h"

static Text
CommandOfSite(const Site *sitePtr)
{
    Tcl_Obj *commandPtr;

    (void)Tcl_ListObjIndex(NULL, sitePtr->placePtr, SITE_COMMAND_INDEX, &commandPtr);
    return TextOfObj(commandPtr);
}

/* A dollar sign too few */

/* If a site spells the name of a helper's variable, that one's value; else empty. */
static Text
ValueOfSpelledName(const CallFrame *helperPtr, const Site *sitePtr, Text name)
{
    const Text value = TextOfObj(FrameHasLocals(helperPtr) ? XvPeekValue(helperPtr, name) : NULL);

    return value.length > 0 && !IsSameText(value, name) && XvIsAmong(CommandOfSite(sitePtr), name)
               ? value
               : TextOf("");
}

static bool
IsUnusedParameter(const Link *linkPtr)
{
    Tcl_DString parameters;
    const bool isUnused = XvIsUnusedParameter(XvInitScope(&parameters, linkPtr->helperPtr->procPtr),
                                              linkPtr->name, CommandOfSite(linkPtr->sitePtr));

    Tcl_DStringFree(&parameters);
    return isUnused;
}

static Finding *
SuspectName(const Link *linkPtr, Text value, size_t shownBy)
{
    Finding *findingPtr = XvSuspect(
        linkPtr->checkerPtr, (Charge){"forgotten-dollar", linkPtr->sitePtr, NULL, shownBy}, NULL);

    XvAddText(findingPtr, "name", TextOfObj(linkPtr->otherNamePtr));
    XvAddText(findingPtr, "value", value);
    return findingPtr;
}

bool
XvJudgeNameForValue(const Link *linkPtr)
{
    const CallFrame *helperPtr = linkPtr->helperPtr;

    if (linkPtr->targetPtr == helperPtr
        || !(linkPtr->isNew || XvIsParameter(helperPtr->procPtr, linkPtr->name))
        || IsSameText(linkPtr->name, TextOfObj(linkPtr->myNamePtr))) {
        return false;
    }

    const Text value = ValueOfSpelledName(helperPtr, linkPtr->sitePtr, linkPtr->name);

    if (value.length == 0
        || !XvIsWorthTrying(linkPtr->checkerPtr, (Charge){.what = "search for a lost dollar",
                                                          .sitePtr = linkPtr->sitePtr})) {
        return false;
    }

    const bool namesVariable = XvNamesVariable(linkPtr->targetPtr, value);
    const bool isCertain = (linkPtr->isNew || namesVariable) && IsUnusedParameter(linkPtr);
    Finding *findingPtr = SuspectName(linkPtr, value, SHOWN_BY_FAILURE);

    XvProve(isCertain ? findingPtr : NULL);
    XvExpectMiss(findingPtr, linkPtr->targetPtr, XvBaseName(value));
    XvReleaseFinding(findingPtr);
    if (!isCertain && linkPtr->isNew && namesVariable) {
        findingPtr = SuspectName(linkPtr, value, SHOWN_BY_DISUSE);
        XvWatchStray((StraySighting){findingPtr, linkPtr->targetPtr, linkPtr->name,
                                     linkPtr->helperPtr, true});
        XvReleaseFinding(findingPtr);
    }
    return isCertain || linkPtr->isNew;
}

/* A link cannot be used, and the variable that the helper has the name of could have been. */
bool
XvJudgeLinkToName(const Arising *arisingPtr)
{
    const VarError *variablePtr = arisingPtr->variablePtr;
    const CallFrame *helperPtr = arisingPtr->checkerPtr->iPtr->varFramePtr;
    const Text name = XvBaseName(TextOfObj(variablePtr->targetNamePtr));

    if (variablePtr->linkSitePtr == NULL || name.length == 0
        || IsSameText(name, TextOfObj(variablePtr->namePtr))) {
        return false;
    }

    const Text value = ValueOfSpelledName(helperPtr, variablePtr->linkSitePtr, name);

    if (value.length == 0 || !XvNamesVariable(variablePtr->targetFramePtr, value)) {
        return false;
    }

    Finding *findingPtr =
        SuspectError(arisingPtr, "forgotten-dollar", variablePtr->linkSitePtr, NULL);

    XvAddText(findingPtr, "name", name);
    XvAddText(findingPtr, "value", value);
    XvProveIfEscapes(findingPtr, helperPtr);
    return true;
}

bool
XvJudgeNameForScript(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Text name = MissingCommand(arisingPtr);

    if (uplevelPtr == NULL || uplevelPtr->notesPtr == NULL || name.length == 0
        || !IsSameText(name, uplevelPtr->notesPtr->joining.command)
        || !XvHasValue(uplevelPtr->helperPtr, name)
        || XvCommandIn(uplevelPtr->helperPtr, name) != NULL) {
        return false;
    }

    Finding *findingPtr = SuspectError(arisingPtr, "name-for-script", uplevelPtr->sitePtr, NULL);

    XvAddText(findingPtr, "name", name);
    XvProveIfEscapes(findingPtr, uplevelPtr->helperPtr);
    return true;
}

/* A dollar sign too many */

static bool
LooksLikeData(Text name)
{
    return XvIsNumber(name) || XvFirstWord(name).length < name.length;
}

/* If the helper's caller has substituted a variable of its own for a name, suspects that call. */
static Finding *
SuspectCall(Checker *checkerPtr, Site *linkSitePtr, Text name, Traceback *tracebackPtr)
{
    Interp *iPtr = checkerPtr->iPtr;
    const CallFrame *callerPtr = iPtr->varFramePtr->callerVarPtr;
    const CmdFrame *callPtr = XvCallOf(iPtr, iPtr->varFramePtr);
    const Place place = callPtr == NULL ? (Place){.command = ""} : XvReadPlace(iPtr, callPtr);
    Finding *findingPtr = NULL;
    Tcl_Parse parse;
    bool isExact;

    if (place.isCall || !XvParsePlace(&place, &parse)) {
        return NULL;
    }

    const Tcl_Token *wordPtr = parse.tokenPtr;

    for (Tcl_Size i = 0; i < parse.numWords && findingPtr == NULL;
         i++, wordPtr = NextWord(wordPtr)) {
        const Text variable = wordPtr->numComponents == 2 ? XvVariableWord(wordPtr) : TextOf("");

        if (variable.length > 0 && IsSameText(TextOfObj(XvPeekValue(callerPtr, variable)), name)
            && (LooksLikeData(name) || !XvIsParameter(callerPtr->procPtr, variable))) {
            findingPtr = XvSuspect(checkerPtr,
                                   (Charge){"value-for-name",
                                            XvSiteOf(checkerPtr->sitesPtr, callPtr, &isExact),
                                            linkSitePtr, 0},
                                   tracebackPtr);
            XvAddText(findingPtr, "name", variable);
            XvAddText(findingPtr, "value", name);
            XvAddFlag(findingPtr, "isCertain", LooksLikeData(name));
        }
    }
    Tcl_FreeParse(&parse);
    return findingPtr;
}

/* As after "regexp $pattern $line -> 1 2". */
static bool
HasNumberedVariable(const CallFrame *framePtr)
{
    for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
        if (XvIsNumber(TextOfObj(FrameLocalNames(framePtr)[i]))) {
            return true;
        }
    }
    return false;
}

/* A global may well go by a number, as the state of a job does. */
bool
XvJudgeValueForName(const Link *linkPtr)
{
    if (!linkPtr->isNew || linkPtr->targetPtr != linkPtr->helperPtr->callerVarPtr
        || !LooksLikeData(linkPtr->name) || TextOfObj(linkPtr->levelPtr).start[0] == '#'
        || HasNumberedVariable(linkPtr->targetPtr)
        || !XvIsWorthTrying(linkPtr->checkerPtr,
                            (Charge){.what = "value-for-name", .sitePtr = linkPtr->sitePtr})) {
        return false;
    }

    Finding *findingPtr = SuspectCall(linkPtr->checkerPtr, linkPtr->sitePtr, linkPtr->name, NULL);

    XvWatchStray(
        (StraySighting){findingPtr, linkPtr->targetPtr, linkPtr->name, linkPtr->helperPtr, false});
    XvReleaseFinding(findingPtr);
    return findingPtr != NULL;
}

/* Correct code may ask for a variable that is not there, and catch the error. */
bool
XvJudgeLinkToNothing(const Arising *arisingPtr)
{
    const VarError *variablePtr = arisingPtr->variablePtr;
    const CallFrame *helperPtr = arisingPtr->checkerPtr->iPtr->varFramePtr;
    const Text name = TextOfObj(variablePtr->targetNamePtr);

    if (variablePtr->linkSitePtr == NULL || variablePtr->targetNamePtr == NULL
        || !variablePtr->isMissing || XvBaseName(name).length < name.length) {
        return false;
    }

    Finding *findingPtr = variablePtr->targetFramePtr == helperPtr->callerVarPtr
                              ? SuspectCall(arisingPtr->checkerPtr, variablePtr->linkSitePtr, name,
                                            arisingPtr->tracebackPtr)
                              : NULL;

    if (findingPtr != NULL && LooksLikeData(name)) {
        XvProveIfEscapes(findingPtr, helperPtr->callerPtr);
        return true;
    }
    if (findingPtr == NULL) {
        findingPtr = SuspectError(arisingPtr, "link-to-nothing", variablePtr->linkSitePtr, NULL);
        XvAddText(findingPtr, "name", name);
        XvAddText(findingPtr, "link", TextOfObj(variablePtr->namePtr));
        XvAddFrame(findingPtr, "reached", variablePtr->targetFramePtr);
    }
    XvProveIfUnhandled(findingPtr);
    return true;
}

/* Whether a body first reads a parameter as a name for [upvar], with at most a level before it. */
static bool
LinksParameter(Text body, Text parameter)
{
    const char *read = XvFindRead(body, parameter);
    const Text before = XvTrim(TextBefore(body, read == NULL ? body.start : read - 1));

    return XvFollowsWord(body, EndOf(before), "upvar")
           || (XvFollowsWord(body, EndOf(before), "1")
               && XvFollowsWord(body, EndOf(before) - 1, "upvar"));
}

/* A call fails on $x, which is an array or not yet set, where the procedure takes a name. */
bool
XvJudgeUnreadableName(const Arising *arisingPtr)
{
    const Text call = TextOfPlace(arisingPtr->failurePtr);
    const Text name = TextOfObj(arisingPtr->variablePtr->namePtr);
    const char *read = XvFindRead(call, name);
    const Argument argument =
        read == NULL ? (Argument){.procPtr = NULL}
                     : XvArgumentAt(arisingPtr->checkerPtr->iPtr->varFramePtr, call, read);

    if (argument.procPtr == NULL || argument.word.length != name.length + 1
        || !LinksParameter(TextOfObj(argument.procPtr->bodyPtr), argument.parameter)) {
        return false;
    }

    Finding *findingPtr =
        SuspectError(arisingPtr, "unreadable-name", XvFailingSite(arisingPtr), NULL);

    XvAddText(findingPtr, "name", name);
    XvAddFlag(findingPtr, "isCertain", Contains(arisingPtr->message, TextOf("variable is array")));
    XvProveIfUncaught(findingPtr, arisingPtr);
    return true;
}
