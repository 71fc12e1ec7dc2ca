/* Describes the commands that the rules have to look at. program.tcl lists the keys. */

#include "check/model/note.h"

/* Words share their keys and constant values, to save memory. Without a reader they do not. */
static Tcl_Obj *
Constant(Reader *readerPtr, const char *string)
{
    Tcl_Obj *constantPtr = readerPtr == NULL ? NULL : FindInTable(&readerPtr->constants, string);

    if (constantPtr == NULL) {
        constantPtr = Tcl_NewStringObj(string, -1);
        if (readerPtr != NULL) {
            Tcl_IncrRefCount(constantPtr);
            PutInTable(&readerPtr->constants, string, constantPtr);
        }
    }
    return constantPtr;
}

static Tcl_Obj *
NewWordObj(Reader *readerPtr, const ScriptWord *wordPtr, bool isOutside)
{
    static const char *const forms[] = {"literal", "variable", "result", "mixed"};
    Tcl_DString pattern;
    Tcl_Obj *const fields[] = {
        Constant(readerPtr, "role"),
        Constant(readerPtr, xvRoleNames[wordPtr->role]),
        Constant(readerPtr, "form"),
        Constant(readerPtr, forms[wordPtr->form]),
        Constant(readerPtr, "value"),
        NewTextObj(wordPtr->form == WORD_MIXED ? XvInitPattern(&pattern, wordPtr) : wordPtr->value),
        Constant(readerPtr, "source"),
        XvNewExcerpt(wordPtr->source.start, wordPtr->source.length, LONGEST_EXCERPT),
        Constant(readerPtr, "isExpanded"),
        Constant(readerPtr, wordPtr->isExpanded ? "1" : "0"),
        Constant(readerPtr, "isOutside"),
        Constant(readerPtr, isOutside ? "1" : "0"),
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

    const Text text = contextPtr->spot.command;
    Tcl_Obj *notePtr = Tcl_NewObj(), *wordsPtr = Tcl_NewObj();

    for (Tcl_Size i = 0; i < commandPtr->count; i++) {
        (void)Tcl_ListObjAppendElement(
            NULL, wordsPtr,
            NewWordObj(contextPtr->readerPtr, &commandPtr->words[i],
                       IsFromOutside(contextPtr, &commandPtr->words[i])));
    }
    AddNumber(notePtr, "line", contextPtr->spot.line);
    AddExcerpt(notePtr, "command", text);
    AddField(notePtr, "name",
             commandPtr->signaturePtr != NULL ? ItemOf(commandPtr->signaturePtr, SIGNATURE_NAME)
                                              : Tcl_NewObj());
    AddField(notePtr, "first",
             NewWordObj(contextPtr->readerPtr, &commandPtr->name,
                        IsFromOutside(contextPtr, &commandPtr->name)));
    AddField(notePtr, "words", wordsPtr);
    AddText(notePtr, "level", XvLevelOf(commandPtr));
    AddNumber(notePtr, "isCertain", contextPtr->certainty == TEXT_IS_CODE);
    AddNumber(notePtr, "isJoined", contextPtr->templatePtr != NULL);
    AddNumber(notePtr, "within", contextPtr->within);
    AddNumber(notePtr, "isCaught", contextPtr->isCaught);
    (void)Tcl_ListObjAppendElement(NULL, contextPtr->bodyPtr->notesPtr, notePtr);
    return LengthOf(contextPtr->bodyPtr->notesPtr) - 1;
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

typedef struct Gathering {
    Text command;
    Tcl_Obj *dataPtr;
} Gathering;

static void
AddDatum(void *clientData, const Datum *datumPtr)
{
    const Gathering *gatheringPtr = clientData;

    (void)Tcl_ListObjAppendElement(NULL, gatheringPtr->dataPtr,
                                   XvNewDatumObj(datumPtr, gatheringPtr->command));
}

/* Adds to the body of an [uplevel] the values that its script has without quoting. */
void
XvNoteData(const Context *contextPtr, const Template *templatePtr)
{
    Gathering gathering = {contextPtr->spot.command, Tcl_NewObj()};

    XvFindData(templatePtr, AddDatum, &gathering);
    AddField(contextPtr->bodyPtr->fieldsPtr, "data", gathering.dataPtr);
}
