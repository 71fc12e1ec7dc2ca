/*
 * The names that a compilation looked up, and what they meant. Not every change
 * of a name's meaning shows in an epoch, so a hit looks each one up again.
 */

#include "cache/commandNames.h"

#include "core/compiler.h"
#include "core/names.h"

enum {
    TRAIT_EXISTS = 1,
    TRAIT_BARRED = 2,
    TRAIT_VIA_RESOLVER = 4
};

/* Looks the name up as the compiler does, and returns the traits. */
static inline unsigned
LookUp(Interp *iPtr, CommandName *namePtr)
{
    const Command *cmdPtr =
        namePtr->isEnsembleTarget
            ? (const Command *)Tcl_GetCommandFromObj(PublicInterp(iPtr), namePtr->textPtr)
            : XvFindCommand(iPtr, namePtr->textPtr->bytes);

    namePtr->foundPtr = cmdPtr;
    if (cmdPtr == NULL) {
        return 0;
    }
    return TRAIT_EXISTS | (IsBarredFromInlining(cmdPtr) ? TRAIT_BARRED : 0)
           | (IsFoundByResolver(iPtr, cmdPtr) ? TRAIT_VIA_RESOLVER : 0);
}

static inline const Command *
IfCompiled(const Command *cmdPtr)
{
    return cmdPtr != NULL && cmdPtr->compileProc != NULL ? cmdPtr : NULL;
}

static bool
HaveSameText(Tcl_Obj *onePtr, Tcl_Obj *otherPtr)
{
    return strcmp(Tcl_GetString(onePtr), Tcl_GetString(otherPtr)) == 0;
}

/* Finds or adds a name. The pointer that it returns is good until the next name is added. */
static CommandName *
AddName(CommandNames *namesPtr, Interp *iPtr, Tcl_Obj *textPtr, bool isEnsembleTarget)
{
    for (Tcl_Size i = 0; i < namesPtr->count; i++) {
        if (HaveSameText(namesPtr->items[i].textPtr, textPtr)) {
            return &namesPtr->items[i];
        }
    }
    namesPtr->items = (CommandName *)ckrealloc(namesPtr->items,
                                               (size_t)(namesPtr->count + 1) * sizeof(CommandName));

    CommandName *namePtr = &namesPtr->items[namesPtr->count++];

    *namePtr = (CommandName){.isEnsembleTarget = isEnsembleTarget, .literal = -1};
    AssignObj(&namePtr->textPtr, textPtr);
    (void)Tcl_GetString(textPtr);
    namePtr->traits = LookUp(iPtr, namePtr);
    namePtr->compiledPtr = IfCompiled(namePtr->foundPtr);
    return namePtr;
}

/* Of a compiled ensemble, adds every target that the words from `wordPtr` on could choose. */
static void
AddTargets(CommandNames *namesPtr, Interp *iPtr, const Command *cmdPtr, const Tcl_Token *wordPtr,
           Tcl_Size wordsLeft)
{
    Tcl_Obj *mapPtr = NULL, *keyPtr, *prefixPtr, *targetPtr;
    Tcl_DictSearch search;
    int isDone;

    if (cmdPtr == NULL || wordsLeft == 0 || wordPtr->type != TCL_TOKEN_SIMPLE_WORD
        || Tcl_GetEnsembleMappingDict(NULL, (Tcl_Command)cmdPtr, &mapPtr) != TCL_OK
        || mapPtr == NULL
        || Tcl_DictObjFirst(NULL, mapPtr, &search, &keyPtr, &prefixPtr, &isDone) != TCL_OK) {
        return;
    }
    for (; !isDone; Tcl_DictObjNext(&search, &keyPtr, &prefixPtr, &isDone)) {
        if (strncmp(Tcl_GetString(keyPtr), wordPtr[1].start, (size_t)wordPtr[1].size) == 0
            && Tcl_ListObjIndex(NULL, prefixPtr, 0, &targetPtr) == TCL_OK && targetPtr != NULL) {
            AddTargets(namesPtr, iPtr, AddName(namesPtr, iPtr, targetPtr, true)->compiledPtr,
                       NextWord(wordPtr), wordsLeft - 1);
        }
    }
}

/* Adds a command's name, unless that has to be computed. */
static void
AddCommand(CommandNames *namesPtr, Interp *iPtr, const Tcl_Parse *parsePtr)
{
    const Tcl_Token *wordPtr = parsePtr->tokenPtr;
    Tcl_Obj *textPtr = XvConstantWord(wordPtr);

    if (textPtr != NULL) {
        AddTargets(namesPtr, iPtr, AddName(namesPtr, iPtr, textPtr, false)->compiledPtr,
                   NextWord(wordPtr), parsePtr->numWords - 1);
        Tcl_DecrRefCount(textPtr);
    }
}

/* Notes the names as a compilation ends. False if a command is not where the code's map says. */
bool
XvNoteCommandNames(CommandNames *namesPtr, const CompileEnv *envPtr, Literals *literalsPtr)
{
    for (Tcl_Size i = 0; i < envPtr->numCommands; i++) {
        const CmdLocation *placePtr = &envPtr->cmdMapPtr[i];
        Tcl_Parse parse;

        if (placePtr->srcOffset < 0 || placePtr->numSrcBytes < 0
            || placePtr->numSrcBytes > envPtr->numSrcBytes - placePtr->srcOffset
            || Tcl_ParseCommand(NULL, envPtr->source + placePtr->srcOffset, placePtr->numSrcBytes,
                                0, &parse)
                   != TCL_OK) {
            return false;
        }
        if (parse.numWords > 0) {
            AddCommand(namesPtr, envPtr->iPtr, &parse);
        }
        Tcl_FreeParse(&parse);
    }
    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        if (literalsPtr->items[i].namesCommand) {
            AddName(namesPtr, envPtr->iPtr, literalsPtr->items[i].modelPtr, false)->literal = i;
        }
    }
    return true;
}

bool
XvNamesMeanTheSame(CommandNames *namesPtr, Interp *iPtr)
{
    for (Tcl_Size i = 0; i < namesPtr->count; i++) {
        CommandName *namePtr = &namesPtr->items[i];

        if (LookUp(iPtr, namePtr) != namePtr->traits
            || IfCompiled(namePtr->foundPtr) != namePtr->compiledPtr) {
            return false;
        }
    }
    return true;
}

/* Has the literals that name commands remember what the last lookups found. */
void
XvRefreshInvokedNames(const CommandNames *namesPtr, const ByteCode *codePtr)
{
    for (Tcl_Size i = 0; i < namesPtr->count; i++) {
        const CommandName *namePtr = &namesPtr->items[i];

        if (namePtr->literal >= 0) {
            XvRefreshCommandName(*codePtr->interpHandle, codePtr->objArrayPtr[namePtr->literal],
                                 namePtr->foundPtr);
        }
    }
}

void
XvFreeCommandNames(const CommandNames *namesPtr)
{
    for (Tcl_Size i = 0; i < namesPtr->count; i++) {
        Tcl_DecrRefCount(namesPtr->items[i].textPtr);
    }
    if (namesPtr->items != NULL) {
        ckfree(namesPtr->items);
    }
}
