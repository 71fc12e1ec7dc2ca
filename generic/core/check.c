/* Refuses a core that is not as this folder assumes. */

#include "core/check.h"

#include "core/assocKeys.h"
#include "core/builtins.h"
#include "core/literalTable.h"

/* Compares fields with what the public API says, and follows no pointer before that. */
static bool
InterpMatches(Tcl_Interp *interp)
{
    const Interp *iPtr = (const Interp *)interp;
    const Namespace *globalNsPtr = (const Namespace *)Tcl_GetGlobalNamespace(interp);
    const Tcl_Obj *resultPtr = Tcl_GetObjResult(interp);

    return iPtr->globalNsPtr == globalNsPtr && iPtr->objResultPtr == resultPtr
           && iPtr->maxNestingDepth == Tcl_SetRecursionLimit(interp, 0)
           && iPtr->threadId == Tcl_GetCurrentThread() && globalNsPtr->interp == interp
           && globalNsPtr->varTable.nsPtr == globalNsPtr
           && iPtr->varTraces.keyType == TCL_ONE_WORD_KEYS
           && iPtr->lineLAPtr->keyType == TCL_ONE_WORD_KEYS && iPtr->execEnvPtr->interp == interp
           && iPtr->rootFramePtr->callerPtr == NULL && iPtr->rootFramePtr->level == 0;
}

/* Has the core build a frame with a variable in it, and reads both back. */
static bool
FrameAndVarMatch(Tcl_Interp *interp)
{
    const Interp *iPtr = (const Interp *)interp;
    const CallFrame *callerPtr = iPtr->varFramePtr;
    Tcl_CallFrame *pushedPtr;

    (void)TclPushStackFrame(interp, &pushedPtr, NULL, FRAME_IS_PROC);
    const CallFrame *framePtr = (const CallFrame *)pushedPtr;
    const bool frameMatches = iPtr->varFramePtr == framePtr && framePtr->callerVarPtr == callerPtr
                              && framePtr->level == callerPtr->level + 1
                              && FrameHasLocals(framePtr);
    TclPopStackFrame(interp);

    TclVarHashTable table;
    int isNew;

    InitVarTable(&table, NULL);
    const Var *varPtr = TclVarHashCreateVar(&table, "probe", &isNew);
    const bool varMatches = varPtr->flags == VAR_IN_HASHTABLE
                            && ((const VarInHash *)varPtr)->refCount == 1
                            && HashedVarTable(varPtr) == &table;
    Tcl_DeleteHashTable(&table.table);
    return frameMatches && varMatches;
}

static int
FindOwnLiteral(Tcl_Interp *interp, CompileEnv *envPtr, void *clientData)
{
    const Tcl_Obj *literalPtr = envPtr->literalArrayPtr[0].objPtr;

    *(bool *)clientData = EntryOfLiteral((const Interp *)interp, literalPtr) != NULL;
    return TCL_ERROR; /* No code is wanted. */
}

/* Has the compiler enter a literal, and looks for it. */
static bool
LiteralsMatch(Tcl_Interp *interp)
{
    Tcl_Obj *scriptPtr = NewHeldString("$aNameThatIsLongEnoughToOverflowTheHash");
    bool matches = false;

    (void)TclSetByteCodeFromAny(interp, scriptPtr, FindOwnLiteral, &matches);
    Tcl_DecrRefCount(scriptPtr);
    return matches;
}

/* The first load in the process checks the core, and learns its constants. */
static bool
CoreMatches(Tcl_Interp *interp)
{
    static Tcl_Mutex mutex;
    static bool isKnown;

    Tcl_MutexLock(&mutex);
    if (!isKnown) {
        XvMakeAssocKeys();
        isKnown = tclIntStubsPtr != NULL && InterpMatches(interp) && FrameAndVarMatch(interp)
                  && LiteralsMatch(interp) && XvLearnBuiltins(interp);
    }

    const bool matches = isKnown;

    Tcl_MutexUnlock(&mutex);
    (void)mutex; /* Unused without threads. */
    return matches;
}

int
XvCheckCore(Tcl_Interp *interp)
{
    int major, minor, patch, releaseType;

    Tcl_GetVersion(&major, &minor, &patch, &releaseType);
    if (major != TCL_MAJOR_VERSION || minor != TCL_MINOR_VERSION || patch < CORE_OLDEST_PATCH
        || releaseType != TCL_FINAL_RELEASE) {
        return XV_ERROR(interp,
                        Tcl_ObjPrintf("this build of xupvar needs Tcl %s.%d or a later %s release, "
                                      "not %d.%d.%d",
                                      TCL_VERSION, CORE_OLDEST_PATCH, TCL_VERSION, major, minor,
                                      patch),
                        "XUPVAR", "CORE", "VERSION");
    }
    if (!CoreMatches(interp)) {
        return XV_ERROR(interp,
                        Tcl_NewStringObj("the private structures of this Tcl are not those that "
                                         "xupvar was built for",
                                         -1),
                        "XUPVAR", "CORE", "LAYOUT");
    }
    return TCL_OK;
}
