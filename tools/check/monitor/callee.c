/* Evidence from text: which parameter of which procedure gets a word of a call. */

#include "check/monitor/callee.h"

#include "check/monitor/frames.h"
#include "inspect/commandMap.h"

static Text
ParameterAt(const Proc *procPtr, Tcl_Size index)
{
    const CompiledLocal *localPtr = procPtr->firstLocalPtr;

    for (; localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr, index--) {
        if (index == 0 || (localPtr->flags & VAR_IS_ARGS) != 0) {
            return (Text){localPtr->name, localPtr->nameLength};
        }
    }
    return TextOf("");
}

/* Of the word that a position in the call's text is in. The call is read as from a frame. */
Argument
XvArgumentAt(const CallFrame *framePtr, Text call, const char *at)
{
    Command *cmdPtr = XvCommandIn(framePtr, XvFirstWord(call));
    const Proc *procPtr = cmdPtr == NULL ? NULL : TclIsProc(cmdPtr);
    Argument argument = {.procPtr = NULL};
    Tcl_Parse parse;

    if (procPtr == NULL || Tcl_ParseCommand(NULL, call.start, call.length, 0, &parse) != TCL_OK) {
        return argument;
    }

    const Tcl_Token *wordPtr = parse.tokenPtr;

    for (Tcl_Size i = 0; i < parse.numWords && wordPtr->type != TCL_TOKEN_EXPAND_WORD;
         i++, wordPtr = NextWord(wordPtr)) {
        const Text word = TextOfToken(wordPtr);

        if (i > 0 && word.start <= at && at < EndOf(word)
            && ParameterAt(procPtr, i - 1).length > 0) {
            argument =
                (Argument){procPtr, ParameterAt(procPtr, i - 1), word, XvLiteralWord(wordPtr)};
        }
    }
    Tcl_FreeParse(&parse);
    return argument;
}

/* The call that has a missing variable's first mention, before the command that fails on it. */
Argument
XvEarlierArgument(const CallFrame *framePtr, const Place *failurePtr, Text name)
{
    const ByteCode *codePtr = failurePtr->codePtr;
    Argument argument = {.procPtr = NULL};

    if (codePtr == NULL || failurePtr->length == 0) {
        return argument;
    }

    const char *mention = XvFindName((Text){codePtr->source, codePtr->numSrcBytes}, name);

    for (CommandWalk walk = WalkCommands(codePtr);
         mention != NULL && mention < failurePtr->command && NextCommand(&walk);) {
        const Argument inner =
            walk.command < mention && mention < walk.command + walk.length
                ? XvArgumentAt(framePtr, (Text){walk.command, walk.length}, mention)
                : argument;

        argument = inner.procPtr != NULL ? inner : argument;
    }
    return argument;
}
