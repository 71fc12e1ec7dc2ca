/* Keeps for each site of [uplevel] what its text says, so that a call need not parse it. */

#include "check/monitor/notes.h"

/* Whether the words before an expanded one show where the script starts. */
static bool
HasClearStart(const Tcl_Parse *parsePtr, Tcl_Size first)
{
    Tcl_Size expanded = 0;

    for (Tcl_Size i = 0; i < parsePtr->numWords; i++) {
        if (XvWordAt(parsePtr, i)->type == TCL_TOKEN_EXPAND_WORD && (i < 2 || ++expanded > 1)) {
            return false;
        }
    }
    return first < parsePtr->numWords;
}

static Notes *
NewNotes(const Uplevel *uplevelPtr, Tcl_Size first)
{
    Checker *checkerPtr = uplevelPtr->checkerPtr;
    const Place place = XvReadPlace(checkerPtr->iPtr, uplevelPtr->commandPtr);
    Notes *notesPtr = (Notes *)ckalloc(sizeof *notesPtr + (size_t)place.length + 1);
    Tcl_Parse parse;

    *notesPtr =
        (Notes){.joining.command = TextOf(""), .first = first, .nextPtr = checkerPtr->notesList};
    checkerPtr->notesList = notesPtr;
    notesPtr->command =
        (Text){memcpy(notesPtr->text, place.command, (size_t)place.length), place.length};
    notesPtr->text[place.length] = '\0';
    if (Tcl_ParseCommand(NULL, notesPtr->text, place.length, 0, &parse) != TCL_OK) {
        return notesPtr;
    }

    /* An alias or a tailcall has other words than the command that leads to it. */
    if (XvIsOneOf(XvLiteralWord(XvWordAt(&parse, 0)), "uplevel xuplevel")
        && HasClearStart(&parse, first)) {
        notesPtr->command =
            TextBefore(notesPtr->command, EndOf(TextOfToken(XvWordAt(&parse, parse.numWords - 1))));
        notesPtr->isLookup = Contains(notesPtr->command, TextOf("namespace which"))
                             && !Contains(notesPtr->command, TextOf(" -v"));
        notesPtr->wordCount = parse.numWords;
        XvReadJoining(&notesPtr->joining, &parse, first,
                      place.codePtr == NULL
                          ? TextOf("")
                          : (Text){place.codePtr->source, place.codePtr->numSrcBytes});
    }
    Tcl_FreeParse(&parse);
    return notesPtr;
}

/* NULL for a command that was built, or whose script does not start where it did. */
Notes *
XvNotesOf(const Uplevel *uplevelPtr, Tcl_Size first)
{
    Site *sitePtr = uplevelPtr->sitePtr;

    if (sitePtr == NULL || !uplevelPtr->isExact) {
        return NULL;
    }
    if (sitePtr->notes == NULL) {
        sitePtr->notes = NewNotes(uplevelPtr, first);
    }
    return ((const Notes *)sitePtr->notes)->first == first ? sitePtr->notes : NULL;
}

void
XvFreeNotes(Checker *checkerPtr)
{
    while (checkerPtr->notesList != NULL) {
        Notes *notesPtr = checkerPtr->notesList;

        checkerPtr->notesList = notesPtr->nextPtr;
        ckfree(notesPtr);
    }
}
