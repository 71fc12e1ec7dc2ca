#ifndef XUPVAR_PLACE_H
#define XUPVAR_PLACE_H

#include "inspect/longText.h"

/* It is good while the command runs. */
typedef struct Place {
    CallFrame *framePtr;     /* The innermost one when the command began, or NULL. */
    const ByteCode *codePtr; /* NULL if the command is not run from code. */
    Tcl_Obj *listPtr;        /* The command, if it is a list that is run as it is. */
    bool isOutermost;        /* In its coroutine, or else of all. */
    bool isCall;             /* It is the whole of a script that [xuplevel] runs without code. */
    const char *command;     /* Empty for a list, which may have no text. */
    Tcl_Size length;
    Tcl_Obj *filePtr;   /* NULL if it is not known; the lines are then those of the script. */
    Tcl_Size line;      /* If it is not above 0, it counts back from the last line of the file. */
    Tcl_Size firstLine; /* Of the script. */
    const LineNumber *wordLines; /* As the core counts them; negative for a computed word. */
    Tcl_Size wordCount;
} Place;

MODULE_SCOPE Place XvReadPlace(Interp *iPtr, const CmdFrame *framePtr);
MODULE_SCOPE bool XvParsePlace(const Place *placePtr, Tcl_Parse *parsePtr);
MODULE_SCOPE void XvAppendProcedureName(Tcl_DString *textPtr, const CallFrame *framePtr);
MODULE_SCOPE Tcl_Obj *XvNewFrameName(const CallFrame *framePtr);
MODULE_SCOPE Tcl_Obj *XvNewExcerpt(const char *text, Tcl_Size length, Tcl_Size mostBytes);

/* The core evaluates a main script command by command, and keeps no lines between two. */
static inline bool
IsBetweenCommands(const CmdFrame *framePtr)
{
    return (framePtr->type == TCL_LOCATION_SOURCE || framePtr->type == TCL_LOCATION_EVAL)
           && framePtr->line == NULL && framePtr->cmdObj == NULL;
}

/* Where a part first stands in a text, or NULL. Neither needs a zero at its end. */
static inline const char *
FindText(const char *text, Tcl_Size length, const char *part, Tcl_Size partLength)
{
    for (Tcl_Size at = 0; partLength > 0 && at <= length - partLength; at++) {
        const char *found = memchr(text + at, part[0], (size_t)(length - partLength - at) + 1);

        if (found == NULL || memcmp(found, part, (size_t)partLength) == 0) {
            return found;
        }
        at = (Tcl_Size)(found - text);
    }
    return NULL;
}

/* As FindText, but NULL too if the part stands there more than once. */
static inline const char *
FindTextOnce(const char *text, Tcl_Size length, const char *part, Tcl_Size partLength)
{
    const char *found = FindText(text, length, part, partLength);

    return found == NULL
                   || FindText(found + 1, length - (Tcl_Size)(found + 1 - text), part, partLength)
               ? NULL
               : found;
}

#endif
