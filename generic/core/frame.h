#ifndef XUPVAR_FRAME_H
#define XUPVAR_FRAME_H

#include "core/core.h"

typedef enum LevelKind {
    LEVEL_NONE,      /* No level: the word is something else. */
    LEVEL_MALFORMED, /* Meant as a level, but is none. */
    LEVEL_RELATIVE,
    LEVEL_ABSOLUTE
} LevelKind;

typedef struct Level {
    LevelKind kind;
    int number;
} Level;

MODULE_SCOPE Level XvParseAnyLevel(Tcl_Obj *wordPtr);
MODULE_SCOPE void XvBadLevel(Interp *iPtr, const char *word);
MODULE_SCOPE CallFrame *XvRequireFrame(Interp *iPtr, Tcl_Obj *wordPtr);
MODULE_SCOPE CallFrame *XvFrameFromString(Interp *iPtr, const char *word);
MODULE_SCOPE CallFrame *XvNamedFrame(Interp *iPtr, Tcl_Obj *wordPtr);

static inline bool
IsDigit(char character)
{
    return character >= '0' && character <= '9';
}

static inline Level
XvParseLevel(Tcl_Obj *wordPtr)
{
    const char *text = wordPtr->bytes;

    if (text != NULL) {
        if (wordPtr->length == 1 && IsDigit(text[0])) {
            return (Level){LEVEL_RELATIVE, text[0] - '0'};
        }
        if (wordPtr->length == 2 && text[0] == '#' && text[1] == '0') {
            return (Level){LEVEL_ABSOLUTE, 0};
        }
    }
    return XvParseAnyLevel(wordPtr);
}

/* The visible frame at a level, LEVEL_NONE counting as 1; NULL if there is none. */
static inline CallFrame *
XvFindFrame(const Interp *iPtr, Level level)
{
    CallFrame *framePtr = iPtr->varFramePtr;
    Tcl_Size wanted;

    if (level.kind == LEVEL_RELATIVE) {
        wanted = framePtr->level - level.number;
    } else if (level.kind == LEVEL_ABSOLUTE) {
        wanted = level.number;
    } else if (level.kind == LEVEL_NONE) {
        wanted = framePtr->level - 1;
    } else {
        return NULL;
    }
    if (wanted <= 0) {
        return wanted == 0 ? iPtr->rootFramePtr : NULL;
    }
    while (framePtr != NULL && framePtr->level != wanted) {
        framePtr = framePtr->callerVarPtr;
    }
    return framePtr;
}

/* As XvFindFrame, but leaves the error. `wordPtr` is what `level` was parsed from. */
static inline CallFrame *
XvGetFrame(Interp *iPtr, Level level, Tcl_Obj *wordPtr)
{
    CallFrame *framePtr = XvFindFrame(iPtr, level);

    if (framePtr == NULL) {
        XvBadLevel(iPtr, level.kind == LEVEL_NONE ? "1" : Tcl_GetString(wordPtr));
    }
    return framePtr;
}

#endif
