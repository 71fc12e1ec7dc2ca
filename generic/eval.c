/* Evaluates a script in another frame, without recursion in C. */

#include "scriptCache.h"

/* A longer list goes to the core, whose way of holding it takes constant time. */
#define MOST_WORDS_HELD 32

/* A command given as a list, while it runs. It lives on Tcl's stack. */
typedef struct ListCommand {
    CmdFrame frame; /* What [info frame] shows of it. */
    Tcl_Obj *words[];
} ListCommand;

/* Where in a source a script was written: a word of a running command. */
typedef struct Location {
    const CmdFrame *framePtr; /* NULL if it is not known. */
    int word;
} Location;

static inline int
LeaveFrame(Tcl_Interp *interp, CallFrame *callerPtr, int result)
{
    if (result == TCL_ERROR) {
        /* Libraries parse this line, so it keeps the core's name for the command. */
        Tcl_AppendObjToErrorInfo(
            interp, Tcl_ObjPrintf("\n    (\"uplevel\" body line %d)", Tcl_GetErrorLine(interp)));
    }
    ((Interp *)interp)->varFramePtr = callerPtr;
    return result;
}

/* data: the frame to return to. */
static int
AfterScript(void *data[], Tcl_Interp *interp, int result)
{
    return LeaveFrame(interp, data[0], result);
}

/* data: the ListCommand, its number of words. */
static int
AfterListCommand(void *data[], Tcl_Interp *interp, int result)
{
    ListCommand *commandPtr = data[0];
    const Tcl_Size count = (Tcl_Size)PTR2INT(data[1]);

    ((Interp *)interp)->cmdFramePtr = commandPtr->frame.nextPtr;
    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_DecrRefCount(commandPtr->words[i]);
    }
    Tcl_DecrRefCount(commandPtr->frame.cmdObj);
    TclStackFree(interp, commandPtr);
    return result;
}

static void
SwapTopCallbacks(Interp *iPtr)
{
    NRE_callback *firstPtr = TOP_CB(iPtr);
    NRE_callback *secondPtr = firstPtr->nextPtr;

    firstPtr->nextPtr = secondPtr->nextPtr;
    secondPtr->nextPtr = firstPtr;
    TOP_CB(iPtr) = secondPtr;
}

/*
 * The command may turn the list into something else while it runs. The core
 * guards against that with a second list object; holding the words is cheaper.
 */
static int
EvalList(Interp *iPtr, Tcl_Obj *listPtr)
{
    Tcl_Interp *interp = PublicInterp(iPtr);
    Tcl_Obj **words;
    Tcl_Size count;

    (void)Tcl_ListObjGetElements(NULL, listPtr, &count, &words);
    if (count > MOST_WORDS_HELD || iPtr->deferredCallbacks != NULL) {
        return TclNREvalObjEx(interp, listPtr, 0, NULL, 0);
    }

    ListCommand *commandPtr =
        TclStackAlloc(interp, (Tcl_Size)(sizeof(ListCommand) + (size_t)count * sizeof(Tcl_Obj *)));
    CmdFrame *outerPtr = iPtr->cmdFramePtr;

    for (Tcl_Size i = 0; i < count; i++) {
        commandPtr->words[i] = words[i];
        Tcl_IncrRefCount(words[i]);
    }
    Tcl_IncrRefCount(listPtr);
    commandPtr->frame = (CmdFrame){.type = TCL_LOCATION_EVAL,
                                   .level = outerPtr == NULL ? 1 : outerPtr->level + 1,
                                   .framePtr = iPtr->framePtr,
                                   .nextPtr = outerPtr,
                                   .cmdObj = listPtr};
    iPtr->cmdFramePtr = &commandPtr->frame;

    /*
     * This schedules the command's start on top of its end. We clean up between
     * the two, since the end runs a [tailcall], which must not see our CmdFrame.
     */
    const int result = TclNREvalObjv(interp, count, commandPtr->words, TCL_EVAL_SOURCE_IN_FRAME, NULL);

    Tcl_NRAddCallback(interp, AfterListCommand, commandPtr, INT2PTR(count), NULL, NULL);
    SwapTopCallbacks(iPtr);
    return result;
}

static inline void *
FindInTable(Tcl_HashTable *tablePtr, const Tcl_Obj *keyPtr)
{
    const Tcl_HashEntry *entryPtr =
        tablePtr->numEntries == 0 ? NULL : Tcl_FindHashEntry(tablePtr, (const char *)keyPtr);

    return entryPtr == NULL ? NULL : Tcl_GetHashValue(entryPtr);
}

/* The core keeps the literal words of running commands in two tables: evaluated, and compiled. */
static inline Location
FindLocation(Interp *iPtr, const Tcl_Obj *scriptPtr)
{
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

/* Evaluates the concatenation of one or more words. The caller holds the words. */
int
XvNREvalInFrame(State *statePtr, CallFrame *framePtr, Tcl_Size objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = statePtr->iPtr;
    Tcl_Interp *interp = PublicInterp(iPtr);
    Tcl_Obj *scriptPtr = objc == 1 ? objv[0] : Tcl_ConcatObj(objc, objv);

    Tcl_NRAddCallback(interp, AfterScript, iPtr->varFramePtr, NULL, NULL, NULL);
    iPtr->varFramePtr = framePtr;
    if (IsCommandList(statePtr, scriptPtr)) {
        return EvalList(iPtr, scriptPtr);
    }
    if (objc > 1) {
        Tcl_IncrRefCount(scriptPtr);
        const int result = XvNREvalCached(statePtr, scriptPtr, SCRIPT_JUST_BUILT);
        Tcl_DecrRefCount(scriptPtr);
        return result;
    }

    const Location location =
        scriptPtr->bytes == NULL ? (Location){NULL, 0} : FindLocation(iPtr, scriptPtr);

    if (location.framePtr != NULL
        || (scriptPtr->typePtr == statePtr->byteCodeType && CoreKeepsCode(iPtr, ByteCodeOf(scriptPtr)))) {
        return TclNREvalObjEx(interp, scriptPtr, 0, location.framePtr, location.word);
    }
    return XvNREvalCached(statePtr, scriptPtr, SCRIPT_FROM_CALLER);
}
