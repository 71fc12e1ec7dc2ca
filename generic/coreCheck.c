/* Refuses a core whose private structures or instructions are not those of core.h. */

#include "xupvarInt.h"

/* The instructions that we emit or look for. */
static const struct {
    const char *name;
    int opcode;
    int numBytes;
} instructions[] = {
    {"push1", INST_PUSH1, 2},
    {"push4", INST_PUSH4, 5},
    {"pop", INST_POP, 1},
    {"done", INST_DONE, 1},
    {"currentNamespace", INST_NS_CURRENT, 1},
    {"storeScalar1", INST_STORE_SCALAR1, 2},
    {"storeScalar4", INST_STORE_SCALAR4, 5},
    {"loadScalar4", INST_LOAD_SCALAR4, 5},
    {"strcat", INST_STR_CONCAT1, 2},
    {"streq", INST_STR_EQ, 1},
    {"jump1", INST_JUMP1, 2},
    {"jumpTrue1", INST_JUMP_TRUE1, 2},
    {"loadScalar1", INST_LOAD_SCALAR1, 2},
    {"invokeStk1", INST_INVOKE_STK1, 2},
    {"invokeStk4", INST_INVOKE_STK4, 5},
    {"invokeExpanded", INST_INVOKE_EXPANDED, 1},
    {"invokeReplace", INST_INVOKE_REPLACE, 6},
    {"evalStk", INST_EVAL_STK, 1},
    {"exprStk", INST_EXPR_STK, 1},
    {"yield", INST_YIELD, 1},
    {"yieldToInvoke", INST_YIELD_TO_INVOKE, 1},
    {"tclooNext", INST_TCLOO_NEXT, 2},
    {"tclooNextClass", INST_TCLOO_NEXT_CLASS, 2},
    {"startCommand", INST_START_CMD, 9},
    {"syntax", INST_SYNTAX, 9},
    {"upvar", INST_UPVAR, 5},
    {"nsupvar", INST_NSUPVAR, 5},
    {"variable", INST_VARIABLE, 5},
};

static bool
InstructionsMatch(void)
{
    int count = 0;

    while (DescribeInstruction(count)->name != NULL) {
        count++;
    }
    for (size_t i = 0; i < COUNT_OF(instructions); i++) {
        const int opcode = instructions[i].opcode;

        if (opcode >= count || DescribeInstruction(opcode)->numBytes != instructions[i].numBytes
            || strcmp(DescribeInstruction(opcode)->name, instructions[i].name) != 0) {
            return false;
        }
    }
    return true;
}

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
           && iPtr->rootFramePtr->nsPtr == globalNsPtr && iPtr->rootFramePtr->level == 0;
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

    CoreInitVarTable(&table, NULL);
    const Var *varPtr = TclVarHashCreateVar(&table, "probe", &isNew);
    const bool varMatches = varPtr->flags == VAR_IN_HASHTABLE
                            && ((const VarInHash *)varPtr)->refCount == 1
                            && HashedVarTable(varPtr) == &table;
    Tcl_DeleteHashTable(&table.table);
    return frameMatches && varMatches;
}

/* Schedules an empty script, and looks at the steps before it runs them. */
static bool
CallbacksMatch(Tcl_Interp *interp)
{
    NRE_callback *rootPtr = TOP_CB(interp);
    Tcl_Obj *scriptPtr = Tcl_NewObj();
    const int result = TclNREvalObjEx(interp, scriptPtr, 0, NULL, 0);
    const NRE_callback *endPtr =
        TOP_CB(interp) == rootPtr ? NULL : ScriptEndCallback((Interp *)interp);
    const bool matches = endPtr != NULL && endPtr != rootPtr && endPtr->nextPtr == rootPtr
                         && endPtr->data[0] == NULL && endPtr->data[1] == scriptPtr;

    (void)TclNRRunCallbacks(interp, result, rootPtr);
    Tcl_ResetResult(interp);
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
    if (tclIntStubsPtr == NULL || !InterpMatches(interp) || !FrameAndVarMatch(interp)
        || !InstructionsMatch() || !CallbacksMatch(interp) || Tcl_GetObjType("list") == NULL
        || Tcl_GetObjType("bytecode") == NULL) {
        return XV_ERROR(interp,
                        Tcl_NewStringObj("the private structures of this Tcl are not those that "
                                         "xupvar was built for",
                                         -1),
                        "XUPVAR", "CORE", "LAYOUT");
    }
    return TCL_OK;
}
