/* Makes a link, and notes it if it may not lead where its name was meant to. */

#include "check/monitor/links.h"

#include "check/monitor/elementLinks.h"
#include "check/monitor/origin.h"
#include "check/monitor/scripts.h"
#include "check/monitor/tcl9.h"
#include "core/frame.h"
#include "link/link.h"

typedef struct Link {
    const Reach *reachPtr;
    Tcl_Obj *const *names; /* The other name, and the link's own. */
    Text name;             /* The first without an index. */
    bool isNew;            /* The target frame had no such variable before the link. */
} Link;

static FactKey
KeyOf(const Link *linkPtr, const char *what, const CallFrame *guessPtr)
{
    return (FactKey){what, linkPtr->reachPtr->sitePtr,
                     VariantOfFrames(linkPtr->reachPtr->targetPtr, guessPtr) + linkPtr->isNew,
                     HashOf(linkPtr->name)};
}

static void
LogLink(const Link *linkPtr, FactKey key, const CallFrame *meantPtr, bool isSpelled)
{
    Tcl_Obj *factPtr = XvNewReachFact(linkPtr->reachPtr, meantPtr, linkPtr->name);

    AddText(factPtr, "name", linkPtr->name);
    AddText(factPtr, "link", TextOfObj(linkPtr->names[1]));
    AddNumber(factPtr, "isNew", linkPtr->isNew);
    AddNumber(factPtr, "isSpelled", isSpelled);
    XvLogFact(linkPtr->reachPtr->monitorPtr, key, factPtr);
}

/* The helper's argument that the name is, or else the longest that it is built from; or NULL. */
static const Tcl_Obj *
ArgumentBehind(const Link *linkPtr)
{
    const CallFrame *helperPtr = linkPtr->reachPtr->helperPtr;
    const Tcl_Obj *bestPtr = NULL;

    if (XvFollowArgument(helperPtr, linkPtr->names[0]) != helperPtr) {
        return linkPtr->names[0];
    }
    for (Tcl_Size i = 1; i < helperPtr->objc && FrameHasLocals(helperPtr); i++) {
        const Text word = TextOfObj(helperPtr->objv[i]);

        if (word.length > TextOfObj(bestPtr).length && XvHasWord(linkPtr->name, BaseName(word))) {
            bestPtr = helperPtr->objv[i];
        }
    }
    return bestPtr;
}

/* Notes a name that reaches another frame than the one that passed it, or that uses it. */
static void
NoteMisdirection(const Link *linkPtr)
{
    const Reach *reachPtr = linkPtr->reachPtr;
    const Tcl_Obj *argumentPtr = ArgumentBehind(linkPtr);
    const CallFrame *guessPtr = argumentPtr != NULL
                                    ? XvFollowArgument(reachPtr->helperPtr, argumentPtr)
                                    : reachPtr->helperPtr->callerVarPtr;

    if (guessPtr == NULL || guessPtr == reachPtr->targetPtr
        || (argumentPtr == NULL
            && (!linkPtr->isNew || TextOfObj(reachPtr->levelPtr).start[0] == '#'
                || XvOwnVar(guessPtr, linkPtr->name) == NULL))) {
        return;
    }

    const FactKey key = KeyOf(linkPtr, "misdirected-link", guessPtr);

    if (XvIsNewFact(reachPtr->monitorPtr, key)) {
        /* If no command has the name written out, the guessed frame has computed it. */
        const CallFrame *spellerPtr =
            argumentPtr == NULL
                ? NULL
                : XvFindOrigin(reachPtr->monitorPtr->iPtr, BaseName(TextOfObj(argumentPtr)))
                      .framePtr;
        const CallFrame *meantPtr = spellerPtr != NULL ? spellerPtr : guessPtr;

        if (!ShareVariables(meantPtr, reachPtr->targetPtr)) {
            LogLink(linkPtr, key, meantPtr, spellerPtr != NULL && argumentPtr == linkPtr->names[0]);
        }
    }
}

/* A name that one of the helper's own variables has, or that is more like a number or a level. */
static bool
HasOddName(const Link *linkPtr)
{
    const Reach *reachPtr = linkPtr->reachPtr;

    return (linkPtr->isNew && (IsDigit(linkPtr->name.start[0]) || linkPtr->name.start[0] == '#'))
           || (reachPtr->targetPtr != reachPtr->helperPtr
               && !IsSameText(linkPtr->name, TextOfObj(linkPtr->names[1]))
               && PeekValue(reachPtr->helperPtr, linkPtr->name) != NULL);
}

int
XvCheckedLink(const Reach *reachPtr, Tcl_Obj *const names[2])
{
    const char *otherName = TclGetString(names[0]);
    const Text name = BaseName((Text){otherName, names[0]->length});
    const bool isPlain = name.length > 0 && !IsQualified(name);
    const bool wasUnknown = isPlain && XvOwnVar(reachPtr->targetPtr, name) == NULL;

    if (XvLinkPairs(reachPtr->monitorPtr->iPtr, reachPtr->targetPtr, 2, names, 0) != TCL_OK) {
        return TCL_ERROR;
    }

    /* A resolver, or the global namespace, may have had the variable after all. */
    const Link link = {reachPtr, names, name,
                       wasUnknown && XvOwnVar(reachPtr->targetPtr, name) != NULL};
    const bool isChecked = reachPtr->monitorPtr->watch != WATCH_TRACEBACK;

    /* Most links have a level of one digit and lead to a local, which Tcl 9 treats the same. */
    if (isChecked
        && (TextOfObj(reachPtr->levelPtr).length > 1 || !FrameHasLocals(reachPtr->targetPtr)
            || !isPlain)) {
        XvCompareLinkWithTcl9(reachPtr, names[0]);
    }
    if (isChecked && CORE_LINKS_SKIP_ARRAY_TRACES && name.length < names[0]->length) {
        XvWatchElementLink(reachPtr, names);
    }
    if (isPlain && HasOddName(&link)) {
        const FactKey key = KeyOf(&link, "odd-name", reachPtr->helperPtr);

        if (XvIsNewFact(reachPtr->monitorPtr, key)) {
            LogLink(&link, key, NULL, false);
        }
    }
    if (isPlain && (link.isNew || reachPtr->targetPtr != reachPtr->helperPtr->callerVarPtr)) {
        NoteMisdirection(&link);
    }
    return TCL_OK;
}
