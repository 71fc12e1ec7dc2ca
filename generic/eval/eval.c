/* Runs the script of [uplevel] in its frame: as a call, or as the core does. */

#include "eval/eval.h"

#include "core/builtins.h"
#include "core/hiddenLines.h"
#include "eval/call.h"

/* Where in a source a script was written: a word of a running command. */
typedef struct Location {
    const CmdFrame *framePtr; /* NULL if it is not known. */
    int word;
} Location;

/* Returns to the frame in `data`. Libraries parse errorInfo, so it says "uplevel" as the core's. */
static int
LeaveFrame(void *data[], Tcl_Interp *interp, int result)
{
    if (result == TCL_ERROR) {
        Tcl_AppendObjToErrorInfo(
            interp, Tcl_ObjPrintf("\n    (\"uplevel\" body line %d)", Tcl_GetErrorLine(interp)));
    }
    ((Interp *)interp)->varFramePtr = data[0];
    return result;
}

static inline void
EnterFrame(Interp *iPtr, CallFrame *framePtr)
{
    Tcl_NRAddCallback(PublicInterp(iPtr), LeaveFrame, iPtr->varFramePtr, NULL, NULL, NULL);
    iPtr->varFramePtr = framePtr;
}

static inline Location
FindLocation(Interp *iPtr, const Tcl_Obj *scriptPtr)
{
    if (!KnowsLocations(iPtr) || scriptPtr->bytes == NULL) {
        return (Location){NULL, 0};
    }

    const CFWord *evaluatedPtr = FindInTable(iPtr->lineLAPtr, scriptPtr);

    if (evaluatedPtr != NULL) {
        return (Location){evaluatedPtr->framePtr, (int)evaluatedPtr->word};
    }

    const CFWordBC *compiledPtr = FindInTable(iPtr->lineLABCPtr, scriptPtr);

    if (compiledPtr == NULL) {
        return (Location){NULL, 0};
    }

    CmdFrame *framePtr = compiledPtr->framePtr;
    const ByteCode *codePtr = framePtr->data.tebc.codePtr;

    framePtr->data.tebc.pc = (const char *)codePtr->codeStart + compiledPtr->pc;
    return (Location){framePtr, (int)compiledPtr->word};
}

/* Evaluates a script in a frame with no shortcut, as the core's [uplevel] does. */
int
XvNREvalPlainly(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr)
{
    const Location location = FindLocation(iPtr, scriptPtr);

    EnterFrame(iPtr, framePtr);
    return TclNREvalObjEx(PublicInterp(iPtr), scriptPtr, 0, location.framePtr, location.word);
}

static inline bool
NeedsCompiling(const Interp *iPtr, const Tcl_Obj *scriptPtr)
{
    return scriptPtr->typePtr == xvBuiltins.byteCodeType
               ? !CoreKeepsCode(iPtr, ByteCodeOf(scriptPtr))
               : !IsCanonicalList(scriptPtr);
}

/* Whether to try the words as a call. Lists alone join as a list, which is never compiled. */
static inline bool
MayBeCall(const Evaluator *evaluatorPtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    if (evaluatorPtr->splitter.keepsValues) {
        return evaluatorPtr->iPtr->numLevels > 0;
    }
    return (objv[0]->bytes == NULL || objv[0]->bytes[0] == '\0'
            || !StartsWithInlinedName(&evaluatorPtr->splitter, objv[0]->bytes))
           && MayCallDirectly(evaluatorPtr->iPtr) && XvJoinsAsText(objc, objv);
}

XV_NOINLINE static int
EvalJoined(Evaluator *evaluatorPtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = evaluatorPtr->iPtr;
    Split split;

    if (MayBeCall(evaluatorPtr, objc, objv)
        && XvSplitCall(&evaluatorPtr->splitter, objc, objv, &split)) {
        const int result = XvNRCall(&evaluatorPtr->splitter, &split, (Pieces){objc, objv});

        FreeSplit(&split);
        return result;
    }

    Tcl_Obj *scriptPtr =
        XvJoinsAsText(objc, objv) ? XvJoinText(objc, objv) : Tcl_ConcatObj(objc, objv);

    Tcl_IncrRefCount(scriptPtr);

    Tcl_Obj *runPtr =
        IsCanonicalList(scriptPtr) ? scriptPtr : XvScriptToRun(&evaluatorPtr->cache, scriptPtr);
    const int result = TclNREvalObjEx(PublicInterp(iPtr), runPtr, 0, NULL, 0);

    Tcl_DecrRefCount(scriptPtr);
    return result;
}

/*
 * Splits a script that is a call and ends with this run. One that somebody else holds is compiled,
 * since the core would leave its code in it, and a later run could tell.
 */
static inline bool
SplitsAsCall(Evaluator *evaluatorPtr, Tcl_Obj *const *scriptPlacePtr, Split *splitPtr)
{
    Interp *iPtr = evaluatorPtr->iPtr;
    Tcl_Obj *scriptPtr = *scriptPlacePtr;

    if (Tcl_IsShared(scriptPtr) || scriptPtr->typePtr == xvBuiltins.byteCodeType
        || (unsigned char)TclGetString(scriptPtr)[0] <= ' '
        || StartsWithInlinedName(&evaluatorPtr->splitter, scriptPtr->bytes)
        || !MayCallDirectly(iPtr)
        || !XvSplitCall(&evaluatorPtr->splitter, 1, scriptPlacePtr, splitPtr)) {
        return false;
    }
    if (XvHasHiddenLines(iPtr, scriptPtr)) {
        FreeSplit(splitPtr);
        return false;
    }
    return true;
}

/* Runs one script. The core compiles one that has a place in a source, with that place's lines. */
XV_NOINLINE static int
EvalScript(Evaluator *evaluatorPtr, Tcl_Obj *const objv[])
{
    Interp *iPtr = evaluatorPtr->iPtr;
    Tcl_Obj *scriptPtr = objv[0];
    const Location location = FindLocation(iPtr, scriptPtr);
    Split split;

    if (location.framePtr != NULL || !NeedsCompiling(iPtr, scriptPtr)) {
        return TclNREvalObjEx(PublicInterp(iPtr), scriptPtr, 0, location.framePtr, location.word);
    }
    if (SplitsAsCall(evaluatorPtr, objv, &split)) {
        const int result = XvNRCall(&evaluatorPtr->splitter, &split, (Pieces){1, objv});

        FreeSplit(&split);
        return result;
    }
    return TclNREvalObjEx(PublicInterp(iPtr), XvScriptToRun(&evaluatorPtr->cache, scriptPtr), 0,
                          NULL, 0);
}

/* Evaluates the concatenation of one or more words, which need last only until this returns. */
int
XvNREvalWords(Evaluator *evaluatorPtr, CallFrame *framePtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    EnterFrame(evaluatorPtr->iPtr, framePtr);
    if (objc > 1) {
        return EvalJoined(evaluatorPtr, objc, objv);
    }

    /* A loop's body has its code from the last round. */
    Interp *iPtr = evaluatorPtr->iPtr;

    if (objv[0]->typePtr == xvBuiltins.byteCodeType && !KnowsLocations(iPtr)
        && CodeFitsFrame(iPtr, ByteCodeOf(objv[0]))) {
        return TclNREvalObjEx(PublicInterp(iPtr), objv[0], 0, NULL, 0);
    }
    return EvalScript(evaluatorPtr, objv);
}
