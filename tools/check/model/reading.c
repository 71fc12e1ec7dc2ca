/* Finds the line of a place in the text, and the signature of a command. */

#include "check/model/reading.h"

void
XvInitReader(Reader *readerPtr, Text text, Tcl_Obj *signaturesPtr)
{
    *readerPtr = (Reader){.signaturesPtr = signaturesPtr, .bodiesPtr = Tcl_NewObj()};
    Tcl_InitHashTable(&readerPtr->constants, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&readerPtr->found, TCL_STRING_KEYS);
    Tcl_InitHashTable(&readerPtr->sought[0], TCL_STRING_KEYS);
    Tcl_InitHashTable(&readerPtr->sought[1], TCL_STRING_KEYS);
    Tcl_DStringInit(&readerPtr->lineEnds);
    XvJoinLines(&readerPtr->joined, text.start, text.length);
    for (const char *at = text.start; (at = memchr(at, '\n', (size_t)(EndOf(text) - at))) != NULL;
         at++) {
        const Tcl_Size end = (Tcl_Size)(at - text.start);

        Tcl_DStringAppend(&readerPtr->lineEnds, (const char *)&end, sizeof end);
    }
}

void
XvFreeReader(Reader *readerPtr)
{
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&readerPtr->constants, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        Tcl_DecrRefCount((Tcl_Obj *)Tcl_GetHashValue(entryPtr));
    }
    Tcl_DeleteHashTable(&readerPtr->constants);
    AssignObj(&readerPtr->problemPtr, NULL);
    Tcl_DeleteHashTable(&readerPtr->found);
    Tcl_DeleteHashTable(&readerPtr->sought[0]);
    Tcl_DeleteHashTable(&readerPtr->sought[1]);
    Tcl_DStringFree(&readerPtr->lineEnds);
    XvFreeJoinedText(&readerPtr->joined);
}

/* A place in a script that was joined has the line of the command that joined it. */
Spot
XvSpotAt(const Context *contextPtr, const char *at)
{
    const Reader *readerPtr = contextPtr->readerPtr;
    const Text text = TextOfString(&readerPtr->joined.text);

    if (!IsWithin((Text){at, 0}, text)) {
        return contextPtr->spot;
    }

    const Tcl_Size offset = XvOffsetBeforeJoining(&readerPtr->joined, (Tcl_Size)(at - text.start));
    size_t low = 0, high = (size_t)Tcl_DStringLength(&readerPtr->lineEnds) / sizeof(Tcl_Size);

    while (low < high) {
        const size_t middle = (low + high) / 2;
        Tcl_Size end;

        memcpy(&end, Tcl_DStringValue(&readerPtr->lineEnds) + middle * sizeof end, sizeof end);
        if (end < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (Spot){(Tcl_Size)low + 1, contextPtr->spot.command};
}

/* Ends the reading, and says why. */
void
XvStop(const Context *contextPtr, const char *at, Tcl_Obj *messagePtr)
{
    Tcl_Obj *const items[] = {Tcl_NewWideIntObj(XvSpotAt(contextPtr, at).line), messagePtr};

    AssignObj(&contextPtr->readerPtr->problemPtr, Tcl_NewListObj(COUNT_OF(items), items));
}

/* Signatures */

static Text
InitFullName(Tcl_DString *fullPtr, Text space, Text name)
{
    (void)InitString(fullPtr, IsAbsolute(name) || IsText(space, "::") ? TextOf("") : space);
    Tcl_DStringAppend(fullPtr, "::", IsAbsolute(name) ? 0 : 2);
    Tcl_DStringAppend(fullPtr, name.start, name.length);
    return TextOfString(fullPtr);
}

Tcl_Obj *
XvNewFullName(Tcl_Obj *namespacePtr, Text name)
{
    Tcl_DString full;
    Tcl_Obj *fullPtr = NewTextObj(InitFullName(&full, StringOf(namespacePtr), name));

    Tcl_DStringFree(&full);
    return fullPtr;
}

/* Remembers the name, so that the text can be read again if its signature changes. */
static Tcl_Obj *
Seek(const Context *contextPtr, Text space, Text name)
{
    Reader *readerPtr = contextPtr->readerPtr;
    Tcl_DString full;
    Tcl_Obj *signaturePtr = XvFindEntry(readerPtr->signaturesPtr, InitFullName(&full, space, name));

    PutInTable(&readerPtr->sought[IsKind(contextPtr->bodyPtr, "file")], Tcl_DStringValue(&full),
               readerPtr);
    Tcl_DStringFree(&full);
    return signaturePtr;
}

/* Looks among the commands that define a class, in the body's namespace, and in the global one. */
static Tcl_Obj *
FindSignature(const Context *contextPtr, Text name)
{
    Reader *readerPtr = contextPtr->readerPtr;
    const Text space = StringOf(contextPtr->bodyPtr->namespacePtr);
    Tcl_Obj *signaturePtr =
        contextPtr->definer.length > 0 ? Seek(contextPtr, contextPtr->definer, name) : NULL;
    Tcl_DString key;

    if (signaturePtr != NULL) {
        return signaturePtr;
    }
    (void)InitString(&key, IsKind(contextPtr->bodyPtr, "file") ? TextOf("") : space);
    Tcl_DStringAppend(&key, " ", 1);
    signaturePtr = FindInTable(&readerPtr->found, Tcl_DStringAppend(&key, name.start, name.length));
    if (signaturePtr == NULL) {
        signaturePtr = Seek(contextPtr, space, name);
        signaturePtr = signaturePtr != NULL ? signaturePtr : Seek(contextPtr, TextOf("::"), name);
        PutInTable(&readerPtr->found, Tcl_DStringValue(&key),
                   signaturePtr != NULL ? signaturePtr : readerPtr->signaturesPtr);
    }
    Tcl_DStringFree(&key);
    return signaturePtr == readerPtr->signaturesPtr ? NULL : signaturePtr;
}

/* A Tk path and NX's ":method" name an object, as a computed word does. */
static void
FindCommand(const Context *contextPtr, ScriptCommand *commandPtr)
{
    const Text name = commandPtr->name.value;
    const bool isWrittenOut = commandPtr->name.form == WORD_LITERAL && name.length > 0;
    Tcl_Obj *signaturePtr = isWrittenOut ? FindSignature(contextPtr, name) : NULL;

    commandPtr->isObject = signaturePtr == NULL ? !isWrittenOut || name.start[0] == '.'
                                                      || (name.start[0] == ':' && !IsAbsolute(name))
                                                : HasResult(signaturePtr, "object");

    commandPtr->mayMakeMore = signaturePtr == NULL && !commandPtr->isObject;

    /* The first round does not know the program's procedures yet. Most only take values. */
    if (commandPtr->mayMakeMore && contextPtr->readerPtr->detail == DETAIL_OUTLINE
        && IsKind(contextPtr->bodyPtr, "uplevel")) {
        signaturePtr = FindSignature(contextPtr, TextOf("::list"));
    }
    commandPtr->mayMakeMore =
        commandPtr->mayMakeMore && contextPtr->readerPtr->detail != DETAIL_OUTLINE;

    const bool hasMethods = signaturePtr == NULL || commandPtr->isObject;

    if (hasMethods) {
        signaturePtr = XvFindEntry(contextPtr->readerPtr->signaturesPtr, TextOf("::*"));
    }
    while (signaturePtr != NULL && commandPtr->count > 0
           && commandPtr->words->form == WORD_LITERAL) {
        Tcl_Obj *subcommandPtr =
            XvFindSubcommand(signaturePtr, commandPtr->words->value, !hasMethods);

        if (hasMethods) {
            (void)Seek(contextPtr, TextOf("::*"), commandPtr->words->value);
        }
        if (subcommandPtr == NULL) {
            break;
        }
        signaturePtr = subcommandPtr;
        commandPtr->words++;
        commandPtr->count--;
    }
    commandPtr->signaturePtr = signaturePtr;
}

/* Whether the first of several words of [uplevel] can be a level, as far as its text shows. */
static bool
MayBeLevel(const Context *contextPtr, const ScriptWord *wordPtr)
{
    Text script = wordPtr->value, name;
    Tcl_DString pattern;

    if (wordPtr->form == WORD_RESULT && XvNextElement(&script, &name)) {
        return !HasResult(FindSignature(contextPtr, name), "list");
    }

    const Text text = XvInitPattern(&pattern, wordPtr);
    const bool mayBe =
        text.length > 0 && strspn(text.start, "#-+*0123456789") == (size_t)text.length;

    Tcl_DStringFree(&pattern);
    return mayBe;
}

static bool
HasComputedSubcommand(const ScriptCommand *commandPtr)
{
    return commandPtr->count > 0 && commandPtr->words->form != WORD_LITERAL
           && commandPtr->words->role == ROLE_VALUE && XvHasSubcommands(commandPtr->signaturePtr);
}

/* `count` is at least 1. All words get the role "unknown" if no signature fits them. */
ScriptCommand
XvReadCommand(const Context *contextPtr, ScriptWord words[], Tcl_Size count)
{
    ScriptCommand command = {.name = words[0], .words = words + 1, .count = count - 1};
    bool mayMakeMore = false;

    for (Tcl_Size i = 0; i < count; i++) {
        words[i].hasRole = false;
        words[i].role = ROLE_VALUE;
    }

    /* A value that is all of a joined command, as in "eval $script", is a whole script. */
    if (count == 1 && words->isExpanded && words->writerPtr != NULL) {
        words->role = ROLE_SCRIPT;
        return (ScriptCommand){.name = LiteralWord(TextOf("")), .words = words, .count = 1};
    }
    FindCommand(contextPtr, &command);
    if (command.signaturePtr == NULL
        || !XvAssignRoles(command.signaturePtr, command.words, command.count, &mayMakeMore)
        || HasComputedSubcommand(&command)) {
        for (Tcl_Size i = 0; i < command.count; i++) {
            command.words[i].role = ROLE_UNKNOWN;
        }
    } else if (command.count > 1 && command.words[0].role == ROLE_LEVEL
               && command.words[1].role == ROLE_JOINED && !MayBeLevel(contextPtr, command.words)) {
        command.words->role = ROLE_JOINED;
    }
    command.mayMakeMore = command.mayMakeMore || mayMakeMore;
    return command;
}

/* The level that a command reaches: as written, "?" if it is computed, or empty for none. */
Text
XvLevelOf(const ScriptCommand *commandPtr)
{
    const ScriptWord *levelPtr = WordWithRole(commandPtr, ROLE_LEVEL);

    if (levelPtr != NULL) {
        return levelPtr->form == WORD_LITERAL ? levelPtr->value : TextOf("?");
    }
    return TextOf(HasResult(commandPtr->signaturePtr, "caller") ? "1" : "");
}
