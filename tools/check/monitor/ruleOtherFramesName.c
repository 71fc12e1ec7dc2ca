/*
 * missing-upvar: a procedure reads a name as its own which it has spelled for another frame, in a
 * script of [uplevel] or as the first of a pair of [upvar].
 */

#include "check/monitor/rules.h"

#include "check/monitor/pending.h"
#include "inspect/commandMap.h"

/* Whether an [upvar] links to the name in another frame, and calls the link otherwise. */
static bool
LinksTo(Text command, Text name)
{
    bool links = false;
    Tcl_Parse parse;

    if (Tcl_ParseCommand(NULL, command.start, command.length, 0, &parse) != TCL_OK) {
        return false;
    }

    const bool isOwnFrame = XvIsOneOf(XvLiteralWord(XvWordAt(&parse, 1)), "0");

    for (Tcl_Size i = parse.numWords - 2; i > 0 && !links && !isOwnFrame; i -= 2) {
        links = IsSameText(XvLiteralWord(XvWordAt(&parse, i)), name)
                && !IsSameText(XvLiteralWord(XvWordAt(&parse, i + 1)), name);
    }
    Tcl_FreeParse(&parse);
    return links;
}

static bool
SpellsForOtherFrame(const CallFrame *framePtr, Text command, Text name)
{
    const Text first = XvFirstWord(command);

    return XvIsOneOf(first, "upvar")
               ? LinksTo(command, name)
               : XvIsOneOf(first, "uplevel") && XvIsWrittenFirst(command, name)
                     && XvOuterFrameWith(framePtr, name) != NULL;
}

bool
XvJudgeOtherFramesName(const Arising *arisingPtr)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    const CallFrame *framePtr = checkerPtr->iPtr->varFramePtr;
    const Place *failurePtr = arisingPtr->failurePtr;
    const Text name = MissingVariable(arisingPtr);

    if (name.length == 0 || !IsInBody(failurePtr) || failurePtr->length == 0) {
        return false;
    }

    /* A later mention may be meant to give the procedure a variable of its own. */
    const Text before = {failurePtr->codePtr->source,
                         (Tcl_Size)(failurePtr->command - failurePtr->codePtr->source)};
    const char *mention = XvFindName(before, name);

    for (CommandWalk walk = WalkCommands(failurePtr->codePtr);
         mention != NULL && NextCommand(&walk);) {
        const Text command = {walk.command, walk.length};

        if (command.start < mention && mention < EndOf(command) && EndOf(command) <= EndOf(before)
            && XvFindName(TextFrom(before, EndOf(command)), name) == NULL
            && SpellsForOtherFrame(framePtr, command, name)) {
            Finding *findingPtr =
                SuspectError(arisingPtr, "name-of-other-frame",
                             XvSiteInProcedure(checkerPtr->sitesPtr, failurePtr->codePtr,
                                               command.start, command.length),
                             NULL);

            XvAddText(findingPtr, "name", name);
            XvAddFrame(findingPtr, "reached", framePtr);
            XvProveIfUncaught(findingPtr, arisingPtr);
            return findingPtr != NULL;
        }
    }
    return false;
}
