/*
 * Evaluates scripts in another frame. A function that takes `callerPtr` starts
 * in that other frame, and sees to the way back.
 */

#include "eval.h"

#include "scriptCache.h"

/* Words are joined on the C stack, if they fit. */
#define LONGEST_JOIN 512

/* Where in a source a script was written: a word of a running command. */
typedef struct Location {
    const CmdFrame *framePtr; /* NULL if it is not known. */
    int word;
} Location;

/* Libraries parse this line, so it keeps the core's name for the command. */
void
XvNoteErrorLine(Tcl_Interp *interp)
{
    Tcl_AppendObjToErrorInfo(
        interp, Tcl_ObjPrintf("\n    (\"uplevel\" body line %d)", Tcl_GetErrorLine(interp)));
}

/* data: the frame to return to. */
int
XvAfterEvaluation(void *data[], Tcl_Interp *interp, int result)
{
    return XvLeaveFrame(interp, data[0], result);
}

XV_NOINLINE static int
EndScriptInFull(Tcl_Interp *interp, CallFrame *callerPtr, Tcl_Obj *scriptPtr, int result)
{
    Tcl_DecrRefCount(scriptPtr);
    return XvLeaveFrame(interp, callerPtr, result);
}

/* data: the frame to return to, the script. See ScriptEndCallback. */
int
XvEndScript(void *data[], Tcl_Interp *interp, int result)
{
    Tcl_Obj *scriptPtr = data[1];

    ((Interp *)interp)->evalFlags = 0;
    if (result == TCL_ERROR || !Tcl_IsShared(scriptPtr)) {
        return EndScriptInFull(interp, data[0], scriptPtr, result);
    }
    scriptPtr->refCount--;
    return XvLeaveFrame(interp, data[0], result);
}

static inline void *
FindInTable(Tcl_HashTable *tablePtr, const Tcl_Obj *keyPtr)
{
    const Tcl_HashEntry *entryPtr =
        tablePtr->numEntries == 0 ? NULL : Tcl_FindHashEntry(tablePtr, (const char *)keyPtr);

    return entryPtr == NULL ? NULL : Tcl_GetHashValue(entryPtr);
}

static Location
FindLocation(Interp *iPtr, const Tcl_Obj *scriptPtr)
{
    if (scriptPtr->bytes == NULL) {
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

static inline bool
IsCommandList(const State *statePtr, const Tcl_Obj *scriptPtr)
{
    return scriptPtr->typePtr == statePtr->listType && ListIsCanonical(scriptPtr);
}

/* Libraries ask for their caller's namespace all the time, and the answer needs no engine. */
static inline bool
OnlyAsksForNamespace(const Interp *iPtr, const ByteCode *codePtr)
{
    return codePtr->codeStart[0] == INST_NS_CURRENT && codePtr->codeStart[1] == INST_DONE
           && NothingIsPending(iPtr);
}

/* The way without shortcuts, for callers that are not our command. */
int
XvNREvalPlainly(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr)
{
    const Location location = FindLocation(iPtr, scriptPtr);

    Tcl_NRAddCallback(PublicInterp(iPtr), XvAfterEvaluation, iPtr->varFramePtr, NULL, NULL, NULL);
    iPtr->varFramePtr = framePtr;
    return TclNREvalObjEx(PublicInterp(iPtr), scriptPtr, 0, location.framePtr, location.word);
}

XV_NOINLINE static int
EvalUncached(State *statePtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    Sighting *firstSightingPtr = XvNoteMiss(statePtr, scriptPtr, origin);

    /* This compiles the script if need be, but only schedules it to run. */
    const int result = XvNRRunScript(statePtr->iPtr, callerPtr, scriptPtr, NULL, 0);

    if (firstSightingPtr != NULL && !XvCompiledCleanly(statePtr, scriptPtr)) {
        XvForgetSighting(firstSightingPtr);
    }
    return result;
}

static inline int
EvalThroughCache(State *statePtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr, ScriptOrigin origin)
{
    Tcl_Obj *compiledPtr = XvLookUpScript(statePtr, scriptPtr, origin);
    Interp *iPtr = statePtr->iPtr;

    if (compiledPtr == NULL) {
        return EvalUncached(statePtr, callerPtr, scriptPtr, origin);
    }
    if (OnlyAsksForNamespace(iPtr, ByteCodeOf(compiledPtr))) {
        Tcl_SetObjResult(PublicInterp(iPtr),
                         Tcl_NewStringObj(iPtr->varFramePtr->nsPtr->fullName, -1));
        return XvLeaveFrame(PublicInterp(iPtr), callerPtr, TCL_OK);
    }
    return XvNRRunScript(iPtr, callerPtr, compiledPtr, NULL, 0);
}

static inline int
EvalUnlocated(State *statePtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr)
{
    if (scriptPtr->typePtr == statePtr->byteCodeType
        && CoreKeepsCode(statePtr->iPtr, ByteCodeOf(scriptPtr))) {
        return XvNRRunScript(statePtr->iPtr, callerPtr, scriptPtr, NULL, 0);
    }
    return EvalThroughCache(statePtr, callerPtr, scriptPtr, SCRIPT_FROM_CALLER);
}

/* Code for a place in a source has that place's line numbers, and is not cached. */
XV_NOINLINE static int
LocateAndEval(State *statePtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr)
{
    const Location location = FindLocation(statePtr->iPtr, scriptPtr);

    if (location.framePtr == NULL) {
        return EvalUnlocated(statePtr, callerPtr, scriptPtr);
    }
    return XvNRRunScript(statePtr->iPtr, callerPtr, scriptPtr, location.framePtr, location.word);
}

/* The caller holds the script. */
int
XvNREvalAnyScript(State *statePtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr)
{
    if (IsCommandList(statePtr, scriptPtr)) {
        return XvNREvalList(statePtr, callerPtr, scriptPtr);
    }
    if (KnowsLocations(statePtr->iPtr)) {
        return LocateAndEval(statePtr, callerPtr, scriptPtr);
    }
    return EvalUnlocated(statePtr, callerPtr, scriptPtr);
}

/* One such word makes [concat] join strings and not lists. */
static bool
IsText(const State *statePtr, const Tcl_Obj *wordPtr)
{
    return wordPtr->bytes != NULL && wordPtr->length > 0 && wordPtr->typePtr != statePtr->listType
           && !CoreIsAbstractList(wordPtr);
}

/* Tcl_ConcatObj for text that needs no trimming, in one allocation; NULL for other words. */
static Tcl_Obj *
JoinWords(const State *statePtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    char text[LONGEST_JOIN];
    size_t used = 0;
    Tcl_Size firstText = 0;

    while (firstText < objc && !IsText(statePtr, objv[firstText])) {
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

/* Evaluates the concatenation of several words in a frame, from within a command. */
int
XvNREvalWords(State *statePtr, CallFrame *framePtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    CallFrame *callerPtr = statePtr->iPtr->varFramePtr;
    Tcl_Obj *scriptPtr = JoinWords(statePtr, objc, objv);

    if (scriptPtr == NULL) {
        scriptPtr = Tcl_ConcatObj(objc, objv);
    }
    statePtr->iPtr->varFramePtr = framePtr;
    Tcl_IncrRefCount(scriptPtr);
    const int result = IsCommandList(statePtr, scriptPtr)
                           ? XvNREvalList(statePtr, callerPtr, scriptPtr)
                           : EvalThroughCache(statePtr, callerPtr, scriptPtr, SCRIPT_JUST_BUILT);
    Tcl_DecrRefCount(scriptPtr);
    return result;
}
