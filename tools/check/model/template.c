/*
 * Joins words as [eval] and [uplevel] do, without knowing their values. The words of
 *
 *     uplevel 1 [list set $name] x$suffix
 *
 * give the template "set ${0} ${1}", which Tcl's parser can then read as it would the real script.
 */

#include "check/model/template.h"

#include "check/model/nesting.h"

#include <stdio.h>
#include <stdlib.h>

#define LONGEST_REPAIRED 4000

typedef struct ParsedList {
    Tcl_Parse parse;
    struct ParsedList *nextPtr;
} ParsedList;

const Hole *
XvHoleOfToken(const Template *templatePtr, const Tcl_Token *tokenPtr)
{
    if (templatePtr == NULL || tokenPtr->type != TCL_TOKEN_VARIABLE || tokenPtr[1].size < 2
        || tokenPtr[1].start[0] != HOLE_MARK) {
        return NULL;
    }

    const unsigned long index = strtoul(tokenPtr[1].start + 1, NULL, 10);

    if (index < templatePtr->firstNumber) {
        return XvHoleOfToken(templatePtr->outerPtr, tokenPtr);
    }
    return index - templatePtr->firstNumber < templatePtr->holeCount
               ? &templatePtr->holes[index - templatePtr->firstNumber]
               : NULL;
}

/* Makes room for one more item. It is doubled whenever the count reaches a power of two. */
static void *
WithRoom(void *items, size_t count, size_t size)
{
    return (count & (count - 1)) == 0 ? ckrealloc(items, (2 * count + 1) * size) : items;
}

static void
Append(Template *templatePtr, Text text)
{
    Tcl_DStringAppend(&templatePtr->text, text.start, text.length);
}

/* A value that comes from an outer template keeps the body that first substituted it. */
static void
AddHole(Template *templatePtr, Hole hole)
{
    const size_t index = templatePtr->holeCount++;
    const Hole *outerPtr = hole.word.form == WORD_VARIABLE
                               ? XvHoleOfToken(templatePtr->outerPtr, hole.word.parts)
                               : NULL;
    char variable[32];

    if (outerPtr != NULL) {
        hole.word = outerPtr->word;
    } else if (hole.word.writerPtr == NULL) {
        hole.word.writerPtr = templatePtr->writerPtr;
    }
    templatePtr->holes = WithRoom(templatePtr->holes, index, sizeof(Hole));
    templatePtr->holes[index] = hole;
    (void)snprintf(variable, sizeof variable, "${%c%lu}", HOLE_MARK,
                   (unsigned long)(templatePtr->firstNumber + index));
    Append(templatePtr, TextOf(variable));
}

/* If a word is one call of [list], adds the words of that call and returns true. */
static bool
AddList(Template *templatePtr, const ScriptWord *wordPtr, Tcl_Size wordIndex)
{
    if (wordPtr->form != WORD_RESULT || wordPtr->isExpanded) {
        return false;
    }

    ParsedList *listPtr = (ParsedList *)ckalloc(sizeof *listPtr);
    const Tcl_Parse *parsePtr = &listPtr->parse;

    if (Tcl_ParseCommand(NULL, wordPtr->value.start, wordPtr->value.length, 0, &listPtr->parse)
        != TCL_OK) {
        ckfree(listPtr);
        return false;
    }
    listPtr->nextPtr = templatePtr->parsedList;
    templatePtr->parsedList = listPtr;

    const Text name = parsePtr->numWords > 0 ? XvReadWord(parsePtr->tokenPtr).source : TextOf("");

    if (!(IsText(name, "list") || IsText(name, "::list"))
        || parsePtr->commandStart + parsePtr->commandSize != EndOf(wordPtr->value)) {
        return false;
    }
    for (const Tcl_Token *tokenPtr = NextWord(parsePtr->tokenPtr);
         tokenPtr < parsePtr->tokenPtr + parsePtr->numTokens; tokenPtr = NextWord(tokenPtr)) {
        ScriptWord element = XvReadWord(tokenPtr);

        element.writerPtr = wordPtr->writerPtr;
        if (element.form == WORD_LITERAL) {
            Append(templatePtr, element.source);
        } else {
            AddHole(templatePtr, (Hole){element, true, false, wordIndex});
        }
        Append(templatePtr, TextOf(" "));
    }
    return true;
}

/* Whether a word has blanks or syntax of its own, so that it is more than one value. */
static bool
HasSyntax(const ScriptWord *wordPtr)
{
    for (Tcl_Size i = 0; i < wordPtr->tokenCount; i += 1 + wordPtr->parts[i].numComponents) {
        const Tcl_Token *partPtr = &wordPtr->parts[i];

        for (Tcl_Size at = 0; at < partPtr->size && !IsSubstitution(partPtr); at++) {
            if (strchr(" \t\n\r;{}\"\\", partPtr->start[at]) != NULL) {
                return true;
            }
        }
    }
    return false;
}

static void
AddParts(Template *templatePtr, const ScriptWord *wordPtr, Tcl_Size wordIndex)
{
    for (Tcl_Size i = 0; i < wordPtr->tokenCount; i += 1 + wordPtr->parts[i].numComponents) {
        const Tcl_Token *partPtr = &wordPtr->parts[i];

        if (IsSubstitution(partPtr)) {
            ScriptWord part =
                XvWordOfParts(TextOfToken(partPtr), partPtr, partPtr->numComponents + 1);

            part.writerPtr = wordPtr->writerPtr;
            if (!AddList(templatePtr, &part, wordIndex)) {
                AddHole(templatePtr, (Hole){part, false, false, wordIndex});
            }
        } else if (partPtr->type == TCL_TOKEN_BS) {
            char character[8] = "";
            const Tcl_Size length = Tcl_UtfBackslash(partPtr->start, NULL, character);

            Append(templatePtr, (Text){character, length});
        } else {
            Append(templatePtr, TextOfToken(partPtr));
        }
    }
}

/* The words' tokens have to last as long as the template. */
void
XvInitTemplate(Template *templatePtr, const ScriptWord words[], Tcl_Size count,
               const Template *outerPtr, struct Body *writerPtr)
{
    *templatePtr = (Template){.outerPtr = outerPtr, .writerPtr = writerPtr};
    templatePtr->firstNumber = outerPtr == NULL ? 0 : outerPtr->firstNumber + outerPtr->holeCount;
    Tcl_DStringInit(&templatePtr->text);
    for (Tcl_Size i = 0; i < count; i++) {
        if (words[i].form == WORD_LITERAL) {
            Append(templatePtr, words[i].value);
        } else if (!words[i].isExpanded && HasSyntax(&words[i])) {
            AddParts(templatePtr, &words[i], i);
        } else if (!AddList(templatePtr, &words[i], i)) {
            AddHole(templatePtr, (Hole){words[i], false, true, i});
        }
        Append(templatePtr, TextOf(" "));
    }
}

void
XvFreeTemplate(Template *templatePtr)
{
    while (templatePtr->parsedList != NULL) {
        ParsedList *listPtr = templatePtr->parsedList;

        templatePtr->parsedList = listPtr->nextPtr;
        Tcl_FreeParse(&listPtr->parse);
        ckfree(listPtr);
    }
    if (templatePtr->holes != NULL) {
        ckfree(templatePtr->holes);
    }
    if (templatePtr->data != NULL) {
        ckfree(templatePtr->data);
    }
    Tcl_DStringFree(&templatePtr->text);
}

/* Data */

/* The text that [list] would replace. Only a whole word can be quoted; its own quotes then go. */
static Text
ReplacedText(const Hole *holePtr, const Tcl_Token *wordPtr)
{
    const Text source = holePtr->word.source;

    if (wordPtr->numComponents != 2 || (holePtr->isWholeWord && wordPtr->start[0] == '"')) {
        return TextOf("");
    }
    if (holePtr->isWholeWord && holePtr->word.isExpanded) {
        return (Text){source.start - 3, source.length + 3};
    }
    if (wordPtr->start[0] != '"') {
        return source;
    }
    return source.start[-1] == '"' && strncmp(EndOf(source), "\\\"", 2) == 0
                   && source.start[-2] == '\\'
               ? (Text){source.start - 2, source.length + 4}
               : TextOf("");
}

/* A value that starts a command is a script or a prefix, unless it is only a part of the name. */
static bool
IsDatum(const Hole *holePtr, bool startsCommand)
{
    return !holePtr->isQuoted
           && (!startsCommand || holePtr->word.isExpanded || holePtr->word.form == WORD_MIXED);
}

static void
FindDataIn(Template *templatePtr, Text script)
{
    Tcl_Parse parse;

    while (script.length > 0
           && Tcl_ParseCommand(NULL, script.start, script.length, 0, &parse) == TCL_OK) {
        const Tcl_Token *wordPtr = parse.tokenPtr;

        for (const Tcl_Token *tokenPtr = wordPtr; tokenPtr < parse.tokenPtr + parse.numTokens;
             tokenPtr++) {
            const Hole *holePtr = XvHoleOfToken(templatePtr, tokenPtr);

            wordPtr = tokenPtr == NextWord(wordPtr) ? tokenPtr : wordPtr;
            if (tokenPtr->type == TCL_TOKEN_COMMAND) {
                FindDataIn(templatePtr, ScriptInBrackets(tokenPtr));
            } else if (holePtr != NULL && IsDatum(holePtr, wordPtr == parse.tokenPtr)) {
                const ScriptWord name = XvReadWord(parse.tokenPtr);

                templatePtr->data =
                    WithRoom(templatePtr->data, templatePtr->dataCount, sizeof(Datum));
                templatePtr->data[templatePtr->dataCount++] =
                    (Datum){holePtr, name.form == WORD_LITERAL ? name.value : TextOf(""),
                            ReplacedText(holePtr, wordPtr), wordPtr->start[0] == '"',
                            wordPtr == parse.tokenPtr};
            }
        }
        script = TextFrom(script, parse.commandStart + parse.commandSize);
        Tcl_FreeParse(&parse);
    }
}

/* Lists the data in the template, in order. A value between braces is not parsed, so it is none. */
void
XvFindData(Template *templatePtr)
{
    if (templatePtr->holeCount > 0
        && !XvIsTooDeep(TextOfString(&templatePtr->text), SYNTAX_SCRIPT)) {
        FindDataIn(templatePtr, TextOfString(&templatePtr->text));
    }
}

/*
 * How to quote a datum: `command`, which it was written in, as five parts. Those are what comes
 * before the datum, its own start, its source, its own end, and what follows. A repair replaces the
 * second and the fourth. Where there is no repair, the list has only the source.
 */
Tcl_Obj *
XvNewRepair(const Datum *datumPtr, Text command)
{
    const Text replaced = datumPtr->replaced, source = datumPtr->holePtr->word.source;

    if (replaced.length == 0 || command.length > LONGEST_REPAIRED || !IsWithin(replaced, command)) {
        Tcl_Obj *sourcePtr = XvNewExcerpt(source.start, source.length, LONGEST_REPAIRED);

        return Tcl_NewListObj(1, &sourcePtr);
    }

    Tcl_Obj *const parts[] = {NewTextObj(TextBefore(command, replaced.start)),
                              NewTextObj(TextBefore(replaced, source.start)), NewTextObj(source),
                              NewTextObj(TextFrom(replaced, EndOf(source))),
                              NewTextObj(TextFrom(command, EndOf(replaced)))};

    return Tcl_NewListObj(COUNT_OF(parts), parts);
}
