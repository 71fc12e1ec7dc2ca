/* Decides which commands have a part in it when a helper reaches the wrong frame. */

#include "check/monitor/blame.h"

#include "check/monitor/frames.h"
#include "check/monitor/running.h"
#include "inspect/spelling.h"

/* Whether a call has words that are meant for its own frame: a script, or a variable's name. */
static bool
HasOwnWords(const Place *placePtr, const CallFrame *framePtr)
{
    Spelling spelling;
    bool hasOwn = false;

    XvReadSpelling(&spelling, placePtr->command, placePtr->length);
    for (size_t i = 0; i < spelling.count && !hasOwn; i++) {
        const Span span = spelling.items[i].span;
        const Text literal = {Tcl_DStringValue(&spelling.joined.text) + span.start, span.length};

        hasOwn = XvFirstWord(literal).length < literal.length || Contains(literal, TextOf("$"))
                 || XvOwnVar(framePtr, XvBaseName(literal)) != NULL;
    }
    XvFreeSpelling(&spelling);
    return hasOwn;
}

/* The command by which a frame between the helper and the intended one has handed a name on. */
static Site *
FindRelay(Checker *checkerPtr, const Misdirection *misPtr, bool *mayForwardPtr)
{
    const CallFrame *reachedPtr = misPtr->reachedPtr, *calleePtr = misPtr->helperPtr;
    bool isRecursive = false, isExact;

    for (; calleePtr != NULL; calleePtr = calleePtr->callerPtr) {
        isRecursive = isRecursive || calleePtr->procPtr == reachedPtr->procPtr;
        if (calleePtr->callerPtr == reachedPtr) {
            break;
        }
    }

    const CmdFrame *callPtr = calleePtr == NULL || reachedPtr->level <= misPtr->meantPtr->level
                                  ? NULL
                                  : XvCallOf(checkerPtr->iPtr, calleePtr);

    if (callPtr == NULL) {
        return NULL;
    }

    const Place place = XvReadPlace(checkerPtr->iPtr, callPtr);
    Site *sitePtr = XvSiteOf(checkerPtr->sitesPtr, callPtr, &isExact);

    /* In recursion the levels are counted on purpose, if wrongly. */
    *mayForwardPtr = reachedPtr->callerVarPtr == misPtr->meantPtr
                     && calleePtr->callerVarPtr == reachedPtr && !isRecursive
                     && !(isExact && HasOwnWords(&place, reachedPtr));
    return sitePtr;
}

/* A helper that looks at its caller is right, and the [uplevel] that chose that caller wrong. */
static Site *
SiteAtFault(const Interp *iPtr, const Misdirection *misPtr)
{
    const CallFrame *helperPtr = misPtr->helperPtr;
    const Uplevel *uplevelPtr = helperPtr->callerVarPtr == misPtr->reachedPtr
                                    ? XvUplevelIn(iPtr, helperPtr->callerPtr)
                                    : NULL;

    return uplevelPtr != NULL && uplevelPtr->targetPtr == misPtr->reachedPtr
                   && uplevelPtr->helperPtr->callerVarPtr != misPtr->reachedPtr
               ? uplevelPtr->sitePtr
               : misPtr->sitePtr;
}

/* As XvSuspect. */
Finding *
XvSuspectFrame(Checker *checkerPtr, Misdirection misdirection, Traceback *tracebackPtr)
{
    bool mayForward = false;
    Site *relayPtr = FindRelay(checkerPtr, &misdirection, &mayForward);
    Site *sitePtr = SiteAtFault(checkerPtr->iPtr, &misdirection);
    Finding *findingPtr =
        XvSuspect(checkerPtr,
                  (Charge){misdirection.what, sitePtr, relayPtr != sitePtr ? relayPtr : NULL,
                           misdirection.shownBy},
                  tracebackPtr);

    XvAddText(findingPtr, "name", misdirection.name);
    XvAddFrame(findingPtr, "reached", misdirection.reachedPtr);
    XvAddFrame(findingPtr, "meant", misdirection.meantPtr);
    XvAddFlag(findingPtr, "isThere", XvHasValue(misdirection.meantPtr, misdirection.name));
    XvAddFlag(findingPtr, "mayForward", mayForward);
    return findingPtr;
}
