/* Reads the parser's tokens as words, and a list's text as elements. */

#include "check/model/scriptWord.h"

ScriptWord
XvWordOfParts(Text source, const Tcl_Token *parts, Tcl_Size tokenCount)
{
    ScriptWord word = {.form = WORD_MIXED,
                       .source = source,
                       .value = source,
                       .parts = parts,
                       .tokenCount = tokenCount};

    if (tokenCount == 0 || NextWord(parts) != parts + tokenCount) {
        return word;
    }
    if (parts->type == TCL_TOKEN_TEXT) {
        return (ScriptWord){.form = WORD_LITERAL, .source = source, .value = TextOfToken(parts)};
    }
    if (parts->type == TCL_TOKEN_COMMAND) {
        word.form = WORD_RESULT;
        word.value = ScriptInBrackets(parts);
    } else if (parts->type == TCL_TOKEN_VARIABLE) {
        word.form = WORD_VARIABLE;
        word.value = parts->numComponents == 1 ? TextOfToken(&parts[1])
                                               : TextFrom(TextOfToken(parts), parts->start + 1);
    }
    return word;
}

ScriptWord
XvReadWord(const Tcl_Token *wordPtr)
{
    const bool isExpanded = wordPtr->type == TCL_TOKEN_EXPAND_WORD;
    const Text source = TextFrom(TextOfToken(wordPtr), wordPtr->start + (isExpanded ? 3 : 0));
    ScriptWord word = XvWordOfParts(source, wordPtr + 1, wordPtr->numComponents);

    word.isExpanded = isExpanded;
    return word;
}

/* The word with a star for each substitution, as "part*" for part$i. The caller frees it. */
Text
XvInitPattern(Tcl_DString *patternPtr, const ScriptWord *wordPtr)
{
    (void)InitString(patternPtr, wordPtr->form == WORD_LITERAL ? wordPtr->value : TextOf(""));
    for (Tcl_Size i = 0; i < wordPtr->tokenCount; i += 1 + wordPtr->parts[i].numComponents) {
        const Text part = wordPtr->parts[i].type == TCL_TOKEN_TEXT ? TextOfToken(&wordPtr->parts[i])
                                                                   : TextOf("*");

        Tcl_DStringAppend(patternPtr, part.start, part.length);
    }
    return TextOfString(patternPtr);
}

/* Takes the next element off a list's text, as it is written there. False at the end. */
bool
XvNextElement(Text *listPtr, Text *elementPtr)
{
    const char *next;

    while (listPtr->length > 0 && (unsigned char)listPtr->start[0] <= ' ') {
        *listPtr = TextFrom(*listPtr, listPtr->start + 1);
    }
    if (listPtr->length == 0
        || TclFindElement(NULL, listPtr->start, listPtr->length, &elementPtr->start, &next,
                          &elementPtr->length, NULL)
               != TCL_OK) {
        return false;
    }
    *listPtr = TextFrom(*listPtr, next);
    return true;
}
