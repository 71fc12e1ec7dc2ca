/* What the core knows of one running command. */

#include "inspect/place.h"

#include "eval/call.h"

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
        TclGetSrcInfoForPc(&resolved);
        if (resolved.type == TCL_LOCATION_SOURCE) {
            Tcl_DecrRefCount(resolved.data.eval.path); /* The code holds it too. */
        }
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
        place.line = resolved.line[0];
    }
    return place;
}

/* If this succeeds the caller has to free the parse. */
bool
XvParsePlace(const Place *placePtr, Tcl_Parse *parsePtr)
{
    return Tcl_ParseCommand(NULL, placePtr->command, placePtr->length, 0, parsePtr) == TCL_OK;
}

/* A redefined procedure's pointer to its command dangles, so the command is searched for. */
static const Command *
CommandOfProcedure(const CallFrame *framePtr)
{
    Tcl_HashTable *tablePtr = &framePtr->nsPtr->cmdTable;
    const Command *wantedPtr = framePtr->procPtr->cmdPtr;
    const char *name = Tcl_GetString(framePtr->objv[0]);
    const char *colon = strrchr(name, ':');
    Tcl_HashSearch search;

    if (FindInTable(tablePtr, colon == NULL ? name : colon + 1) == wantedPtr) {
        return wantedPtr;
    }
    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(tablePtr, &search); entryPtr != NULL;
         entryPtr = Tcl_NextHashEntry(&search)) {
        if (Tcl_GetHashValue(entryPtr) == wantedPtr) {
            return wantedPtr;
        }
    }
    return NULL;
}

/* A procedure's full name; of a lambda or method, the words that called it; else nothing. */
void
XvAppendProcedureName(Tcl_DString *textPtr, const CallFrame *framePtr)
{
    if (framePtr == NULL || framePtr->procPtr == NULL || framePtr->objc == 0) {
        return;
    }

    const bool isPlain = (framePtr->isProcCallFrame & (FRAME_IS_LAMBDA | FRAME_IS_METHOD)) == 0;
    const Command *cmdPtr = isPlain ? CommandOfProcedure(framePtr) : NULL;

    if (cmdPtr != NULL) {
        const char *prefix = framePtr->nsPtr->fullName;

        Tcl_DStringAppend(textPtr, prefix, -1);
        Tcl_DStringAppend(textPtr, "::", strcmp(prefix, "::") == 0 ? 0 : 2);
        Tcl_DStringAppend(textPtr, cmdPtr->hPtr->key.string, -1);
        return;
    }

    Tcl_DString words;

    Tcl_DStringInit(&words);
    Tcl_DStringAppendElement(&words, Tcl_GetString(framePtr->objv[0]));
    if ((framePtr->isProcCallFrame & FRAME_IS_METHOD) != 0 && framePtr->objc > 1) {
        Tcl_DStringAppendElement(&words, Tcl_GetString(framePtr->objv[1]));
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
