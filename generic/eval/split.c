/* Finds the words of a script that is one command and substitutes nothing, without joining it. */

#include "eval/split.h"

#include "core/builtins.h"
#include "core/names.h"

/* Equal words are found by comparing all pairs, so a longer call is left to the compiler. */
#define MOST_EXACT_WORDS 64

static XV_NOINLINE void
Grow(Split *splitPtr)
{
    const size_t size = (size_t)splitPtr->room * sizeof(Word);
    Word *words = memcpy(ckalloc(2 * size), splitPtr->words, size);

    FreeSplit(splitPtr);
    splitPtr->words = words;
    splitPtr->room *= 2;
}

/* Looks up the first word as soon as it is known: most scripts that are no call fail there. */
static bool
FindCallee(Splitter *splitterPtr, Split *splitPtr, Word *wordPtr)
{
    char *name = splitPtr->name;

    if ((size_t)wordPtr->length >= sizeof splitPtr->name) {
        return false;
    }
    wordPtr->text = memcpy(name, wordPtr->text, (size_t)wordPtr->length);
    name[wordPtr->length] = '\0';

    const Command *cmdPtr = XvFindCommand(splitterPtr->iPtr, name);

    splitPtr->cmdPtr = cmdPtr;
    if (cmdPtr == NULL || cmdPtr->compileProc == NULL || splitPtr->mayInline) {
        return true;
    }

    const unsigned hash = HashLiteral(name, wordPtr->length);

    splitterPtr->inlinedNames[hash % INLINED_NAMES] = hash;
    return false;
}

static inline bool
AddWord(Splitter *splitterPtr, Split *splitPtr, Word word)
{
    if (splitPtr->count == splitPtr->room) {
        Grow(splitPtr);
    }
    splitPtr->words[splitPtr->count++] = word;
    return splitPtr->count > 1 || FindCallee(splitterPtr, splitPtr, splitPtr->words);
}

static inline bool
AddValue(Splitter *splitterPtr, Split *splitPtr, Tcl_Obj *valuePtr)
{
    Word word = {.valuePtr = splitPtr->keepsValues ? valuePtr : NULL};

    if (!splitPtr->keepsValues || splitPtr->count == 0) {
        word.text = TclGetString(valuePtr);
        word.length = valuePtr->length;
    }
    return AddWord(splitterPtr, splitPtr, word);
}

static inline bool
IsBlank(char character)
{
    return character == ' ' || character == '\t';
}

/* Returns the brace that closes a word; NULL if there is none, or a line is continued. */
static char *
ClosingBrace(char *at)
{
    for (Tcl_Size depth = 0;; at += 1 + strcspn(at + 1, "{}\\")) {
        if (*at == '\0' || (*at == '\\' && (at[1] == '\n' || at[1] == '\0'))) {
            return NULL;
        }
        if (*at == '\\') {
            at++;
        } else if ((depth += *at == '{' ? 1 : -1) == 0) {
            return at;
        }
    }
}

/* Reads a word, and returns where it ends; NULL if the word would be substituted. */
static inline char *
ScanWord(char *at, Word *wordPtr)
{
    if (*at != '{' && *at != '"') {
        *wordPtr = (Word){at, (Tcl_Size)strcspn(at, " \t\n\r\v\f;$[\\"), NULL};
        return wordPtr->length == 0 ? NULL : at + wordPtr->length;
    }

    char *last = *at == '{' ? ClosingBrace(at) : at + 1 + strcspn(at + 1, "\"$[\\");

    if (last == NULL || (*at == '"' && *last != '"')) {
        return NULL;
    }
    *wordPtr = (Word){at + 1, (Tcl_Size)(last - at - 1), NULL};
    return last + 1;
}

static bool
AddText(Splitter *splitterPtr, Split *splitPtr, Tcl_Obj *piecePtr)
{
    char *at = TclGetString(piecePtr);
    const char *const end = at + piecePtr->length;

    for (;;) {
        Word word;

        while (IsBlank(*at)) {
            at++;
        }
        if (at == end) {
            return true;
        }
        if (*at == '#' && splitPtr->count == 0) {
            return false;
        }
        at = ScanWord(at, &word);
        if (at == NULL || (at != end && !IsBlank(*at))) {
            return false;
        }
        if (splitPtr->keepsValues && word.length == piecePtr->length) {
            word.valuePtr = piecePtr;
        }
        if (!AddWord(splitterPtr, splitPtr, word)) {
            return false;
        }
    }
}

/* The text of a canonical list, read as a command, has the list's elements for its words. */
static inline bool
AddPiece(Splitter *splitterPtr, Split *splitPtr, Tcl_Obj *piecePtr)
{
    if (!IsCanonicalList(piecePtr)) {
        return IsPureNumber(piecePtr) ? AddValue(splitterPtr, splitPtr, piecePtr)
                                      : AddText(splitterPtr, splitPtr, piecePtr);
    }

    Tcl_Obj **elements = NULL;
    Tcl_Size count = 0;

    for (Tcl_Size i = 0; i == 0 || i < count; i++) {
        /* The first word's lookup may have had a resolver run a script, which may use the list. */
        if (i == 0 || splitPtr->count == 1) {
            (void)Tcl_ListObjGetElements(NULL, piecePtr, &count, &elements);
        }
        if (count > 0 && !AddValue(splitterPtr, splitPtr, elements[i])) {
            return false;
        }
    }
    return true;
}

/* A call's frame says that every word starts on line 1. */
static bool
StartsWordsOnOneLine(const Split *splitPtr)
{
    for (Tcl_Size i = 0; i < splitPtr->count - 1; i++) {
        if (memchr(splitPtr->words[i].text, '\n', (size_t)splitPtr->words[i].length) != NULL) {
            return false;
        }
    }
    return true;
}

static bool
HasValueToKeep(Tcl_Size objc, Tcl_Obj *const objv[])
{
    for (Tcl_Size i = 0; i < objc; i++) {
        if (IsCanonicalList(objv[i]) || IsPureNumber(objv[i])) {
            return true;
        }
    }
    return false;
}

/*
 * Whether the concatenation of `objv` is a call that the compiler would leave to be
 * invoked, or that has values to keep. If so the caller has to free the Split.
 */
bool
XvSplitCall(Splitter *splitterPtr, Tcl_Size objc, Tcl_Obj *const objv[], Split *splitPtr)
{
    bool isCall = true;

    splitPtr->keepsValues = splitterPtr->keepsValues && objc > 1;
    splitPtr->mayInline = splitPtr->keepsValues && HasValueToKeep(objc, objv);
    splitPtr->count = 0;
    splitPtr->words = splitPtr->fewWords;
    splitPtr->room = FEW_WORDS;
    for (Tcl_Size i = 0; isCall && i < objc; i++) {
        isCall = AddPiece(splitterPtr, splitPtr, objv[i]);
    }
    if (isCall && splitPtr->count > 0
        && (splitPtr->keepsValues
            || (splitPtr->count <= MOST_EXACT_WORDS && StartsWordsOnOneLine(splitPtr)))) {
        return true;
    }
    FreeSplit(splitPtr);
    return false;
}
