#include "eval/split.h"

#include "core/builtins.h"
#include "core/names.h"

static XV_NOINLINE void
Grow(Split *splitPtr)
{
    const size_t size = (size_t)splitPtr->room * sizeof(Word);
    Word *words = memcpy(ckalloc(2 * size), splitPtr->words, size);

    FreeSplit(splitPtr);
    splitPtr->words = words;
    splitPtr->room *= 2;
}

/* Most scripts that do not qualify are known by their first word, so it is looked up at once. */
static bool
FindCallee(Splitter *splitterPtr, Split *splitPtr, const Word *wordPtr)
{
    char name[256];

    if ((size_t)wordPtr->length >= sizeof name) {
        return false;
    }
    memcpy(name, wordPtr->text, (size_t)wordPtr->length);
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
    return splitPtr->count > 1 || FindCallee(splitterPtr, splitPtr, &word);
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

/* The brace that closes a word; NULL if there is none, or a line is continued. */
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

/* Reads a word, and returns where it ends; NULL unless it is as it stands. */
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
    Tcl_Obj **elements = &piecePtr;
    Tcl_Size count = 1;

    if (IsCanonicalList(piecePtr)) {
        (void)Tcl_ListObjGetElements(NULL, piecePtr, &count, &elements);
    } else if (!IsPureNumber(piecePtr)) {
        return AddText(splitterPtr, splitPtr, piecePtr);
    }
    for (Tcl_Size i = 0; i < count; i++) {
        if (!AddValue(splitterPtr, splitPtr, elements[i])) {
            return false;
        }
    }
    return true;
}

/* A script among the words would have its lines counted from where it starts. */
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
        && (splitPtr->keepsValues || StartsWordsOnOneLine(splitPtr))) {
        return true;
    }
    FreeSplit(splitPtr);
    return false;
}
