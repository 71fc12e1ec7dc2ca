/* reparsed: a command prefix or $args is made one word, and the script fails for that. */

#include "check/monitor/rules.h"

#include "check/monitor/pending.h"
#include "check/monitor/usage.h"

bool
XvJudgeJoinedPrefix(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Text name = MissingCommand(arisingPtr);

    if (uplevelPtr == NULL || XvFirstWord(name).length == name.length
        || uplevelPtr->notesPtr == NULL
        || XvFindName(uplevelPtr->notesPtr->command, TextOf("list")) == NULL
        || XvCommandIn(uplevelPtr->targetPtr, XvFirstWord(name)) == NULL) {
        return false;
    }

    Finding *findingPtr = SuspectError(arisingPtr, "prefix-is-word", uplevelPtr->sitePtr, NULL);

    XvAddText(findingPtr, "value", name);
    XvProveIfEscapes(findingPtr, uplevelPtr->helperPtr);
    return true;
}

/* In "[list $command $args]" the arguments are one word, and as several they would have fitted. */
bool
XvJudgeJoinedArguments(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Text command = uplevelPtr == NULL || uplevelPtr->notesPtr == NULL
                             ? TextOf("")
                             : uplevelPtr->notesPtr->command;
    Tcl_Obj *argumentsPtr = XvHasCode(arisingPtr, "WRONGARGS", NULL)
                                    && Contains(command, TextOf(" $args]"))
                                    && XvFindName(command, TextOf("list")) != NULL
                                    && XvFindName(command, TextOf("concat")) == NULL
                                ? XvPeekValue(uplevelPtr->helperPtr, TextOf("args"))
                                : NULL;

    if (argumentsPtr == NULL || arisingPtr->failurePtr->listPtr == NULL
        || !XvFitsUsage(arisingPtr->message, XvCountWords(arisingPtr->failurePtr) - 1
                                                 + XvReadValue(argumentsPtr).words)) {
        return false;
    }
    XvProveIfEscapes(SuspectError(arisingPtr, "arguments-are-word", uplevelPtr->sitePtr, NULL),
                     uplevelPtr->helperPtr);
    return true;
}
