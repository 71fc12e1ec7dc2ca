/*
 * reparsed: a parameter is pasted into a script before [uplevel] gets that, and gives a command too
 * many words.
 */

#include "check/monitor/rules.h"

#include "check/monitor/origin.h"
#include "check/monitor/pending.h"
#include "check/monitor/usage.h"

/* The word, after the first, at which a value's text starts in a command; or NULL. */
static const Tcl_Token *
FirstWordOfPasted(const Tcl_Parse *parsePtr, Text value)
{
    const Tcl_Token *const endPtr = parsePtr->tokenPtr + parsePtr->numTokens;

    for (const Tcl_Token *wordPtr = NextWord(parsePtr->tokenPtr); wordPtr < endPtr;
         wordPtr = NextWord(wordPtr)) {
        if (value.length <= parsePtr->end - wordPtr->start
            && IsSameText((Text){wordPtr->start, value.length}, value)) {
            return wordPtr;
        }
    }
    return NULL;
}

/* How many whole words a value has become, where it stands in a command; or 0. */
static Tcl_Size
WordsOfPasted(const Tcl_Parse *parsePtr, Text value)
{
    const Tcl_Token *const endPtr = parsePtr->tokenPtr + parsePtr->numTokens;
    const Tcl_Token *const firstPtr = FirstWordOfPasted(parsePtr, value);
    Tcl_Size count = 0;

    if (firstPtr == NULL) {
        return 0;
    }
    for (const Tcl_Token *wordPtr = firstPtr; wordPtr < endPtr; wordPtr = NextWord(wordPtr)) {
        count++;
        if (EndOf(TextOfToken(wordPtr)) == firstPtr->start + value.length) {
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

        if (words > 1 && XvFitsUsage(arisingPtr->message, parsePtr->numWords - words + 1)) {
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
