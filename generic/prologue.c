/*
 * Speeds up [xupvar $name x] and [xupvar $level $name x] at the start of a body.
 *
 * The core invokes these, and the engine's link instruction would show: it gives
 * `x` a slot, takes a bad level for 1, and ignores the recursion limit. So the
 * code stays an invocation, behind a probe. The probe makes the links if the
 * invocation would make them and do nothing else.
 */

#include "compile.h"
#include "frame.h"
#include "link.h"

#include <limits.h>

/* Keeps the invocation within reach of a short jump. */
#define MOST_WORDS 18

typedef struct Word {
    Tcl_Obj *literalPtr; /* Held; NULL if the word is "$argument". */
    Tcl_Size slot;       /* The argument's. */
} Word;

typedef struct Call {
    const Proc *procPtr;
    Tcl_Size count;
    Word words[]; /* With the command's name. */
} Call;

/* Running */

/* Whether the core would get through its steps around a command without effect. */
static inline bool
InvocationIsPlain(const Interp *iPtr)
{
    return iPtr->numLevels < iPtr->maxNestingDepth && iPtr->limit.active == 0
           && (iPtr->flags & (DELETED | CANCELED | TCL_CANCEL_UNWIND)) == 0 && !TclAsyncReady(iPtr)
           && iPtr->tracePtr == NULL && HasNoReturnState(iPtr);
}

static inline bool
NamesOurCommand(Interp *iPtr, Tcl_Obj *namePtr)
{
    if (HasCommandResolver(iPtr, iPtr->varFramePtr->nsPtr)) {
        return false;
    }

    const Command *cmdPtr = (const Command *)Tcl_GetCommandFromObj(PublicInterp(iPtr), namePtr);

    return cmdPtr != NULL && cmdPtr->objProc == XvUpvarObjCmd
           && (cmdPtr->flags & CMD_HAS_EXEC_TRACES) == 0;
}

/*
 * After a failure the invocation starts over and reports it. That is harmless:
 * links in this frame change neither the arguments nor what names mean in another.
 */
static bool
TryToLink(Interp *iPtr, void *clientData)
{
    const Call *callPtr = clientData;
    const CallFrame *currentPtr = iPtr->varFramePtr;
    const Tcl_Size count = callPtr->count;
    Tcl_Obj *objv[MOST_WORDS];

    if (currentPtr->procPtr != callPtr->procPtr || !InvocationIsPlain(iPtr)
        || !NamesOurCommand(iPtr, callPtr->words[0].literalPtr)) {
        return false;
    }
    for (Tcl_Size i = 1; i < count; i++) {
        objv[i] = callPtr->words[i].literalPtr;
        if (objv[i] == NULL) {
            const Var *argumentPtr = &currentPtr->compiledLocals[callPtr->words[i].slot];

            if (!TclIsVarDirectReadable(argumentPtr)) {
                return false;
            }
            objv[i] = argumentPtr->value.objPtr;
        }
    }

    const bool hasLevel = count % 2 == 0;
    const Tcl_Size firstName = hasLevel ? 2 : 1;
    const Level level = hasLevel ? XvParseLevel(objv[1]) : (Level){LEVEL_RELATIVE, 1};
    CallFrame *framePtr = level.kind == LEVEL_NONE ? NULL : XvFindFrame(iPtr, level);

    if (framePtr == NULL || framePtr == currentPtr || HasVarResolver(iPtr, framePtr->nsPtr)
        || XvLinkPairs(iPtr, framePtr, count - firstName, objv + firstName, 0) != TCL_OK) {
        return false;
    }
    iPtr->cmdCount++;
    return true;
}

static void
FreeCall(void *clientData)
{
    Call *callPtr = clientData;

    for (Tcl_Size i = 0; i < callPtr->count; i++) {
        if (callPtr->words[i].literalPtr != NULL) {
            Tcl_DecrRefCount(callPtr->words[i].literalPtr);
        }
    }
    ckfree(callPtr);
}

/* Compiling */

/*
 * Whether the code so far is straight, and can run no script. Then no loop is
 * around us, and the compile epoch is still the one that the body started with.
 */
static bool
IsInPrologue(const CompileEnv *envPtr)
{
    const unsigned char *pc = envPtr->codeStart;

    while (pc < envPtr->codeNext) {
        const unsigned char *pastProbe = XvSkipProbe(envPtr, pc);

        if (pastProbe != NULL) {
            pc = pastProbe;
            continue;
        }
        switch (*pc) {
        case INST_LOAD_SCALAR1:
            if (pc[1] >= envPtr->procPtr->numArgs) {
                return false;
            }
            break;
        case INST_START_CMD:
        case INST_PUSH1:
        case INST_POP:
        case INST_STR_CONCAT1:
        case INST_UPVAR:
        case INST_NSUPVAR:
        case INST_VARIABLE:
            break;
        default:
            return false;
        }
        pc += DescribeInstruction(*pc)->numBytes;
    }
    return envPtr->exceptDepth == 0 && envPtr->currStackDepth == 0;
}

/* The slot of the argument that a word "$name" reads, or -1 for any other word. */
static Tcl_Size
ArgumentSlot(const Proc *procPtr, const Tcl_Token *wordPtr)
{
    if (wordPtr->type != TCL_TOKEN_WORD || wordPtr->numComponents != 2
        || wordPtr[1].type != TCL_TOKEN_VARIABLE) {
        return -1;
    }

    const Tcl_Size slot = XvFindLocal(procPtr, wordPtr[2].start, wordPtr[2].size);

    return slot < procPtr->numArgs && slot <= UCHAR_MAX ? slot : -1;
}

/* Each word must be a literal or an argument, and each myVar a literal name of a local. */
static bool
WordsAreSimple(const Proc *procPtr, const Tcl_Parse *parsePtr)
{
    for (Tcl_Size i = 1; i < parsePtr->numWords; i++) {
        const Tcl_Token *wordPtr = XvWordToken(parsePtr, i);
        const bool isLiteral = wordPtr->type == TCL_TOKEN_SIMPLE_WORD;
        const bool isMyVar = i > 1 && (parsePtr->numWords - i) % 2 == 1;

        if (isMyVar ? !isLiteral || XvIsQualified(wordPtr[1].start, wordPtr[1].size)
                    : !isLiteral && ArgumentSlot(procPtr, wordPtr) < 0) {
            return false;
        }
    }
    return true;
}

/* False for an ensemble's subcommand, whose first word names no command. */
static bool
IsCalledByName(const Tcl_Parse *parsePtr, const Command *cmdPtr)
{
    return parsePtr->tokenPtr->start == parsePtr->commandStart
           && parsePtr->tokenPtr->type == TCL_TOKEN_SIMPLE_WORD && cmdPtr->objProc == XvUpvarObjCmd
           && (cmdPtr->flags & CMD_VIA_RESOLVER) == 0;
}

/*
 * The compiler adds one to the command count of the INST_START_CMD before us,
 * if there is one. An invocation counts itself, so that is taken off in advance.
 */
static void
DiscountCommand(CompileEnv *envPtr)
{
    if (envPtr->atCmdStart == 1 && envPtr->codeNext > envPtr->codeStart) {
        unsigned char *countPtr = envPtr->codeNext - 4;
        const unsigned int count = TclGetUInt4AtPtr(countPtr) - 1U;

        TclStoreInt4AtPtr(count, countPtr);
    }
}

int
XvCompilePrologueUpvar(CompileEnv *envPtr, const Tcl_Parse *parsePtr, const Command *cmdPtr)
{
    const Tcl_Size count = parsePtr->numWords;

    if (count > MOST_WORDS || !IsCalledByName(parsePtr, cmdPtr)
        || !WordsAreSimple(envPtr->procPtr, parsePtr) || !IsInPrologue(envPtr)) {
        return TCL_ERROR;
    }

    Call *callPtr = (Call *)ckalloc(sizeof(Call) + (size_t)count * sizeof(Word));

    callPtr->procPtr = envPtr->procPtr;
    callPtr->count = count;
    DiscountCommand(envPtr);

    const Tcl_Size toLinked = XvEmitProbe(envPtr, TryToLink, FreeCall, callPtr);

    for (Tcl_Size i = 0; i < count; i++) {
        const Tcl_Token *wordPtr = XvWordToken(parsePtr, i);
        Word *ownWordPtr = &callPtr->words[i];

        *ownWordPtr = (Word){NULL, ArgumentSlot(envPtr->procPtr, wordPtr)};
        if (ownWordPtr->slot >= 0) {
            XvEmit(envPtr, INST_LOAD_SCALAR1, ownWordPtr->slot);
            continue;
        }

        const int literal = TclRegisterLiteral(envPtr, (char *)wordPtr[1].start, wordPtr[1].size,
                                               i == 0 ? LITERAL_CMD_NAME : 0);

        ownWordPtr->literalPtr = envPtr->literalArrayPtr[literal].objPtr;
        Tcl_IncrRefCount(ownWordPtr->literalPtr);
        XvEmitPush(envPtr, literal);
    }
    XvEmit(envPtr, INST_INVOKE_STK1, count);

    const Tcl_Size toEnd = XvEmitJump(envPtr, INST_JUMP1);

    XvLandJump(envPtr, toLinked);
    envPtr->currStackDepth--; /* There is no result yet on this path. */
    XvEmitPushText(envPtr, "", 0, 0);
    XvLandJump(envPtr, toEnd);
    return TCL_OK;
}
