/* failing-upvar: an [upvar] cannot make its link, or has a word too few or too many. */

#include "check/monitor/rules.h"

#include "check/monitor/pairs.h"
#include "check/monitor/pending.h"

/* With an even count of words there is no level, and "upvar 1 x" links to a variable called 1. */
bool
XvJudgeLevelAsName(const Link *linkPtr)
{
    Interp *iPtr = linkPtr->checkerPtr->iPtr;

    if (!linkPtr->isNew || linkPtr->levelPtr != NULL || !XvIsLevel(linkPtr->name)) {
        return false;
    }

    const Place place = XvReadPlace(iPtr, iPtr->cmdFramePtr);
    const Text command = TextOfPlace(&place);
    const bool isLevel =
        IsSameText(XvFirstWord(TextFrom(command, EndOf(XvFirstWord(command)))), linkPtr->name);

    XvConclude(isLevel ? SuspectLink(linkPtr, "odd-count") : NULL);
    return isLevel;
}

static Flaw
FlawOfFailure(const Arising *arisingPtr)
{
    Flaw flaw = {NULL, TextOf("")};
    Tcl_DString parameters;
    Tcl_Parse parse;

    if (arisingPtr->failurePtr->length > 0 && XvParsePlace(arisingPtr->failurePtr, &parse)) {
        flaw = XvFindFlaw(
            &parse, XvInitScope(&parameters, arisingPtr->checkerPtr->iPtr->varFramePtr->procPtr));
        Tcl_DStringFree(&parameters);
        Tcl_FreeParse(&parse);
    }
    return flaw;
}

/* What the error itself says, where the text of the command shows nothing; or NULL. */
static const char *
WhatOfError(const Arising *arisingPtr, Text name)
{
    if (XvHasCode(arisingPtr, "UPVAR", "EXISTS")) {
        return XvIsParameter(arisingPtr->checkerPtr->iPtr->varFramePtr->procPtr, name)
                   ? "link-onto-parameter"
                   : "link-onto-variable";
    }
    if (XvHasCode(arisingPtr, "UPVAR", "SELF")) {
        return "link-onto-itself";
    }
    if (XvHasCode(arisingPtr, "UPVAR", "LOCAL_ELEMENT")) {
        return "link-as-element";
    }
    if (MissingVariable(arisingPtr).length > 0) {
        return "unset-name";
    }
    return XvHasCode(arisingPtr, "UPVAR", NULL) || XvHasCode(arisingPtr, "LOOKUP", "VARNAME")
               ? "link-refused"
               : NULL;
}

/* A flaw of the text is there on every call. Other failures depend on data, and may be probes. */
bool
XvJudgeFailingUpvar(const Arising *arisingPtr)
{
    if (!XvIsOneOf(XvFailingName(arisingPtr), "upvar xupvar")) {
        return false;
    }

    const Flaw flaw = FlawOfFailure(arisingPtr);
    const bool isFlawed = flaw.what != NULL && strcmp(flaw.what, "forgotten-dollar") != 0;
    const Text name = isFlawed ? flaw.name : XvFirstQuoted(arisingPtr->message);
    const char *what = isFlawed ? flaw.what : WhatOfError(arisingPtr, name);
    Finding *findingPtr =
        what == NULL ? NULL : SuspectError(arisingPtr, what, XvFailingSite(arisingPtr), NULL);

    XvAddText(findingPtr, "name", name);
    XvAddText(findingPtr, "error", arisingPtr->message);
    if (isFlawed || XvHasCode(arisingPtr, "UPVAR", "SELF")
        || (XvHasCode(arisingPtr, "UPVAR", "EXISTS")
            && XvIsAmong(TextOfPlace(arisingPtr->failurePtr), name))) {
        XvProveIfUncaught(findingPtr, arisingPtr);
    } else {
        XvProveIfUnhandled(findingPtr);
    }
    return what != NULL;
}
