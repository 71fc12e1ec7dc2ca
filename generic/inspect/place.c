/* What the core knows of one running command. */

#include "inspect/place.h"

#include "eval/call.h"

#define LONGEST_BODY 20000

/* It is good while the command runs. */
Place
XvReadPlace(Interp *iPtr, const CmdFrame *framePtr)
{
    Place place = {.framePtr = framePtr, .command = "", .line = 1, .firstLine = 1};
    CmdFrame resolved = *framePtr;

    if (framePtr->type == TCL_LOCATION_BC && CallOfFrame(framePtr) == NULL) {
        const ExtCmdLoc *linesPtr = FindInTable(iPtr->lineBCPtr, framePtr->data.tebc.codePtr);

        place.codePtr = framePtr->data.tebc.codePtr;
        place.firstLine = linesPtr == NULL ? 1 : linesPtr->start;
        TclGetSrcInfoForPc(&resolved);
        if (resolved.type == TCL_LOCATION_SOURCE) {
            Tcl_DecrRefCount(resolved.data.eval.path); /* The code holds it too. */
        }
    }
    if (resolved.type == TCL_LOCATION_SOURCE) {
        place.filePtr = resolved.data.eval.path;
    }
    if (resolved.cmd != NULL) {
        place.command = resolved.cmd;
        place.length = resolved.len;
    } else if (resolved.cmdObj != NULL) {
        place.command = Tcl_GetStringFromObj(resolved.cmdObj, &place.length);
    }
    if (resolved.line != NULL) {
        place.wordLines = resolved.line;
        place.wordCount = resolved.nline;
        place.line = resolved.line[0];
    }
    return place;
}

/* If so the caller has to free the parse. */
bool
XvParsePlace(const Place *placePtr, Tcl_Parse *parsePtr)
{
    return Tcl_ParseCommand(NULL, placePtr->command, placePtr->length, 0, parsePtr) == TCL_OK;
}

/* A redefined procedure's pointer to its command dangles, so the command is searched for. */
static Command *
CommandOfProcedure(const CallFrame *framePtr)
{
    Tcl_HashTable *tablePtr = &framePtr->nsPtr->cmdTable;
    Command *cmdPtr = FindInTable(tablePtr, Tcl_GetString(framePtr->objv[0]));
    Tcl_HashSearch search;
    const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(tablePtr, &search);

    for (; cmdPtr != framePtr->procPtr->cmdPtr && entryPtr != NULL;
         entryPtr = Tcl_NextHashEntry(&search)) {
        cmdPtr = Tcl_GetHashValue(entryPtr);
    }
    return cmdPtr == framePtr->procPtr->cmdPtr ? cmdPtr : NULL;
}

/* A procedure's full name; of a lambda or method, the words that called it; else empty. */
Tcl_Obj *
XvNewProcedureName(const CallFrame *framePtr)
{
    if (framePtr == NULL || framePtr->procPtr == NULL || framePtr->objc == 0) {
        return Tcl_NewObj();
    }

    const bool isPlain = (framePtr->isProcCallFrame & (FRAME_IS_LAMBDA | FRAME_IS_METHOD)) == 0;
    Command *cmdPtr = isPlain ? CommandOfProcedure(framePtr) : NULL;

    if (cmdPtr == NULL) {
        const bool hasMethodName =
            (framePtr->isProcCallFrame & FRAME_IS_METHOD) != 0 && framePtr->objc > 1;

        return Tcl_NewListObj(hasMethodName ? 2 : 1, framePtr->objv);
    }

    Tcl_Obj *namePtr = Tcl_NewObj();

    Tcl_GetCommandFullName(framePtr->nsPtr->interp, (Tcl_Command)cmdPtr, namePtr);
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

/*
 * A new dict, as [xupvar::backtrace] has them. One that is cut short is for the checker,
 * and has the text of a body that has no file, in two parts that meet at the command.
 */
Tcl_Obj *
XvDescribePlace(const Place *placePtr, Tcl_Size mostBytes)
{
    const CallFrame *framePtr = placePtr->framePtr->framePtr;
    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("file", -1),
        placePtr->filePtr != NULL ? placePtr->filePtr : Tcl_NewObj(),
        Tcl_NewStringObj("line", -1),
        Tcl_NewWideIntObj(placePtr->line),
        Tcl_NewStringObj("command", -1),
        XvNewExcerpt(placePtr->command, placePtr->length, mostBytes),
        Tcl_NewStringObj("procedure", -1),
        XvNewProcedureName(framePtr),
        Tcl_NewStringObj("level", -1),
        Tcl_NewWideIntObj(framePtr == NULL ? 0 : framePtr->level),
    };

    Tcl_Obj *dictPtr = Tcl_NewListObj(COUNT_OF(fields), fields);
    const ByteCode *codePtr = placePtr->codePtr;

    if (mostBytes >= 0 && placePtr->filePtr == NULL && codePtr != NULL && codePtr->procPtr != NULL
        && placePtr->length > 0 && codePtr->numSrcBytes <= LONGEST_BODY) {
        const Tcl_Size offset = (Tcl_Size)(placePtr->command - codePtr->source);
        Tcl_Obj *const halves[] = {
            Tcl_NewStringObj(codePtr->source, offset),
            Tcl_NewStringObj(placePtr->command, codePtr->numSrcBytes - offset)};

        (void)Tcl_ListObjAppendElement(NULL, dictPtr, Tcl_NewStringObj("body", -1));
        (void)Tcl_ListObjAppendElement(NULL, dictPtr, Tcl_NewListObj(2, halves));
    }
    return dictPtr;
}
