/* Describes the commands that the rules have to look at. program.tcl lists the keys. */

#include "check/model/note.h"

static Tcl_Obj *
NewWordObj(const Body *bodyPtr, const ScriptWord *wordPtr, bool isOutside)
{
    static const char *const forms[] = {"literal", "variable", "result", "mixed"};
    Tcl_DString pattern;
    Tcl_Obj *const fields[] = {
        XvConstant(bodyPtr, "role"),
        XvConstant(bodyPtr, xvRoleNames[wordPtr->role]),
        XvConstant(bodyPtr, "form"),
        XvConstant(bodyPtr, forms[wordPtr->form]),
        XvConstant(bodyPtr, "value"),
        NewTextObj(wordPtr->form == WORD_MIXED ? XvInitPattern(&pattern, wordPtr) : wordPtr->value),
        XvConstant(bodyPtr, "source"),
        NewExcerptObj(wordPtr->source),
        XvConstant(bodyPtr, "isExpanded"),
        XvConstant(bodyPtr, wordPtr->isExpanded ? "1" : "0"),
        XvConstant(bodyPtr, "isOutside"),
        XvConstant(bodyPtr, isOutside ? "1" : "0"),
    };

    if (wordPtr->form == WORD_MIXED) {
        Tcl_DStringFree(&pattern);
    }
    return Tcl_NewListObj(COUNT_OF(fields), fields);
}

/*
 * A command gets a note if it takes a variable's value as a name or a script, or if its signature
 * asks for a note on "each" call, or on the "first" in a body.
 */
static bool
IsNotable(const Context *contextPtr, const ScriptCommand *commandPtr)
{
    for (Tcl_Size i = 0; i < commandPtr->count; i++) {
        const ScriptWord *wordPtr = &commandPtr->words[i];

        if (wordPtr->form == WORD_VARIABLE
            && wordPtr->role >= (IsFromOutside(contextPtr, wordPtr) ? ROLE_UNKNOWN : ROLE_EXPR)) {
            return true;
        }
    }

    const Text noted = commandPtr->signaturePtr == NULL
                           ? TextOf("")
                           : StringOf(ItemOf(commandPtr->signaturePtr, SIGNATURE_NOTED));
    int isNew = noted.length > 0;

    if (IsText(noted, "first")) {
        (void)Tcl_CreateHashEntry(&contextPtr->bodyPtr->noted, commandPtr->signaturePtr, &isNew);
    }
    return isNew;
}

/* Returns the index of the note among those of its body, or -1 if the command gets none. */
Tcl_Size
XvNoteCommand(const Context *contextPtr, const ScriptCommand *commandPtr)
{
    if (contextPtr->readerPtr->detail != DETAIL_ALL
        && (contextPtr->certainty == TEXT_MAY_BE_DATA || !IsNotable(contextPtr, commandPtr))) {
        return -1;
    }

    const Body *bodyPtr = contextPtr->bodyPtr;
    Tcl_Obj *wordsPtr = Tcl_NewObj(), *notePtr = Tcl_NewObj();

    for (Tcl_Size i = 0; i < commandPtr->count; i++) {
        const ScriptWord *wordPtr = &commandPtr->words[i];

        (void)Tcl_ListObjAppendElement(
            NULL, wordsPtr, NewWordObj(bodyPtr, wordPtr, IsFromOutside(contextPtr, wordPtr)));
    }
    AddKey(bodyPtr, notePtr, "line", Tcl_NewWideIntObj(contextPtr->spot.line));
    AddKey(bodyPtr, notePtr, "command", NewExcerptObj(contextPtr->spot.command));
    AddKey(bodyPtr, notePtr, "name",
           commandPtr->signaturePtr != NULL ? ItemOf(commandPtr->signaturePtr, SIGNATURE_NAME)
                                            : Tcl_NewObj());
    AddKey(bodyPtr, notePtr, "first",
           NewWordObj(bodyPtr, &commandPtr->name, IsFromOutside(contextPtr, &commandPtr->name)));
    AddKey(bodyPtr, notePtr, "words", wordsPtr);
    AddKey(bodyPtr, notePtr, "level", NewTextObj(XvLevelOf(commandPtr)));
    AddKey(bodyPtr, notePtr, "isCertain", Tcl_NewBooleanObj(contextPtr->certainty == TEXT_IS_CODE));
    AddKey(bodyPtr, notePtr, "isJoined", Tcl_NewBooleanObj(contextPtr->templatePtr != NULL));
    AddKey(bodyPtr, notePtr, "within", Tcl_NewWideIntObj(contextPtr->within));
    AddKey(bodyPtr, notePtr, "isCaught", Tcl_NewBooleanObj(contextPtr->isCaught));
    (void)Tcl_ListObjAppendElement(NULL, bodyPtr->notesPtr, notePtr);
    return LengthOf(bodyPtr->notesPtr) - 1;
}

/* `command` is the [uplevel] that the datum was written in. */
Tcl_Obj *
XvNewDatumObj(const Datum *datumPtr, Text command)
{
    Tcl_Obj *dictPtr = NewWordObj(NULL, &datumPtr->holePtr->word, true);

    AddText(dictPtr, "command", datumPtr->command);
    AddNumber(dictPtr, "isInQuotes", datumPtr->isInQuotes);
    AddNumber(dictPtr, "startsCommand", datumPtr->startsCommand);
    AddField(dictPtr, "repair", XvNewRepair(datumPtr, command));
    return dictPtr;
}

/* Adds to the body of an [uplevel] the values that its script has without quoting. */
void
XvNoteData(const Context *contextPtr, Template *templatePtr)
{
    Tcl_Obj *dataPtr = Tcl_NewObj();

    XvFindData(templatePtr);
    for (size_t i = 0; i < templatePtr->dataCount; i++) {
        (void)Tcl_ListObjAppendElement(
            NULL, dataPtr, XvNewDatumObj(&templatePtr->data[i], contextPtr->spot.command));
    }
    Describe(contextPtr->bodyPtr, "data", dataPtr);
}
