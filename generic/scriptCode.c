/*
 * The code of a cached script. The core would compile the script anew, so the
 * code may be reused only while a new compilation would give the same.
 */

#include "scriptCache.h"

#define WHITE_SPACE " \t\n\r\v\f"

/* Whether the code has an instruction from a list that ends in INST_DONE. */
static bool
HasInstruction(const ByteCode *byteCodePtr, const unsigned char *opcodes)
{
    const InstructionDesc *table = DescribeInstruction(0);
    const unsigned char *end = byteCodePtr->codeStart + byteCodePtr->numCodeBytes;

    for (const unsigned char *pc = byteCodePtr->codeStart; pc < end; pc += table[*pc].numBytes) {
        for (const unsigned char *opcodePtr = opcodes; *opcodePtr != INST_DONE; opcodePtr++) {
            if (*pc == *opcodePtr) {
                return true;
            }
        }
    }
    return false;
}

/* Whether the compilation that just ended raised no error that a script could notice. */
bool
XvCompiledCleanly(const State *statePtr, const Tcl_Obj *scriptPtr)
{
    static const unsigned char compileErrors[] = {INST_SYNTAX, INST_DONE};

    return scriptPtr->typePtr == statePtr->byteCodeType && HasNoReturnState(statePtr->iPtr)
           && !HasInstruction(ByteCodeOf(scriptPtr), compileErrors);
}

/* Only these let another command see the code's CmdFrame. */
static bool
CallsOut(const ByteCode *byteCodePtr)
{
    static const unsigned char calls[] = {INST_INVOKE_STK1,
                                          INST_INVOKE_STK4,
                                          INST_INVOKE_EXPANDED,
                                          INST_INVOKE_REPLACE,
                                          INST_EVAL_STK,
                                          INST_EXPR_STK,
                                          INST_YIELD,
                                          INST_YIELD_TO_INVOKE,
                                          INST_TCLOO_NEXT,
                                          INST_TCLOO_NEXT_CLASS,
                                          INST_DONE};

    return HasInstruction(byteCodePtr, calls);
}

static bool
IsCompiledCommand(Tcl_Interp *interp, Tcl_Obj *namePtr)
{
    const Command *cmdPtr = (const Command *)Tcl_GetCommandFromObj(interp, namePtr);

    return cmdPtr != NULL && cmdPtr->compileProc != NULL;
}

static void
AddName(Tcl_Obj *namesPtr, Tcl_Obj *namePtr)
{
    Tcl_Obj **names;
    Tcl_Size count;

    (void)Tcl_ListObjGetElements(NULL, namesPtr, &count, &names);
    for (Tcl_Size i = 0; i < count; i++) {
        if (strcmp(names[i]->bytes, namePtr->bytes) == 0) {
            return;
        }
    }
    (void)Tcl_ListObjAppendElement(NULL, namesPtr, namePtr);
}

/* Notes a command's name if it is invoked. False if it is quoted, and so not simply its text. */
static bool
NoteCommand(Tcl_Interp *interp, const char *command, Tcl_Size length, Tcl_Obj *namesPtr)
{
    Tcl_Size nameLength = 0;

    while (nameLength < length && strchr(WHITE_SPACE, command[nameLength]) == NULL) {
        const char character = command[nameLength++];

        if (character == '{' || character == '"' || character == '\\') {
            return nameLength == 1 && length > 3 && strncmp(command, "{*}$", 4) == 0;
        }
        if (character == '$' || character == '[') {
            return true;
        }
    }

    Tcl_Obj *namePtr = Tcl_NewStringObj(command, nameLength);

    Tcl_IncrRefCount(namePtr);
    if (!IsCompiledCommand(interp, namePtr)) {
        AddName(namesPtr, namePtr);
    }
    Tcl_DecrRefCount(namePtr);
    return true;
}

/*
 * The core would make most literals anew with the code, so they must not gather
 * state. A folded double gets its string by the tcl_precision of its first use.
 * One with white space may be a script, whose code we would keep alive for others.
 */
static bool
HasLiteralWithState(const CompileEnv *envPtr)
{
    for (Tcl_Size i = 0; i < envPtr->literalArrayNext; i++) {
        const Tcl_Obj *literalPtr = envPtr->literalArrayPtr[i].objPtr;

        if (literalPtr->bytes == NULL ? strcmp(literalPtr->typePtr->name, "double") == 0
                                      : Tcl_IsShared(literalPtr) && literalPtr->length > 1
                                            && strpbrk(literalPtr->bytes, WHITE_SPACE) != NULL) {
            return true;
        }
    }
    return false;
}

typedef struct Compilation {
    Tcl_Obj *invokedNames;
    bool isReusable;
} Compilation;

static int
FinishCompilation(Tcl_Interp *interp, CompileEnv *envPtr, void *clientData)
{
    Compilation *compilationPtr = clientData;
    bool isReusable = !HasLiteralWithState(envPtr);

    for (Tcl_Size i = 0; isReusable && i < envPtr->numCommands; i++) {
        const CmdLocation *placePtr = &envPtr->cmdMapPtr[i];

        isReusable = NoteCommand(interp, envPtr->source + placePtr->srcOffset,
                                 placePtr->numSrcBytes, compilationPtr->invokedNames);
    }
    compilationPtr->isReusable = isReusable;

    /* Bytecode points into its script. With a copy among its literals it can outlive it. */
    Tcl_Obj *sourcePtr = Tcl_NewStringObj(envPtr->source, envPtr->numSrcBytes);

    (void)TclAddLiteralObj(envPtr, sourcePtr, NULL);
    envPtr->source = sourcePtr->bytes;
    return TCL_OK;
}

/*
 * Compiles a script for the current frame as the core would. Fills `codePtr`,
 * for XvFreeScriptCode, and returns true if the code can be used again.
 */
bool
XvCompileScript(State *statePtr, Tcl_Obj *scriptPtr, ScriptCode *codePtr)
{
    Interp *iPtr = statePtr->iPtr;
    const CallFrame *framePtr = iPtr->varFramePtr;
    Compilation compilation = {.invokedNames = Tcl_NewObj()};

    Tcl_IncrRefCount(compilation.invokedNames);
    iPtr->errorLine = 1;
    iPtr->invokeCmdFramePtr = NULL;
    (void)TclSetByteCodeFromAny(PublicInterp(iPtr), scriptPtr, FinishCompilation, &compilation);

    ByteCode *byteCodePtr = ByteCodeOf(scriptPtr);

    byteCodePtr->localCachePtr = framePtr->localCachePtr;
    if (framePtr->localCachePtr != NULL) {
        framePtr->localCachePtr->refCount++;
    }
    *codePtr = (ScriptCode){.holderPtr = Tcl_NewStringObj(scriptPtr->bytes, scriptPtr->length),
                            .invokedNames = compilation.invokedNames,
                            .nsId = (uint64_t)framePtr->nsPtr->nsId,
                            .cmdRefEpoch = framePtr->nsPtr->cmdRefEpoch,
                            .showsLines = CallsOut(byteCodePtr)};
    Tcl_IncrRefCount(codePtr->holderPtr);
    XvShareCode(scriptPtr, codePtr->holderPtr);
    return compilation.isReusable && XvCompiledCleanly(statePtr, scriptPtr);
}

void
XvFreeScriptCode(ScriptCode *codePtr)
{
    Tcl_DecrRefCount(codePtr->holderPtr);
    Tcl_DecrRefCount(codePtr->invokedNames);
}

bool
XvInvokesCompiledCommand(Interp *iPtr, const ScriptCode *codePtr)
{
    Tcl_Obj **names;
    Tcl_Size count;

    (void)Tcl_ListObjGetElements(NULL, codePtr->invokedNames, &count, &names);
    for (Tcl_Size i = 0; i < count; i++) {
        if (IsCompiledCommand(PublicInterp(iPtr), names[i])) {
            return true;
        }
    }
    return false;
}

static int
NoteHiddenLines(Tcl_Interp *interp, CompileEnv *envPtr, void *clientData)
{
    (void)interp;
    *(bool *)clientData = envPtr->clNext != NULL;
    return TCL_ERROR; /* Leaves the object as it was. */
}

/*
 * Whether the core remembers continuation lines in this object, which its text
 * no longer shows but [info frame] counts. Only the compiler is told, so we
 * start it on the object with the text hidden.
 */
bool
XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr)
{
    void (*const optimizer)(void *) = CORE_OPTIMIZER(iPtr);
    const Tcl_Size length = scriptPtr->length;
    bool hasHiddenLines = true;

    scriptPtr->length = 0;
    CORE_OPTIMIZER(iPtr) = NULL;
    iPtr->invokeCmdFramePtr = NULL;
    (void)TclSetByteCodeFromAny(PublicInterp(iPtr), scriptPtr, NoteHiddenLines, &hasHiddenLines);
    CORE_OPTIMIZER(iPtr) = optimizer;
    scriptPtr->length = length;
    return hasHiddenLines;
}
