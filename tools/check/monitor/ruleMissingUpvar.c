/*
 * missing-upvar: a frame fails to read a variable whose name it has passed to a procedure. That
 * has used the name on a variable of its own, or not at all.
 */

#include "check/monitor/rules.h"

#include "check/monitor/callee.h"
#include "check/monitor/pending.h"
#include "inspect/commandMap.h"

/* Whether a command takes the word at an index for a variable's name, or may do so. */
static bool
TakesName(const Tcl_Parse *parsePtr, Tcl_Size index)
{
    const Text name = XvLiteralWord(XvWordAt(parsePtr, 0));
    const bool isLast = index == parsePtr->numWords - 1;

    return (index == 1 && !isLast && XvIsOneOf(name, "set append lappend foreach"))
           || (index == 1 && XvIsOneOf(name, "incr"))
           || (index == 2 && XvIsOneOf(name, "array dict")
               && XvIsOneOf(XvLiteralWord(XvWordAt(parsePtr, 1)), "set lappend incr append"))
           || (index >= 2 && XvIsOneOf(name, "gets lassign catch"))
           || (index >= 3 && isLast && XvIsOneOf(name, "file scan regexp regsub binary"));
}

/* The first command of a body that takes a variable's value for a name. Empty stands for any. */
static Text
FindUseAsName(const ByteCode *codePtr, Text variable)
{
    Text found = TextOf("");
    Tcl_Parse parse;

    for (CommandWalk walk = WalkCommands(codePtr); found.length == 0 && NextCommand(&walk);) {
        if (Tcl_ParseCommand(NULL, walk.command, walk.length, 0, &parse) != TCL_OK) {
            continue;
        }

        const Tcl_Token *wordPtr = parse.tokenPtr;

        for (Tcl_Size i = 0; i < parse.numWords; i++, wordPtr = NextWord(wordPtr)) {
            const Text read = XvVariableWord(wordPtr);

            if (read.length > 0 && (variable.length == 0 || IsSameText(read, variable))
                && TakesName(&parse, i)) {
                found = (Text){walk.command, walk.length};
            }
        }
        Tcl_FreeParse(&parse);
    }
    return found;
}

/* The command that hands $args on to one of Tcl's that fill variables, perhaps under [eval]. */
static Text
FindWrappedFiller(const ByteCode *codePtr)
{
    for (CommandWalk walk = WalkCommands(codePtr); NextCommand(&walk);) {
        const Text command = {walk.command, walk.length}, first = XvFirstWord(command);
        const Text name =
            XvIsOneOf(first, "eval") ? XvFirstWord(TextFrom(command, EndOf(first))) : first;

        if (XvIsNamedAfter(name, "gets regexp regsub scan lassign")
            && XvFindRead(command, TextOf("args")) != NULL) {
            return command;
        }
    }
    return TextOf("");
}

/* The commands of a body that reach another frame: how many, and the last. */
static size_t
FindReaching(const ByteCode *codePtr, Text variable, Text *lastPtr)
{
    size_t count = 0;

    for (CommandWalk walk = WalkCommands(codePtr); NextCommand(&walk);) {
        const Text command = {walk.command, walk.length};

        if (XvIsOneOf(XvFirstWord(command), "upvar uplevel tailcall global variable")
            && (variable.length == 0 || XvFindRead(command, variable) != NULL)) {
            count++;
            *lastPtr = command;
        }
    }
    return count;
}

static Finding *
Suspect(const Arising *arisingPtr, const char *what, const ByteCode *codePtr, Text command)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    Finding *findingPtr = SuspectError(
        arisingPtr, what,
        XvSiteInProcedure(checkerPtr->sitesPtr, codePtr, command.start, command.length), NULL);

    XvAddText(findingPtr, "name", MissingVariable(arisingPtr));
    XvAddFrame(findingPtr, "meant", checkerPtr->iPtr->varFramePtr);
    return findingPtr;
}

/* The helper that runs the failing script has the variable, under a name that it has computed. */
static bool
JudgeRunningHelper(const Arising *arisingPtr, Text name)
{
    const CallFrame *helperPtr = arisingPtr->uplevelPtr->helperPtr;
    const ByteCode *codePtr = XvCodeOfProcedure(helperPtr->procPtr);
    const Var *varPtr = XvOwnVar(helperPtr, name);
    const Text command =
        codePtr != NULL && varPtr != NULL && TclIsVarInHash(varPtr) && !TclIsVarLink(varPtr)
            ? FindUseAsName(codePtr, TextOf(""))
            : TextOf("");

    if (command.length > 0) {
        XvProveIfEscapes(Suspect(arisingPtr, "name-used-here", codePtr, command), helperPtr);
    }
    return command.length > 0;
}

static bool
JudgeCallee(const Arising *arisingPtr, const Proc *procPtr, Text parameter)
{
    const ByteCode *codePtr = XvCodeOfProcedure(procPtr);
    Text command;

    if (codePtr == NULL || FindReaching(codePtr, parameter, &command) > 0) {
        return false;
    }
    if (XvFindName(TextOfObj(procPtr->bodyPtr), parameter) == NULL
        && FindReaching(codePtr, TextOf(""), &command) == 1) {
        Finding *findingPtr = Suspect(arisingPtr, "name-ignored", codePtr, command);

        XvAddText(findingPtr, "parameter", parameter);
        XvProveIfUnhandled(findingPtr);
        return true;
    }
    command = FindUseAsName(codePtr, parameter);
    if (command.length == 0 && XvIsOneOf(parameter, "args")) {
        command = FindWrappedFiller(codePtr);
    }
    if (command.length > 0) {
        XvProveIfUncaught(Suspect(arisingPtr, "name-used-here", codePtr, command), arisingPtr);
    }
    return command.length > 0;
}

bool
XvJudgeMissingUpvar(const Arising *arisingPtr)
{
    const Text name = MissingVariable(arisingPtr);

    if (name.length == 0) {
        return false;
    }
    if (arisingPtr->uplevelPtr != NULL && JudgeRunningHelper(arisingPtr, name)) {
        return true;
    }

    const Argument argument =
        XvEarlierArgument(arisingPtr->checkerPtr->iPtr->varFramePtr, arisingPtr->failurePtr, name);

    return argument.procPtr != NULL && IsSameText(argument.literal, name)
           && JudgeCallee(arisingPtr, argument.procPtr, argument.parameter);
}
