/* The values that a command's text spells out: its literal words, and the elements of those. */

#include "inspect/spelling.h"

Span
XvTrimSpan(const char *text, Span span)
{
    while (span.length > 0 && (unsigned char)text[span.start] <= ' ') {
        span = (Span){span.start + 1, span.length - 1};
    }
    while (span.length > 0 && (unsigned char)text[span.start + span.length - 1] <= ' ') {
        span.length--;
    }
    return span;
}

static void
AddSpelled(Spelling *spellingPtr, const char *start, Tcl_Size length, bool isElement)
{
    const char *text = Tcl_DStringValue(&spellingPtr->joined.text);
    const size_t count = spellingPtr->count++;

    /* The room doubles whenever the count reaches a power of two. */
    if ((count & (count - 1)) == 0) {
        spellingPtr->items =
            (Spelled *)ckrealloc(spellingPtr->items, (2 * count + 1) * sizeof(Spelled));
    }
    spellingPtr->items[count] =
        (Spelled){.span = XvTrimSpan(text, (Span){(Tcl_Size)(start - text), length}),
                  .isElement = isElement,
                  .isQuoted = start[-1] == '{' || start[-1] == '"'};
}

/* Adds nothing if the word is no list. */
static void
AddElements(Spelling *spellingPtr, const Tcl_Token *textPtr)
{
    const char *const end = textPtr->start + textPtr->size;
    const size_t countBefore = spellingPtr->count;

    for (const char *at = textPtr->start; at < end;) {
        const char *element;
        Tcl_Size size;
        int isLiteral;

        if (TclFindElement(NULL, at, (Tcl_Size)(end - at), &element, &at, &size, &isLiteral)
            != TCL_OK) {
            spellingPtr->count = countBefore;
            return;
        }
        if (isLiteral && size > 0 && size < textPtr->size) {
            AddSpelled(spellingPtr, element, size, true);
        }
    }
}

void
XvReadSpelling(Spelling *spellingPtr, const char *command, Tcl_Size length)
{
    Tcl_Parse parse;

    *spellingPtr = (Spelling){.count = 0};
    XvJoinLines(&spellingPtr->joined, command, length);
    if (Tcl_ParseCommand(NULL, Tcl_DStringValue(&spellingPtr->joined.text),
                         Tcl_DStringLength(&spellingPtr->joined.text), 0, &parse)
        != TCL_OK) {
        return;
    }

    const Tcl_Token *wordPtr = parse.tokenPtr;

    for (Tcl_Size i = 0; i < parse.numWords; i++, wordPtr = NextWord(wordPtr)) {
        if (i > 0 && wordPtr->type == TCL_TOKEN_SIMPLE_WORD && wordPtr[1].size > 0) {
            AddSpelled(spellingPtr, wordPtr[1].start, wordPtr[1].size, false);
            AddElements(spellingPtr, &wordPtr[1]);
        }
    }
    Tcl_FreeParse(&parse);
}

void
XvFreeSpelling(Spelling *spellingPtr)
{
    XvFreeJoinedText(&spellingPtr->joined);
    if (spellingPtr->items != NULL) {
        ckfree(spellingPtr->items);
    }
}
