#include "eval/eval.h"

#include "core/builtins.h"

/* Words are joined on the C stack, if they fit. */
#define LONGEST_JOIN 512

/* Where in a source a script was written: a word of a running command. */
typedef struct Location {
    const CmdFrame *framePtr; /* NULL if it is not known. */
    int word;
} Location;

/* data: the frame to return to. Libraries parse the error's line, so it has the core's name. */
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

/* Exactly the core's way. */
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

/* One such word makes [concat] join strings and not lists. */
static bool
IsText(const Tcl_Obj *wordPtr)
{
    return wordPtr->bytes != NULL && wordPtr->length > 0 && wordPtr->typePtr != xvBuiltins.listType
           && !CoreIsAbstractList(wordPtr);
}

/* Tcl_ConcatObj for text that needs no trimming, in one allocation; NULL for other words. */
static Tcl_Obj *
JoinWords(Tcl_Size objc, Tcl_Obj *const objv[])
{
    char text[LONGEST_JOIN];
    size_t used = 0;
    Tcl_Size firstText = 0;

    while (firstText < objc && !IsText(objv[firstText])) {
        firstText++;
    }
    if (firstText == objc) {
        return NULL;
    }
    for (Tcl_Size i = 0; i < objc; i++) {
        const unsigned char *word = (const unsigned char *)TclGetString(objv[i]);
        const size_t length = (size_t)objv[i]->length;

        if (length == 0) {
            continue;
        }
        if (length >= sizeof text - used || word[0] <= ' ' || word[length - 1] <= ' ') {
            return NULL;
        }
        memcpy(text + used, word, length);
        used += length;
        text[used++] = ' ';
    }
    return Tcl_NewStringObj(text, (Tcl_Size)used - 1);
}

XV_NOINLINE static int
EvalJoined(const Evaluator *evaluatorPtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *scriptPtr = JoinWords(objc, objv);

    if (scriptPtr == NULL) {
        scriptPtr = Tcl_ConcatObj(objc, objv);
    }
    Tcl_IncrRefCount(scriptPtr);
    if (!IsCanonicalList(scriptPtr)) {
        XvSupplyCode(evaluatorPtr->cachePtr, scriptPtr, SCRIPT_JUST_BUILT);
    }

    const int result = TclNREvalObjEx(PublicInterp(evaluatorPtr->iPtr), scriptPtr, 0, NULL, 0);

    Tcl_DecrRefCount(scriptPtr);
    return result;
}

/* Code for a place in a source has that place's line numbers, and is not cached. */
XV_NOINLINE static int
EvalScript(const Evaluator *evaluatorPtr, Tcl_Obj *scriptPtr)
{
    Interp *iPtr = evaluatorPtr->iPtr;
    const Location location = FindLocation(iPtr, scriptPtr);

    if (location.framePtr == NULL && NeedsCompiling(iPtr, scriptPtr)) {
        XvSupplyCode(evaluatorPtr->cachePtr, scriptPtr, SCRIPT_FROM_CALLER);
    }
    return TclNREvalObjEx(PublicInterp(iPtr), scriptPtr, 0, location.framePtr, location.word);
}

/* Evaluates the concatenation of one or more words, which the caller holds until the end. */
int
XvNREvalWords(const Evaluator *evaluatorPtr, CallFrame *framePtr, Tcl_Size objc,
              Tcl_Obj *const objv[])
{
    EnterFrame(evaluatorPtr->iPtr, framePtr);
    if (objc > 1) {
        return EvalJoined(evaluatorPtr, objc, objv);
    }

    /* A loop's body has its code, and needs nothing of us. */
    Interp *iPtr = evaluatorPtr->iPtr;

    if (objv[0]->typePtr == xvBuiltins.byteCodeType && !KnowsLocations(iPtr)
        && CodeFitsFrame(iPtr, ByteCodeOf(objv[0]))) {
        return TclNREvalObjEx(PublicInterp(iPtr), objv[0], 0, NULL, 0);
    }
    return EvalScript(evaluatorPtr, objv[0]);
}
