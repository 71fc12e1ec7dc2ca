#ifndef XUPVAR_NOTES_H
#define XUPVAR_NOTES_H

#include "check/monitor/joining.h"
#include "check/monitor/running.h"

/* What the text of an [uplevel] says, read once for its site. */
typedef struct Notes {
    Joining joining; /* It has no data if the command is called with other words than its own. */
    Tcl_Size wordCount;
    Tcl_Size first;
    bool isLookup; /* Its script asks for the full name of a command. */
    struct Notes *nextPtr;
    Text command;
    char text[];
} Notes;

MODULE_SCOPE Notes *XvNotesOf(const Uplevel *uplevelPtr, Tcl_Size first);
MODULE_SCOPE void XvFreeNotes(Checker *checkerPtr);

#endif
