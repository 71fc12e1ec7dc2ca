/* From a level word to a CallFrame. frame.h handles the usual words inline. */

#include "core/frame.h"

#include <limits.h>

static const Level noLevel = {LEVEL_NONE, 0};
static const Level malformedLevel = {LEVEL_MALFORMED, 0};

/* Parses what follows the "#" of an absolute level. */
static Level
ParseAbsolute(const char *digits)
{
    int number;

    if (Tcl_GetInt(NULL, digits, &number) != TCL_OK || number < 0) {
        return malformedLevel;
    }
    /* A large negative number wraps around to a positive int. */
    if (CORE_LEVEL_IS_ANY_INTEGER && number > 0 && digits[0] == '-') {
        return malformedLevel;
    }
    return (Level){LEVEL_ABSOLUTE, number};
}

/* `number` is what Tcl_GetIntFromObj made of the word, which may have wrapped around. */
static bool
IsDistance(Tcl_Obj *wordPtr, int number)
{
    Tcl_WideInt exact = number;

    if (CORE_LEVEL_IS_ANY_INTEGER && Tcl_GetWideIntFromObj(NULL, wordPtr, &exact) != TCL_OK) {
        return false;
    }
    return exact >= 0 && exact <= INT_MAX;
}

static bool
IsInteger(Tcl_Obj *wordPtr)
{
    double value;

    /* Having a value of any size, and no point or exponent, is how the public API tells. */
    return Tcl_GetDoubleFromObj(NULL, wordPtr, &value) == TCL_OK
           && wordPtr->typePtr != Tcl_GetObjType("double");
}

Level
XvParseAnyLevel(Tcl_Obj *wordPtr)
{
    int number;

    /* A script without a level usually starts with a letter; spare it the number parser. */
    if (wordPtr->bytes != NULL && (unsigned char)wordPtr->bytes[0] > '9') {
        return noLevel;
    }
    if (Tcl_GetIntFromObj(NULL, wordPtr, &number) == TCL_OK && IsDistance(wordPtr, number)) {
        return (Level){LEVEL_RELATIVE, number};
    }

    const char *text = Tcl_GetString(wordPtr);

    if (text[0] == '#') {
        return ParseAbsolute(text + 1);
    }
    if (CORE_LEVEL_IS_ANY_INTEGER ? IsInteger(wordPtr) : IsDigit(text[0])) {
        return malformedLevel;
    }
    return noLevel;
}

void
XvBadLevel(Interp *iPtr, const char *word)
{
    (void)XV_ERROR(PublicInterp(iPtr), Tcl_ObjPrintf("bad level \"%s\"", word), "TCL", "LOOKUP",
                   "LEVEL", word);
}

/* The frame for a word that has to be a level; NULL stands for "1". */
CallFrame *
XvRequireFrame(Interp *iPtr, Tcl_Obj *wordPtr)
{
    const Level level = wordPtr == NULL ? noLevel : XvParseLevel(wordPtr);
    CallFrame *framePtr = XvGetFrame(iPtr, level, wordPtr);

    /* Where there is no caller, the core has complained about "1" before it looks at the word. */
    if (framePtr != NULL && wordPtr != NULL && level.kind == LEVEL_NONE) {
        XvBadLevel(iPtr, Tcl_GetString(wordPtr));
        return NULL;
    }
    return framePtr;
}

/* In 8.6 the first character alone decides what Tcl_UpVar's level is. */
static CallFrame *
FrameByFirstCharacter(Interp *iPtr, const char *word)
{
    Level level = noLevel;

    if (word[0] == '#') {
        level = ParseAbsolute(word + 1);
    } else if (IsDigit(word[0])) {
        const bool isValid = Tcl_GetInt(NULL, word, &level.number) == TCL_OK && level.number >= 0;

        level.kind = isValid ? LEVEL_RELATIVE : LEVEL_MALFORMED;
    }

    CallFrame *framePtr = XvFindFrame(iPtr, level);

    if (framePtr == NULL) {
        (void)XV_ERROR(PublicInterp(iPtr),
                       Tcl_ObjPrintf("bad level \"%s\"", level.kind == LEVEL_NONE ? "1" : word),
                       "TCL", "VALUE", "STACKLEVEL");
    }
    return framePtr;
}

/* The frame for the level of Tcl_UpVar, where a word that is no level means "1". */
CallFrame *
XvFrameFromString(Interp *iPtr, const char *word)
{
    if (CORE_C_API_HAS_OWN_LEVELS) {
        return FrameByFirstCharacter(iPtr, word);
    }

    Tcl_Obj *wordPtr = NewHeldString(word);
    CallFrame *framePtr = XvGetFrame(iPtr, XvParseLevel(wordPtr), wordPtr);
    Tcl_DecrRefCount(wordPtr);
    return framePtr;
}

/* As XvRequireFrame, for commands that copy none of the core's: the error always names the word. */
CallFrame *
XvNamedFrame(Interp *iPtr, Tcl_Obj *wordPtr)
{
    const Level level = XvParseLevel(wordPtr);

    return XvGetFrame(iPtr, level.kind == LEVEL_NONE ? malformedLevel : level, wordPtr);
}
