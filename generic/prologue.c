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

/* Keeps the invocation within reach of a short jump. */
#define MOST_WORDS 14

typedef struct Call {
    uint64_t nsId; /* Where and when the name was last seen to mean our command. */
    Tcl_Size cmdRefEpoch;
    Tcl_Size count;
    Operand words[MOST_WORDS];  /* With the command's name. */
    Tcl_Size slots[MOST_WORDS]; /* Of the compiled local that a word names, or -1. */
} Call;

/* Running */

/* Whether the core would get through its steps around a command without effect. */
static inline bool
InvocationIsPlain(const Interp *iPtr)
{
    return iPtr->numLevels < iPtr->maxNestingDepth && NothingIsPending(iPtr)
           && iPtr->tracePtr == NULL && HasNoReturnState(iPtr);
}

/* Looks up the command, and the slots, which are known only once the whole body is compiled. */
XV_NOINLINE static bool
Prepare(Interp *iPtr, Call *callPtr)
{
    const CallFrame *framePtr = iPtr->varFramePtr;

    if (HasCommandResolver(iPtr, framePtr->nsPtr)) {
        return false;
    }

    const Command *cmdPtr =
        (const Command *)Tcl_GetCommandFromObj(PublicInterp(iPtr), callPtr->words[0].literalPtr);

    if (cmdPtr == NULL || cmdPtr->objProc != XvUpvarObjCmd
        || (cmdPtr->flags & CMD_HAS_EXEC_TRACES) != 0) {
        return false;
    }
    for (Tcl_Size i = callPtr->count - 1; i > 1; i -= 2) {
        const Var *localPtr = XvLocalNamedBy(framePtr, callPtr->words[i].literalPtr);

        callPtr->slots[i] = localPtr == NULL ? -1 : (Tcl_Size)(localPtr - framePtr->compiledLocals);
    }
    callPtr->nsId = (uint64_t)framePtr->nsPtr->nsId;
    callPtr->cmdRefEpoch = framePtr->nsPtr->cmdRefEpoch;
    return true;
}

/*
 * Changing or tracing our command has the body compiled again. Shadowing it on a
 * namespace path does not, nor does a new resolver, but both change the epoch.
 */
static inline bool
IsPrepared(const Call *callPtr, const Namespace *nsPtr)
{
    return callPtr->nsId == (uint64_t)nsPtr->nsId && callPtr->cmdRefEpoch == nsPtr->cmdRefEpoch;
}

static inline CallFrame *
FrameOfWord(const Interp *iPtr, Tcl_Obj *wordPtr)
{
    const Level level = wordPtr == NULL ? (Level){LEVEL_NONE, 0} : XvParseLevel(wordPtr);

    return level.kind == LEVEL_NONE ? NULL : XvFindFrame(iPtr, level);
}

/*
 * After a failure the invocation starts over and reports it. That is harmless:
 * links in this frame change neither the arguments nor what names mean in another.
 */
static bool
TryToLink(Interp *iPtr, void *clientData)
{
    Call *callPtr = clientData;
    const CallFrame *currentPtr = iPtr->varFramePtr;
    const bool hasLevel = callPtr->count % 2 == 0;

    if (!InvocationIsPlain(iPtr)
        || !(IsPrepared(callPtr, currentPtr->nsPtr) || Prepare(iPtr, callPtr))) {
        return false;
    }

    CallFrame *framePtr = hasLevel
                              ? FrameOfWord(iPtr, XvOperandValue(&callPtr->words[1], currentPtr))
                              : currentPtr->callerVarPtr;

    if (framePtr == NULL || framePtr == currentPtr || HasVarResolver(iPtr, framePtr->nsPtr)) {
        return false;
    }
    for (Tcl_Size my = hasLevel ? 3 : 2; my < callPtr->count; my += 2) {
        Tcl_Obj *otherNamePtr = XvOperandValue(&callPtr->words[my - 1], currentPtr);
        const Tcl_Size slot = callPtr->slots[my];

        if (otherNamePtr == NULL) {
            return false;
        }
        if ((slot < 0 || !XvLinkLocals(framePtr, otherNamePtr, &currentPtr->compiledLocals[slot]))
            && XvLink(iPtr, framePtr, otherNamePtr, NULL, callPtr->words[my].literalPtr, 0)
                   != TCL_OK) {
            return false;
        }
    }
    iPtr->cmdCount++;
    return true;
}

static void
FreeCall(void *clientData)
{
    Call *callPtr = clientData;

    for (Tcl_Size i = 0; i < callPtr->count; i++) {
        XvFreeOperand(&callPtr->words[i]);
    }
    ckfree(callPtr);
}

/* Compiling */

static bool
IsTemporary(const Proc *procPtr, Tcl_Size slot)
{
    const CompiledLocal *localPtr = procPtr->firstLocalPtr;

    for (Tcl_Size i = 0; i < slot; i++) {
        localPtr = localPtr->nextPtr;
    }
    return TclIsVarTemporary(localPtr) != 0;
}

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
        case INST_STORE_SCALAR1:
            if (!IsTemporary(envPtr->procPtr, pc[1])) {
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

/* Each word must be a literal or an argument, and each myVar a literal name of a local. */
static bool
WordsAreSimple(const Proc *procPtr, const Tcl_Parse *parsePtr)
{
    for (Tcl_Size i = 1; i < parsePtr->numWords; i++) {
        const Tcl_Token *wordPtr = XvWordToken(parsePtr, i);
        const bool isMyVar = i > 1 && (parsePtr->numWords - i) % 2 == 1;

        if (isMyVar ? wordPtr->type != TCL_TOKEN_SIMPLE_WORD
                          || XvIsQualified(wordPtr[1].start, wordPtr[1].size)
                    : !XvIsOperand(procPtr, wordPtr)) {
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

    Call *callPtr = (Call *)ckalloc(sizeof *callPtr);

    *callPtr = (Call){.nsId = UINT64_MAX, .count = count};
    DiscountCommand(envPtr);

    const Tcl_Size toLinked = XvEmitProbe(envPtr, TryToLink, FreeCall, callPtr);

    for (Tcl_Size i = 0; i < count; i++) {
        callPtr->words[i] =
            XvMakeOperand(envPtr, XvWordToken(parsePtr, i), i == 0 ? LITERAL_CMD_NAME : 0);
        XvEmitOperand(envPtr, &callPtr->words[i]);
    }
    XvEmit(envPtr, INST_INVOKE_STK1, count);

    const Tcl_Size toEnd = XvEmitJump(envPtr, INST_JUMP1);

    XvLandJump(envPtr, toLinked);
    envPtr->currStackDepth--; /* There is no result yet on this path. */
    XvEmitPushText(envPtr, "", 0, 0);
    XvLandJump(envPtr, toEnd);
    return TCL_OK;
}
