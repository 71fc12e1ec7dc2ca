/*
 * reparsed, without an error: a value among the words of [uplevel] is run as code. That it was
 * meant as data is known where the command has a place for it as one word.
 */

#include "check/monitor/rules.h"

/* The first word of the script, as it is written or as a prefix has it. */
static Text
CommandOf(const Datum *datumPtr, Words words)
{
    Tcl_Obj *firstPtr = words.objects[words.first];

    if (datumPtr->command.length > 0 || datumPtr->form == DATUM_PART) {
        return datumPtr->command;
    }
    if (firstPtr->bytes == NULL && XvReadValue(firstPtr).isList) {
        (void)Tcl_ListObjIndex(NULL, firstPtr, 0, &firstPtr);
    }
    return XvFirstWord(TextOfObj(firstPtr));
}

/* Whether a procedure would get the value, as one word, in a parameter that is not "args". */
static bool
FitsParameter(const Proc *procPtr, Words words, const Sample *samplePtr)
{
    Tcl_Size count = -1, position = 0, least = 0, named = 0;

    for (Tcl_Size i = words.first; i < words.count; i++) {
        const bool isValue = words.objects[i] == samplePtr->valuePtr;

        count += isValue ? 1 : XvReadValue(words.objects[i]).words;
        position = isValue ? count : position;
    }
    for (const CompiledLocal *localPtr = procPtr->firstLocalPtr;
         localPtr != NULL && TclIsVarArgument(localPtr) && (localPtr->flags & VAR_IS_ARGS) == 0;
         localPtr = localPtr->nextPtr) {
        named++;
        least = localPtr->defValuePtr == NULL ? named : least;
    }
    return position > 0 && position <= named && count >= least
           && (count <= named || named < procPtr->numArgs);
}

/* The parser replaces a lone variable by its value, which the command then substitutes again. */
static bool
IsSubstitutedTwice(const Uplevel *uplevelPtr, Text value)
{
    const Tcl_Size braces = value.length > 2 && value.start[1] == '{';
    const Text name = {value.start + 1 + braces, value.length - 1 - 2 * braces};

    return value.start[0] == '$'
           && XvHasAnyOf(TextOfObj(XvPeekValue(uplevelPtr->targetPtr, name)), "[ $");
}

void
XvJudgeCodeValue(const Uplevel *uplevelPtr, Words words, const Sample *samplePtr)
{
    const Datum *datumPtr = DatumOf(uplevelPtr, samplePtr);
    const Reading reading = samplePtr->reading;

    /* A helper that is given a whole script for its words takes them as [eval] does. */
    if (datumPtr->form == DATUM_EXPANDED && words.count == words.first + 1) {
        XvAcquitDatum(uplevelPtr, "value-is-code", samplePtr);
    }
    if (!reading.isCode || reading.isList || datumPtr->isList) {
        return;
    }

    const Text command = CommandOf(datumPtr, words);
    Command *cmdPtr = XvCommandIn(uplevelPtr->targetPtr, command);
    const Proc *procPtr = cmdPtr == NULL ? NULL : TclIsProc(cmdPtr);
    const bool isOneWord = reading.words == 1 && !reading.hasSecondCommand;
    bool isData;

    if (procPtr != NULL) {
        isData = datumPtr->form != DATUM_PART && FitsParameter(procPtr, words, samplePtr);
    } else if (XvIsOneOf(command, "subst")) {
        isData = IsSubstitutedTwice(uplevelPtr, TextOfObj(samplePtr->valuePtr));
    } else if (datumPtr->form == DATUM_PART) {
        isData = isOneWord && XvTakesOnlyData(command);
    } else {
        isData = cmdPtr != NULL
                 && (XvTakesOnlyData(command) || (isOneWord && !XvJoinsItsWords(command)));
    }
    if (isData) {
        XvConclude(XvSuspectDatum(
            uplevelPtr, XvIsOneOf(command, "subst") ? "substituted-twice" : "value-is-code",
            samplePtr, NULL));
    }
}
