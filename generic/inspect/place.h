#ifndef XUPVAR_PLACE_H
#define XUPVAR_PLACE_H

#include "core/core.h"

typedef struct Place {
    const CmdFrame *framePtr;
    const ByteCode *codePtr; /* NULL if the command is evaluated directly. */
    const char *command;
    Tcl_Size length;
    Tcl_Obj *filePtr; /* NULL if it is not known; the lines are then those of the script. */
    Tcl_Size line;
    Tcl_Size firstLine;          /* Of the script. */
    const LineNumber *wordLines; /* As the core counts them; negative for a computed word. */
    Tcl_Size wordCount;
    Tcl_Size shift; /* What to add to the core's lines. */
} Place;

MODULE_SCOPE Place XvReadPlace(Interp *iPtr, const CmdFrame *framePtr);
MODULE_SCOPE bool XvParsePlace(const Place *placePtr, Tcl_Parse *parsePtr);
MODULE_SCOPE Tcl_Obj *XvNewProcedureName(const CallFrame *framePtr);
MODULE_SCOPE Tcl_Obj *XvDescribePlace(const Place *placePtr, Tcl_Size mostBytes);
MODULE_SCOPE Tcl_Obj *XvNewExcerpt(const char *text, Tcl_Size length, Tcl_Size mostBytes);

#endif
