/* What the core knows of one running command. */

#include "inspect/place.h"

#include "eval/call.h"
#include "inspect/commandIndex.h"

/*
 * In a main script, the core keeps the lines of literal words only. Without any, the text still
 * goes on to the end of its file.
 */
static Tcl_Size
LineOfComputedCommand(const Place *placePtr)
{
    Tcl_Parse parse;
    Tcl_Size line = 0;

    if (XvParsePlace(placePtr, &parse)) {
        const Tcl_Token *wordPtr = parse.tokenPtr;

        for (Tcl_Size i = 0; i < parse.numWords && i < placePtr->wordCount && line == 0
                             && wordPtr->type != TCL_TOKEN_EXPAND_WORD;
             i++, wordPtr = NextWord(wordPtr)) {
            line = placePtr->wordLines[i] < 0
                       ? 0
                       : placePtr->wordLines[i]
                             - CountNewlines(placePtr->command,
                                             (Tcl_Size)(wordPtr->start - placePtr->command));
        }
        Tcl_FreeParse(&parse);
    }
    if (line > 0 || placePtr->filePtr == NULL || placePtr->codePtr != NULL) {
        return line > 0 ? line : 1;
    }
    return -CountNewlines(placePtr->command, (Tcl_Size)strlen(placePtr->command));
}

Place
XvReadPlace(Interp *iPtr, const CmdFrame *framePtr)
{
    Place place = {.framePtr = framePtr->framePtr,
                   .isOutermost = framePtr->nextPtr == NULL,
                   .isCall = CallOfFrame(framePtr) != NULL,
                   .command = "",
                   .line = 1,
                   .firstLine = 1};
    CmdFrame resolved = *framePtr;

    if (framePtr->type == TCL_LOCATION_BC && !place.isCall) {
        const ExtCmdLoc *linesPtr = FindInTable(iPtr->lineBCPtr, framePtr->data.tebc.codePtr);

        place.codePtr = framePtr->data.tebc.codePtr;
        place.firstLine = linesPtr == NULL ? 1 : linesPtr->start;
        XvResolveFrame(iPtr, &resolved);
    }
    if (resolved.type == TCL_LOCATION_SOURCE) {
        place.filePtr = resolved.data.eval.path;
    }
    if (IsBetweenCommands(framePtr)) {
        return place;
    }
    if (place.isCall) {
        place.command = Tcl_GetStringFromObj(resolved.cmdObj, &place.length);
    } else if (resolved.cmd != NULL) {
        place.command = resolved.cmd;
        place.length = resolved.len;
    } else if (framePtr->type == TCL_LOCATION_EVAL) {
        place.listPtr = resolved.cmdObj;
    }
    if (resolved.line != NULL) {
        place.wordLines = resolved.line;
        place.wordCount = resolved.nline;
        place.line = resolved.line[0] >= 0 ? resolved.line[0] : LineOfComputedCommand(&place);
    }
    return place;
}

/* If this succeeds the caller has to free the parse. */
bool
XvParsePlace(const Place *placePtr, Tcl_Parse *parsePtr)
{
    return Tcl_ParseCommand(NULL, placePtr->command, placePtr->length, 0, parsePtr) == TCL_OK;
}

/* A word of a call, unless it has no text: it is not given any. */
static const char *
WordOfCall(const CallFrame *framePtr, Tcl_Size index)
{
    return index < framePtr->objc && framePtr->objv[index]->bytes != NULL
               ? framePtr->objv[index]->bytes
               : "...";
}

static const char *
TailOfCall(const CallFrame *framePtr)
{
    const char *colon = strrchr(WordOfCall(framePtr, 0), ':');

    return colon == NULL ? WordOfCall(framePtr, 0) : colon + 1;
}

/* A procedure's pointer to its command dangles once it is redefined, so the table is searched. */
static const char *
NameOfProcedure(const CallFrame *framePtr)
{
    Tcl_HashTable *tablePtr = &framePtr->nsPtr->cmdTable;
    const Command *wantedPtr = framePtr->procPtr->cmdPtr;
    Tcl_HashSearch search;

    if (wantedPtr != NULL && FindInTable(tablePtr, TailOfCall(framePtr)) == wantedPtr) {
        return TailOfCall(framePtr);
    }
    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(tablePtr, &search); entryPtr != NULL;
         entryPtr = Tcl_NextHashEntry(&search)) {
        if (Tcl_GetHashValue(entryPtr) == wantedPtr) {
            return Tcl_GetHashKey(tablePtr, entryPtr);
        }
    }
    return NULL;
}

/* The words of [next] do not name the method. The frames of one call share their client data. */
static const CallFrame *
FirstFrameOfMethod(const CallFrame *framePtr)
{
    const CallFrame *firstPtr = framePtr;

    for (const CallFrame *outerPtr = framePtr->callerPtr;
         outerPtr != NULL && outerPtr->level >= framePtr->level; outerPtr = outerPtr->callerPtr) {
        if ((outerPtr->isProcCallFrame & FRAME_IS_METHOD) != 0
            && outerPtr->clientData == framePtr->clientData) {
            firstPtr = outerPtr;
        }
    }
    return firstPtr;
}

/* A procedure's full name; of a lambda or method, the words that called it; else nothing. */
void
XvAppendProcedureName(Tcl_DString *textPtr, const CallFrame *framePtr)
{
    if (framePtr == NULL || framePtr->procPtr == NULL || framePtr->objc == 0) {
        return;
    }

    const bool isMethod = (framePtr->isProcCallFrame & FRAME_IS_METHOD) != 0;
    const char *name = isMethod || (framePtr->isProcCallFrame & FRAME_IS_LAMBDA) != 0
                           ? NULL
                           : NameOfProcedure(framePtr);

    if (name != NULL) {
        const char *prefix = framePtr->nsPtr->fullName;

        Tcl_DStringAppend(textPtr, prefix, -1);
        Tcl_DStringAppend(textPtr, "::", strcmp(prefix, "::") == 0 ? 0 : 2);
        Tcl_DStringAppend(textPtr, name, -1);
        return;
    }

    const CallFrame *calledPtr = isMethod ? FirstFrameOfMethod(framePtr) : framePtr;
    Tcl_DString words;

    /* After a [tailcall], the first frame is gone. */
    const bool isNextAlone = isMethod && strcmp(TailOfCall(calledPtr), "next") == 0;

    Tcl_DStringInit(&words);
    Tcl_DStringAppendElement(&words, WordOfCall(calledPtr, 0));
    if (isMethod && calledPtr->objc > 1 && !isNextAlone) {
        Tcl_DStringAppendElement(&words, WordOfCall(calledPtr, 1));
    }
    Tcl_DStringAppend(textPtr, Tcl_DStringValue(&words), Tcl_DStringLength(&words));
    Tcl_DStringFree(&words);
}

/* What a message calls a frame. */
Tcl_Obj *
XvNewFrameName(const CallFrame *framePtr)
{
    Tcl_DString name;

    Tcl_DStringInit(&name);
    XvAppendProcedureName(&name, framePtr);

    const char *space = framePtr->nsPtr->fullName;
    Tcl_Obj *namePtr = Tcl_DStringLength(&name) > 0 ? Tcl_NewStringObj(Tcl_DStringValue(&name), -1)
                       : strcmp(space, "::") == 0   ? Tcl_NewStringObj("the global frame", -1)
                                                    : Tcl_ObjPrintf("the namespace %s", space);

    Tcl_DStringFree(&name);
    return namePtr;
}

/* With a negative `mostBytes` the text is whole. */
Tcl_Obj *
XvNewExcerpt(const char *text, Tcl_Size length, Tcl_Size mostBytes)
{
    Tcl_Obj *excerptPtr = Tcl_NewObj();

    Tcl_AppendLimitedToObj(excerptPtr, text, length, mostBytes < 0 ? length + 1 : mostBytes, "...");
    return excerptPtr;
}
