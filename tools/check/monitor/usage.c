/* Evidence: how many words a failing command has, and how many its usage message allows. */

#include "check/monitor/usage.h"

#include "check/monitor/misreading.h"

#define ANY_NUMBER 1000000

/* Whether the usage in a message, such as "set varName ?newValue?", allows so many words. */
bool
XvFitsUsage(Text message, Tcl_Size count)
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
Tcl_Size
XvCountWords(const Place *placePtr)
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
