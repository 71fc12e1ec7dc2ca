/* Runs a script that is one call as the engine would run its code, without compiling it. */

#include "eval/call.h"

#include "core/lazyValue.h"
#include "core/literalTable.h"
#include "core/names.h"

/* The literal that compiling would give: that of other code, or else a new string. */
static inline Tcl_Obj *
LiteralFor(const Interp *iPtr, const Word *wordPtr, const Namespace *scopePtr)
{
    Tcl_Obj *literalPtr =
        FindLiteral(iPtr, wordPtr->length == 0 ? "" : wordPtr->text, wordPtr->length,
                    HashLiteral(wordPtr->text, wordPtr->length), scopePtr);

    return literalPtr != NULL ? literalPtr : Tcl_NewStringObj(wordPtr->text, wordPtr->length);
}

/* Makes the objects for a call's words, each held for the caller. Equal arguments share one. */
static inline void
MakeWords(Interp *iPtr, const Split *splitPtr, Tcl_Obj *words[])
{
    const Word *namePtr = splitPtr->words;
    const bool isAbsolute = namePtr->length >= 2 && strncmp(namePtr->text, "::", 2) == 0;

    words[0] = LiteralFor(iPtr, namePtr, isAbsolute ? iPtr->globalNsPtr : iPtr->varFramePtr->nsPtr);
    Tcl_IncrRefCount(words[0]);
    for (Tcl_Size i = 1; i < splitPtr->count; i++) {
        const Word *wordPtr = &splitPtr->words[i];

        words[i] = wordPtr->valuePtr;
        for (Tcl_Size j = 1; j < i && !splitPtr->keepsValues; j++) {
            if (words[j]->length == wordPtr->length && words[j]->bytes[0] == wordPtr->text[0]
                && memcmp(words[j]->bytes, wordPtr->text, (size_t)wordPtr->length) == 0) {
                words[i] = words[j];
            }
        }
        words[i] = words[i] != NULL ? words[i] : LiteralFor(iPtr, wordPtr, NULL);
        Tcl_IncrRefCount(words[i]);
    }
    if (Tcl_IsShared(words[0]) && splitPtr->cmdPtr != NULL) {
        XvRefreshCommandName(iPtr, words[0], splitPtr->cmdPtr);
    }
}

/*
 * Attends to signals, cancellation and limits, as the engine does when a command has returned.
 * The engine is then past that command, and so logs an error without naming one.
 */
XV_NOINLINE static int
AttendToPending(Tcl_Interp *interp)
{
    Tcl_Obj *resultPtr = Tcl_GetObjResult(interp);

    Tcl_IncrRefCount(resultPtr);
    Tcl_SetObjResult(interp, Tcl_NewObj());

    const bool fails = (Tcl_AsyncReady() && Tcl_AsyncInvoke(interp, TCL_OK) == TCL_ERROR)
                       || Tcl_Canceled(interp, TCL_LEAVE_ERR_MSG) == TCL_ERROR
                       || (Tcl_LimitReady(interp) && Tcl_LimitCheck(interp) == TCL_ERROR);

    if (fails) {
        Tcl_LogCommandInfo(interp, NULL, NULL, 0);
    } else {
        Tcl_SetObjResult(interp, resultPtr);
    }
    Tcl_DecrRefCount(resultPtr);
    return fails ? TCL_ERROR : TCL_OK;
}

/* Few calls are ever asked for their text, so its object is kept for the next call. */
static inline void
ReleaseText(Splitter *splitterPtr, Tcl_Obj *textPtr)
{
    if (textPtr->bytes == NULL && textPtr->typePtr == &xvLazyJoinType && !Tcl_IsShared(textPtr)
        && splitterPtr->spareTextPtr == NULL) {
        splitterPtr->spareTextPtr = textPtr;
        return;
    }
    FreezeIfShared(textPtr, &xvLazyJoinType);
    Tcl_DecrRefCount(textPtr);
}

/* Does what the engine does after a command. data: the Call, which it frees, and the Splitter. */
static int
EndCall(void *data[], Tcl_Interp *interp, int result)
{
    Interp *iPtr = (Interp *)interp;
    Call *callPtr = data[0];

    iPtr->cmdFramePtr = callPtr->frame.nextPtr;
    if (iPtr->execEnvPtr->rewind) {
        result = TCL_ERROR;
    } else if (result != TCL_BREAK && result != TCL_CONTINUE) {
        if (result == TCL_OK && !NothingIsPending(iPtr)) {
            result = AttendToPending(interp);
        } else if (result == TCL_ERROR && (iPtr->flags & ERR_ALREADY_LOGGED) == 0) {
            const char *text = Tcl_GetString(callPtr->frame.cmdObj);

            Tcl_LogCommandInfo(interp, text, text, callPtr->frame.cmdObj->length);
        }
        iPtr->flags &= ~ERR_ALREADY_LOGGED;
        if (TclCanceled(iPtr)) {
            (void)Tcl_Canceled(interp, 0);
        }
    }
    iPtr->evalFlags = 0;
    ReleaseText(data[1], callPtr->frame.cmdObj);
    for (Tcl_Size i = callPtr->frame.nline - 1; i >= 0; i--) {
        callPtr->words[i]->refCount--; /* See Invoke. */
    }
    for (Tcl_Size i = callPtr->frame.nline + callPtr->pieces.count - 1; i >= 0; i--) {
        Tcl_DecrRefCount(callPtr->words[i]);
    }
    TclStackFree(interp, callPtr);
    return result;
}

/*
 * The core asks a frame for its type and the lines of its words, to place a script among them.
 * So this one is a frame of bytecode, as the core's would be. Its code is that of the empty
 * script, in which the core finds no command, and so keeps the lines and the text given here.
 */
static inline Call *
NewCall(Splitter *splitterPtr, Tcl_Size count, Pieces pieces)
{
    Interp *iPtr = splitterPtr->iPtr;
    CmdFrame *outerPtr = iPtr->cmdFramePtr;
    const ByteCode *codePtr = ByteCodeOf(splitterPtr->emptyScriptPtr);
    const size_t size = sizeof(Call) + (size_t)(count + pieces.count) * sizeof(Tcl_Obj *)
                        + (size_t)count * sizeof(LineNumber);
    Call *callPtr = TclStackAlloc(PublicInterp(iPtr), (int)size);

    for (Tcl_Size i = 0; i < pieces.count; i++) {
        callPtr->words[count + i] = pieces.objects[i];
        Tcl_IncrRefCount(pieces.objects[i]);
    }
    callPtr->pieces = (Pieces){pieces.count, &callPtr->words[count]};
    callPtr->frame = (CmdFrame){.type = TCL_LOCATION_BC,
                                .level = outerPtr == NULL ? 1 : outerPtr->level + 1,
                                .line = (LineNumber *)&callPtr->words[count + pieces.count],
                                .nline = count,
                                .framePtr = iPtr->framePtr,
                                .nextPtr = outerPtr,
                                .data.tebc = {codePtr, (const char *)codePtr->codeStart},
                                .cmdObj = splitterPtr->spareTextPtr};
    splitterPtr->spareTextPtr = NULL;
    if (callPtr->frame.cmdObj == NULL) {
        AssignObj(&callPtr->frame.cmdObj, NewLazyObj(&xvLazyJoinType, NULL));
    }
    callPtr->frame.cmdObj->internalRep.twoPtrValue.ptr1 = &callPtr->pieces;
    return callPtr;
}

/* The words are held once, and get a second reference: literals are never changed in place. */
static inline int
Invoke(Splitter *splitterPtr, Call *callPtr, const Command *cmdPtr)
{
    Interp *iPtr = splitterPtr->iPtr;

    for (Tcl_Size i = 0; i < callPtr->frame.nline; i++) {
        Tcl_IncrRefCount(callPtr->words[i]);
        callPtr->frame.line[i] = 1;
    }
    iPtr->cmdFramePtr = &callPtr->frame;
    Tcl_NRAddCallback(PublicInterp(iPtr), EndCall, callPtr, splitterPtr, NULL, NULL);
    return TclNREvalObjv(PublicInterp(iPtr), callPtr->frame.nline, callPtr->words,
                         TCL_EVAL_NOERR | TCL_EVAL_SOURCE_IN_FRAME, (Command *)cmdPtr);
}

/* Runs a call as compiling and running its text would. */
int
XvNRCall(Splitter *splitterPtr, const Split *splitPtr, Pieces pieces)
{
    Interp *iPtr = splitterPtr->iPtr;
    Call *callPtr = NewCall(splitterPtr, splitPtr->count, pieces);
    const Command *cmdPtr = splitPtr->cmdPtr;

    /* A trace or a resolver may change what the name means, so the core has to look it up. */
    if (cmdPtr != NULL
        && (iPtr->tracePtr != NULL || (cmdPtr->flags & CMD_HAS_EXEC_TRACES) != 0
            || HasCommandResolver(iPtr))) {
        cmdPtr = NULL;
    }
    MakeWords(iPtr, splitPtr, callPtr->words);
    iPtr->errorLine = 1;
    return Invoke(splitterPtr, callPtr, cmdPtr);
}
