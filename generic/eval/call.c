#include "eval/call.h"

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

/* Each word is held for the caller. */
void
XvMakeWords(Interp *iPtr, const Split *splitPtr, Tcl_Obj *words[])
{
    const Word *namePtr = splitPtr->words;
    const bool isAbsolute = namePtr->length >= 2 && strncmp(namePtr->text, "::", 2) == 0;

    words[0] = LiteralFor(iPtr, namePtr, isAbsolute ? iPtr->globalNsPtr : iPtr->varFramePtr->nsPtr);
    Tcl_IncrRefCount(words[0]);
    for (Tcl_Size i = 1; i < splitPtr->count; i++) {
        const Word *wordPtr = &splitPtr->words[i];

        words[i] = wordPtr->valuePtr != NULL ? wordPtr->valuePtr : LiteralFor(iPtr, wordPtr, NULL);
        Tcl_IncrRefCount(words[i]);
    }
    if (Tcl_IsShared(words[0]) && splitPtr->cmdPtr != NULL) {
        XvRefreshCommandName(iPtr, words[0], splitPtr->cmdPtr);
    }
}

/*
 * What the engine attends to when a command has returned to it. It keeps the result
 * safe meanwhile, and being past the command, logs an error without one.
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

XV_NOINLINE static void
LogError(Tcl_Interp *interp, Tcl_Obj *textPtr)
{
    const char *text = Tcl_GetString(textPtr);

    Tcl_LogCommandInfo(interp, text, text, textPtr->length);
}

/* data: the Call. */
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
            LogError(interp, callPtr->frame.cmdObj);
        }
        iPtr->flags &= ~ERR_ALREADY_LOGGED;
        if (TclCanceled(iPtr)) {
            (void)Tcl_Canceled(interp, 0);
        }
    }
    iPtr->evalFlags = 0;
    for (Tcl_Size i = 0; i < callPtr->count; i++) {
        Tcl_DecrRefCount(callPtr->words[i]);
    }
    XvEndLazyJoin(callPtr->frame.cmdObj);
    TclStackFree(interp, callPtr);
    return result;
}

static inline Call *
NewCall(Interp *iPtr, Tcl_Size count, Pieces pieces)
{
    Call *callPtr =
        TclStackAlloc(PublicInterp(iPtr), (int)(sizeof(Call) + (size_t)count * sizeof(Tcl_Obj *)));

    callPtr->count = count;
    callPtr->pieces = pieces;
    return callPtr;
}

/* Without `cmdPtr` the core looks the name up. */
static inline int
Invoke(Interp *iPtr, Call *callPtr, const Command *cmdPtr)
{
    CmdFrame *outerPtr = iPtr->cmdFramePtr;

    callPtr->frame = (CmdFrame){.type = TCL_LOCATION_EVAL,
                                .level = outerPtr == NULL ? 1 : outerPtr->level + 1,
                                .framePtr = iPtr->framePtr,
                                .nextPtr = outerPtr,
                                .cmdObj = XvNewLazyJoin(&callPtr->pieces)};
    iPtr->cmdFramePtr = &callPtr->frame;
    Tcl_NRAddCallback(PublicInterp(iPtr), EndCall, callPtr, NULL, NULL, NULL);
    return TclNREvalObjv(PublicInterp(iPtr), callPtr->count, callPtr->words,
                         TCL_EVAL_NOERR | TCL_EVAL_SOURCE_IN_FRAME, (Command *)cmdPtr);
}

/* As compiling and running the pieces would. */
int
XvNRCall(Interp *iPtr, const Split *splitPtr, Pieces pieces)
{
    Call *callPtr = NewCall(iPtr, splitPtr->count, pieces);
    const Command *cmdPtr = splitPtr->cmdPtr;

    /* A trace may change what the name means, and so may a resolver that runs a script. */
    if (cmdPtr != NULL
        && (iPtr->tracePtr != NULL || (cmdPtr->flags & CMD_HAS_EXEC_TRACES) != 0
            || HasCommandResolver(iPtr))) {
        cmdPtr = NULL;
    }
    XvMakeWords(iPtr, splitPtr, callPtr->words);
    iPtr->errorLine = 1;
    return Invoke(iPtr, callPtr, cmdPtr);
}

/* As running their code would. */
int
XvNRCallWords(Interp *iPtr, Tcl_Size count, Tcl_Obj *const words[], Pieces pieces)
{
    Call *callPtr = NewCall(iPtr, count, pieces);

    for (Tcl_Size i = 0; i < count; i++) {
        callPtr->words[i] = words[i];
        Tcl_IncrRefCount(words[i]);
    }
    return Invoke(iPtr, callPtr, NULL);
}
