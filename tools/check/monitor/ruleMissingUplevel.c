/*
 * missing-uplevel: a procedure evaluates its caller's script, expression or name by itself. That
 * fails for want of a variable or command which the caller has, or the caller then misses one.
 */

#include "check/monitor/rules.h"

#include "check/monitor/callee.h"
#include "check/monitor/origin.h"
#include "check/monitor/pending.h"
#include "inspect/commandMap.h"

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

/* The command of a body that runs a parameter as a script; empty if another one reads it too. */
static Text
OnlyEvaluation(const ByteCode *codePtr, Text parameter)
{
    const Text body = {codePtr->source, codePtr->numSrcBytes};
    const char *read = XvFindRead(body, parameter);

    for (CommandWalk walk = WalkCommands(codePtr);
         read != NULL && XvFindRead(TextFrom(body, read), parameter) == NULL
         && NextCommand(&walk);) {
        const Text name = XvFirstWord((Text){walk.command, walk.length});

        if (XvIsOneOf(name, "eval catch time try") && EndOf(name) + 2 == read) {
            return (Text){walk.command, walk.length};
        }
    }
    return TextOf("");
}

/* A frame misses a variable that a script of its own has set, within a procedure. */
static bool
JudgeEarlierScript(const Arising *arisingPtr, Text name)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    const Argument argument =
        XvEarlierArgument(checkerPtr->iPtr->varFramePtr, arisingPtr->failurePtr, name);
    const ByteCode *codePtr = XvCodeOfProcedure(argument.procPtr);
    const Text command = codePtr != NULL && XvIsWrittenFirst(argument.literal, name)
                             ? OnlyEvaluation(codePtr, argument.parameter)
                             : TextOf("");
    Finding *findingPtr = command.length == 0
                              ? NULL
                              : SuspectError(arisingPtr, "set-here",
                                             XvSiteInProcedure(checkerPtr->sitesPtr, codePtr,
                                                               command.start, command.length),
                                             NULL);

    XvAddText(findingPtr, "name", name);
    XvAddFrame(findingPtr, "meant", checkerPtr->iPtr->varFramePtr);
    XvAddFlag(findingPtr, "mayForward", true);
    XvProveIfUncaught(findingPtr, arisingPtr);
    return findingPtr != NULL;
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

/* The command of a body that makes a command, and has a parameter for its name; or empty. */
static Text
FindMaking(const ByteCode *codePtr, Text parameter)
{
    for (CommandWalk walk = WalkCommands(codePtr); NextCommand(&walk);) {
        const Text command = {walk.command, walk.length};
        const char *read = XvFindRead(command, parameter);

        if (read != NULL && XvFollowsWord(command, read - 1, "proc create coroutine")
            && !XvHasAnyOf(TextBefore(command, read), "[ {")) {
            return command;
        }
    }
    return TextOf("");
}

/* A frame misses a command that it has had a procedure make, and that one's namespace has it. */
static bool
JudgeEarlierMaking(const Arising *arisingPtr, Text name)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    const CallFrame *framePtr = checkerPtr->iPtr->varFramePtr;
    const Argument argument = XvEarlierArgument(framePtr, arisingPtr->failurePtr, name);
    const ByteCode *codePtr = XvCodeOfProcedure(argument.procPtr);

    if (codePtr == NULL || !IsSameText(argument.literal, name)
        || !XvHasOwnCommand(argument.procPtr->cmdPtr->nsPtr, name)) {
        return false;
    }

    const Text command = FindMaking(codePtr, argument.parameter);
    Finding *findingPtr = SuspectError(
        arisingPtr, "made-here",
        XvSiteInProcedure(checkerPtr->sitesPtr, codePtr, command.start, command.length), NULL);

    XvAddText(findingPtr, "name", name);
    XvAddText(findingPtr, "namespace", TextOf(argument.procPtr->cmdPtr->nsPtr->fullName));
    XvAddFrame(findingPtr, "meant", framePtr);
    XvProveIfUncaught(findingPtr, arisingPtr);
    return findingPtr != NULL;
}

bool
XvJudgeMissingUplevel(const Arising *arisingPtr)
{
    const Text variable = MissingVariable(arisingPtr);

    if (XvHasCode(arisingPtr, "LOOKUP", "COMMAND OBJECT CLASS")) {
        return JudgeCommand(arisingPtr, arisingPtr->code[3])
               || JudgeEarlierMaking(arisingPtr, arisingPtr->code[3]);
    }
    return variable.length > 0
           && (JudgeVariable(arisingPtr, variable) || JudgeEarlierScript(arisingPtr, variable));
}
