/* Small questions about a program's text. */

#include "check/monitor/text.h"

#include "core/frame.h"

/* Takes the first of some words that are separated by spaces. */
static Text
NextChoice(const char **choicesPtr)
{
    const Text choice = {*choicesPtr, (Tcl_Size)strcspn(*choicesPtr, " ")};

    *choicesPtr += choice.length + (choice.start[choice.length] == ' ');
    return choice;
}

/* `words` are separated by spaces. */
bool
XvIsAmong(Text words, Text word)
{
    for (const char *at = words.start;
         (at = FindText(at, (Tcl_Size)(EndOf(words) - at), word.start, word.length)) != NULL;
         at++) {
        if ((at == words.start || at[-1] == ' ')
            && (at + word.length == EndOf(words) || at[word.length] == ' ')) {
            return memchr(word.start, ' ', (size_t)word.length) == NULL;
        }
    }
    return false;
}

/* As XvIsAmong, but a leading "::" of the word does not count. */
bool
XvIsOneOf(Text word, const char *choices)
{
    const bool isAbsolute = word.length > 2 && word.start[0] == ':' && word.start[1] == ':';

    return XvIsAmong(TextOf(choices), isAbsolute ? TextFrom(word, word.start + 2) : word);
}

bool
XvHasAnyOf(Text text, const char *choices)
{
    while (*choices != '\0') {
        if (Contains(text, NextChoice(&choices))) {
            return true;
        }
    }
    return false;
}

/* Whether the start of a text has one of some lower-case pieces, in either case. */
bool
XvSuggests(Text text, const char *pieces)
{
    char lower[48];
    const Tcl_Size length =
        text.length < (Tcl_Size)sizeof lower ? text.length : (Tcl_Size)sizeof lower;

    for (Tcl_Size i = 0; i < length; i++) {
        lower[i] = (char)(text.start[i] >= 'A' && text.start[i] <= 'Z' ? text.start[i] - 'A' + 'a'
                                                                       : text.start[i]);
    }
    return XvHasAnyOf((Text){lower, length}, pieces);
}

/* Whether a command's name has one of some words as a part, as "::real_source" has "source". */
bool
XvIsNamedAfter(Text command, const char *choices)
{
    for (const char *at = command.start; at < EndOf(command); at++) {
        const char *start = at;

        while (at < EndOf(command) && IsNameCharacter(*at) && *at != '_') {
            at++;
        }
        if (XvIsOneOf((Text){start, (Tcl_Size)(at - start)}, choices)) {
            return true;
        }
    }
    return false;
}

/* Where a name first stands in a text, and not as a part of a longer one; or NULL. */
const char *
XvFindName(Text text, Text name)
{
    const char *const end = text.start + text.length;

    for (const char *at = text.start;
         (at = FindText(at, (Tcl_Size)(end - at), name.start, name.length)) != NULL; at++) {
        if ((at == text.start || !IsNameCharacter(at[-1]))
            && (at + name.length == end || !IsNameCharacter(at[name.length]))) {
            return at;
        }
    }
    return NULL;
}

/* As XvFindName, for the name after a dollar sign. */
const char *
XvFindRead(Text text, Text name)
{
    const char *const end = text.start + text.length;

    for (const char *at = text.start;
         (at = XvFindName((Text){at, (Tcl_Size)(end - at)}, name)) != NULL; at += name.length) {
        const Tcl_Size before = (Tcl_Size)(at - text.start);

        if ((before > 0 && at[-1] == '$') || (before > 1 && at[-1] == '{' && at[-2] == '$')) {
            return at;
        }
    }
    return NULL;
}

/* Whether the text before a name ends with one of some words. */
bool
XvFollowsWord(Text text, const char *name, const char *choices)
{
    const Text before = XvTrim(TextBefore(text, name));
    const char *start = EndOf(before);

    while (start > before.start && IsNameCharacter(start[-1])) {
        start--;
    }
    return XvIsOneOf(TextFrom(before, start), choices);
}

/* Whether a script gives a variable a value before it does anything else with it. */
bool
XvIsWrittenFirst(Text script, Text name)
{
    const char *at = XvFindName(script, name);
    const char *after = at == NULL ? NULL : at + name.length;

    while (after != NULL && after < EndOf(script) && (*after == ' ' || *after == '\t')) {
        after++;
    }
    return at != NULL && at != XvFindRead(script, name)
           && (XvFollowsWord(script, at, "set")
                   ? after < EndOf(script) && strchr("]};\n", *after) == NULL
                   : !XvFollowsWord(script, at, "incr append lappend exists get names size"));
}

/* Decimal, with or without a fraction. */
bool
XvIsNumber(Text text)
{
    const bool hasSign = text.length > 0 && (text.start[0] == '-' || text.start[0] == '+');
    bool hasDigit = false, hasPoint = false;

    for (Tcl_Size i = hasSign; i < text.length; i++) {
        if (IsDigit(text.start[i])) {
            hasDigit = true;
        } else if (text.start[i] == '.' && !hasPoint) {
            hasPoint = true;
        } else {
            return false;
        }
    }
    return hasDigit;
}

Text
XvTrim(Text text)
{
    while (text.length > 0 && (unsigned char)text.start[0] <= ' ') {
        text = (Text){text.start + 1, text.length - 1};
    }
    while (text.length > 0 && (unsigned char)text.start[text.length - 1] <= ' ') {
        text.length--;
    }
    return text;
}

/* Up to the first white space. */
Text
XvFirstWord(Text command)
{
    const Text text = XvTrim(command);
    Tcl_Size length = 0;

    while (length < text.length && (unsigned char)text.start[length] > ' ') {
        length++;
    }
    return (Text){text.start, length};
}

/* What a message has between its first two double quotes. */
Text
XvFirstQuoted(Text message)
{
    const char *open = memchr(message.start, '"', (size_t)message.length);
    const Text rest = open == NULL ? TextOf("") : TextFrom(message, open + 1);
    const char *close = memchr(rest.start, '"', (size_t)rest.length);

    return close == NULL ? TextOf("") : TextBefore(rest, close);
}

/* A variable's name without an element's index. */
Text
XvBaseName(Text name)
{
    const char *open = name.length > 0 && name.start[name.length - 1] == ')'
                           ? memchr(name.start, '(', (size_t)name.length)
                           : NULL;

    return open == NULL ? name : (Text){name.start, (Tcl_Size)(open - name.start)};
}

/* The value of a word that substitutes nothing; else empty. */
Text
XvLiteralWord(const Tcl_Token *wordPtr)
{
    return wordPtr != NULL && wordPtr->type == TCL_TOKEN_SIMPLE_WORD ? TextOfToken(&wordPtr[1])
                                                                     : TextOf("");
}

/* For a word that is one variable, its name without any index; else empty. */
Text
XvVariableWord(const Tcl_Token *wordPtr)
{
    return wordPtr != NULL && wordPtr->numComponents > 1 && wordPtr[1].type == TCL_TOKEN_VARIABLE
                   && wordPtr[1].numComponents + 1 == wordPtr->numComponents
               ? TextOfToken(&wordPtr[2])
               : TextOf("");
}

/* NULL past the last word. */
const Tcl_Token *
XvWordAt(const Tcl_Parse *parsePtr, Tcl_Size index)
{
    const Tcl_Token *wordPtr = index < parsePtr->numWords ? parsePtr->tokenPtr : NULL;

    for (; wordPtr != NULL && index > 0; index--) {
        wordPtr = NextWord(wordPtr);
    }
    return wordPtr;
}
