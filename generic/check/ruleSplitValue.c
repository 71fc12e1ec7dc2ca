/*
 * reparsed: a value among the words of [uplevel] is not read as one word, and the script fails for
 * that. Or a command prefix or $args is made one word, and the script fails for that.
 */

#include "check/rules.h"

#include "check/origin.h"
#include "check/pending.h"

#define ANY_NUMBER 1000000

/* Whether the usage in a message, such as "set varName ?newValue?", allows so many words. */
static bool
FitsUsage(Text message, Tcl_Size count)
{
    Tcl_Size least = 0, most = 0;
    bool isOptional = false;

    for (Text rest = XvTrim(XvFirstQuoted(message)); rest.length > 0;) {
        const Text word = XvFirstWord(rest);

        isOptional = isOptional || word.start[0] == '?';
        least += !isOptional && !Contains(word, TextOf("..."));
        most = most == ANY_NUMBER || Contains(word, TextOf("...")) ? ANY_NUMBER : most + 1;
        isOptional = isOptional && EndOf(word)[-1] != '?';
        rest = XvTrim(TextFrom(rest, EndOf(word)));
    }
    return count >= least && count <= most;
}

/* How many words the failing command has; -1 if that is not known. */
static Tcl_Size
CountWords(const Place *placePtr)
{
    Tcl_Size count = -1;
    Tcl_Parse parse;

    if (placePtr->listPtr != NULL) {
        count = XvReadValue(placePtr->listPtr).words;
    } else if (XvParsePlace(placePtr, &parse)) {
        count = parse.numWords;
        Tcl_FreeParse(&parse);
    }
    return count;
}

/* Whether the message has, between double quotes, what the parser has made of a value. */
static bool
ComplainsOfReading(Text message, Text value)
{
    const Text piece = XvFirstQuoted(message);
    const char *backslash = memchr(value.start, '\\', (size_t)value.length);
    const Text start = backslash == NULL ? TextOf("") : TextBefore(value, backslash);

    return piece.length < XvTrim(value).length
           && (XvFindName(value, piece) != NULL
               || FindText(piece.start, piece.length, start.start, start.length) == piece.start);
}

static bool
Explains(const Arising *arisingPtr, const Sample *samplePtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Datum *datumPtr = DatumOf(uplevelPtr, samplePtr);
    const Reading reading = samplePtr->reading;
    const Text value = TextOfObj(samplePtr->valuePtr);

    if (datumPtr->isList
        || (reading.isList && (reading.words == 0 || datumPtr->form == DATUM_EXPANDED))) {
        return false;
    }
    if (XvHasCode(arisingPtr, "WRONGARGS", NULL)) {
        return (reading.words != 1 || reading.hasSecondCommand)
               && (reading.hasSecondCommand
                   || FitsUsage(arisingPtr->message, CountWords(arisingPtr->failurePtr)
                                                         - uplevelPtr->misreadingPtr->surplus));
    }
    if (reading.isBroken) {
        return XvHasAnyOf(arisingPtr->message, "missing extra");
    }
    if (reading.words == 0) {
        return XvIsOneOf(datumPtr->command, "set") && MissingVariable(arisingPtr).length > 0;
    }

    /* These two would have substituted the value as well, and found the same things missing. */
    if (XvSubstitutes(datumPtr->command)) {
        return XvIsOneOf(XvFailingName(arisingPtr), "expr subst")
               && (XvHasCode(arisingPtr, "PARSE", "EXPR")
                   || XvHasCode(arisingPtr, "LOOKUP", "INDEX"));
    }
    return !reading.isList && (reading.hasSecondCommand || !XvJoinsItsWords(datumPtr->command))
           && ComplainsOfReading(arisingPtr->message, value);
}

/* A site may be meant for lists of words, and still not for scripts or unbalanced text. */
static const char *
WhatOf(const Sample *samplePtr)
{
    return samplePtr->reading.hasSecondCommand || samplePtr->reading.isBroken
               ? "value-breaks-script"
               : "value-is-split";
}

bool
XvJudgeSplitValue(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Misreading *misreadingPtr = uplevelPtr == NULL ? NULL : uplevelPtr->misreadingPtr;

    for (size_t i = 0; misreadingPtr != NULL && i < misreadingPtr->count; i++) {
        const Sample *samplePtr = &misreadingPtr->samples[i];

        if (!Explains(arisingPtr, samplePtr)) {
            continue;
        }

        Finding *findingPtr =
            XvSuspectDatum(uplevelPtr, WhatOf(samplePtr), samplePtr, arisingPtr->tracebackPtr);

        /* A dispatcher may be given too few or too many words, and tell its user so. */
        if (DatumOf(uplevelPtr, samplePtr)->form != DATUM_EXPANDED
            && XvIsNamedAsWords(DatumOf(uplevelPtr, samplePtr)->source)
            && XvHasCode(arisingPtr, "WRONGARGS", NULL)) {
            XvProveIfUnhandled(findingPtr);
        } else {
            XvProveIfEscapes(findingPtr, uplevelPtr->helperPtr);
        }
        return true;
    }
    return false;
}

/* How many words after the first a value has become, where it stands in a command; or 0. */
static Tcl_Size
WordsOfPasted(const Tcl_Parse *parsePtr, Text value)
{
    const Tcl_Token *const endPtr = parsePtr->tokenPtr + parsePtr->numTokens;
    const char *end = NULL;
    Tcl_Size count = 0;

    for (const Tcl_Token *wordPtr = NextWord(parsePtr->tokenPtr); wordPtr < endPtr;
         wordPtr = NextWord(wordPtr)) {
        if (end == NULL && value.length <= parsePtr->end - wordPtr->start
            && IsSameText((Text){wordPtr->start, value.length}, value)) {
            end = wordPtr->start + value.length;
        }
        count += end != NULL;
        if (EndOf(TextOfToken(wordPtr)) == end) {
            return count;
        }
    }
    return 0;
}

/* The parameter whose value, as one word, would have made the failing command fit its usage. */
static Text
PastedValue(const Arising *arisingPtr, const Tcl_Parse *parsePtr)
{
    const CallFrame *helperPtr = arisingPtr->uplevelPtr->helperPtr;

    for (const CompiledLocal *localPtr = helperPtr->procPtr->firstLocalPtr;
         localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr) {
        const Text name = {localPtr->name, localPtr->nameLength};
        const Text value = XvTrim(TextOfObj(XvPeekValue(helperPtr, name)));
        const Tcl_Size words = XvIsNamedAsWords(name) ? 0 : WordsOfPasted(parsePtr, value);

        if (words > 1 && FitsUsage(arisingPtr->message, parsePtr->numWords - words + 1)) {
            return value;
        }
    }
    return TextOf("");
}

/*
 * The script was built out of sight, by [concat] or [format] or in a variable. No call that worked
 * could excuse the site, so this only says why a program has failed.
 */
bool
XvJudgePastedValue(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Place *failurePtr = arisingPtr->failurePtr;
    const Text command =
        failurePtr->listPtr != NULL ? TextOfObj(failurePtr->listPtr) : TextOfPlace(failurePtr);
    Tcl_Parse parse;

    if (uplevelPtr == NULL || uplevelPtr->helperPtr->procPtr == NULL || command.length == 0
        || !XvHasCode(arisingPtr, "WRONGARGS", NULL)
        || Tcl_ParseCommand(NULL, command.start, command.length, 0, &parse) != TCL_OK) {
        return false;
    }

    const Text value = parse.numWords > 0 ? PastedValue(arisingPtr, &parse) : TextOf("");

    Tcl_FreeParse(&parse);
    if (value.length == 0
        || XvFindOrigin(arisingPtr->checkerPtr->iPtr, command, SOUGHT_TEXT) != NULL) {
        return false;
    }

    Finding *findingPtr = SuspectError(arisingPtr, "value-is-split", uplevelPtr->sitePtr, NULL);

    XvAddText(findingPtr, "value", value);
    XvProveIfUnhandled(findingPtr);
    return true;
}

/* A call has worked with a value of several words, so that is what the site is for. */
void
XvExcuseSplitValues(const Uplevel *uplevelPtr)
{
    for (size_t i = 0; i < uplevelPtr->misreadingPtr->count; i++) {
        const Sample *samplePtr = &uplevelPtr->misreadingPtr->samples[i];
        const Text command = DatumOf(uplevelPtr, samplePtr)->command;

        if ((samplePtr->reading.words > 1 || samplePtr->reading.hasSecondCommand)
            && !XvSubstitutes(command) && !XvTakesOnlyData(command)) {
            XvAcquitDatum(uplevelPtr, WhatOf(samplePtr), samplePtr);
        }
    }
}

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
        || !FitsUsage(arisingPtr->message,
                      CountWords(arisingPtr->failurePtr) - 1 + XvReadValue(argumentsPtr).words)) {
        return false;
    }
    XvProveIfEscapes(SuspectError(arisingPtr, "arguments-are-word", uplevelPtr->sitePtr, NULL),
                     uplevelPtr->helperPtr);
    return true;
}
