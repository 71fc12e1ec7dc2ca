/*
 * wrong-frame: a helper asks [namespace which] for the full name of a callback, in another frame
 * than the one that named it. The answer is empty, and is then run as a command.
 */

#include "check/monitor/rules.h"

#include "check/monitor/blame.h"
#include "check/monitor/misses.h"
#include "check/monitor/origin.h"
#include "check/monitor/pending.h"
#include "core/builtins.h"

static Text
LastWordOf(Words words)
{
    Tcl_Obj *lastPtr = words.objects[words.count - 1], **elements;
    Tcl_Size count = 0;

    if (IsCanonicalList(lastPtr)) {
        (void)Tcl_ListObjGetElements(NULL, lastPtr, &count, &elements);
    }
    return TextOfObj(count > 0 ? elements[count - 1] : lastPtr);
}

void
XvSuspectLookup(const Uplevel *uplevelPtr, Words words)
{
    Checker *checkerPtr = uplevelPtr->checkerPtr;

    if (!uplevelPtr->notesPtr->isLookup
        || !XvIsWorthTrying(checkerPtr, (Charge){.what = "search for a command's origin",
                                                 .sitePtr = uplevelPtr->sitePtr})) {
        return;
    }

    const Text name = LastWordOf(words);
    const CallFrame *originPtr =
        name.length == 0 || XvCommandIn(uplevelPtr->targetPtr, name) != NULL
            ? NULL
            : XvFindOrigin(checkerPtr->iPtr, name, SOUGHT_NAME);

    if (originPtr != NULL && XvCommandIn(originPtr, name) != NULL) {
        Finding *findingPtr = XvSuspectFrame(
            checkerPtr,
            (Misdirection){"misplaced-command", uplevelPtr->sitePtr, uplevelPtr->helperPtr,
                           uplevelPtr->targetPtr, originPtr, name, SHOWN_BY_FAILURE},
            NULL);

        /* What is going to be missed is the command of the empty name. */
        XvExpectMiss(findingPtr, checkerPtr->iPtr->rootFramePtr, TextOf(""));
        XvReleaseFinding(findingPtr);
    }
}

bool
XvJudgeEmptyCommand(const Arising *arisingPtr)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    Finding *findingPtr =
        XvHasCode(arisingPtr, "LOOKUP", "COMMAND") && MissingCommand(arisingPtr).length == 0
            ? XvTakeMiss(checkerPtr, checkerPtr->iPtr->rootFramePtr, TextOf(""))
            : NULL;

    XvProveIfUncaught(findingPtr, arisingPtr);
    return findingPtr != NULL;
}
