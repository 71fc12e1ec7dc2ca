/* The parts of a bytecode compiler that [xupvar] needs and the stubs do not offer. */

#include "compile.h"

#include <limits.h>

#define LONGEST_INSTRUCTION 5

/* Emits an instruction that has at most one operand. */
void
XvEmit(CompileEnv *envPtr, int opcode, Tcl_Size operand)
{
    const InstructionDesc *descPtr = DescribeInstruction(opcode);

    if (envPtr->codeEnd - envPtr->codeNext < LONGEST_INSTRUCTION) {
        TclExpandCodeArray(envPtr);
    }
    *envPtr->codeNext++ = (unsigned char)opcode;
    for (int shift = 8 * ((int)descPtr->numBytes - 2); shift >= 0; shift -= 8) {
        *envPtr->codeNext++ = (unsigned char)((size_t)operand >> shift);
    }

    /* INT_MIN marks an instruction that takes `operand` values and gives one. */
    envPtr->currStackDepth += descPtr->stackEffect == INT_MIN ? 1 - operand : descPtr->stackEffect;
    if (envPtr->currStackDepth > envPtr->maxStackDepth) {
        envPtr->maxStackDepth = envPtr->currStackDepth;
    }
    /* 1 says that INST_START_CMD came last; 2, that this script has none. */
    if (envPtr->atCmdStart == 1) {
        envPtr->atCmdStart = 0;
    }
}

void
XvEmitPush(CompileEnv *envPtr, Tcl_Size literal)
{
    XvEmit(envPtr, literal <= UCHAR_MAX ? INST_PUSH1 : INST_PUSH4, literal);
}

/* `flags` are those of TclRegisterLiteral. */
void
XvEmitPushText(CompileEnv *envPtr, const char *text, Tcl_Size length, int flags)
{
    XvEmitPush(envPtr, TclRegisterLiteral(envPtr, (char *)text, length, flags));
}

/* Emits a short forward jump, and returns what XvLandJump needs. */
Tcl_Size
XvEmitJump(CompileEnv *envPtr, int opcode)
{
    const Tcl_Size offset = (Tcl_Size)CurrentOffset(envPtr);

    XvEmit(envPtr, opcode, 0);
    return offset;
}

/* Makes the jump land here, which has to be within 127 bytes. */
void
XvLandJump(CompileEnv *envPtr, Tcl_Size jumpOffset)
{
    envPtr->codeStart[jumpOffset + 1] = (unsigned char)(CurrentOffset(envPtr) - jumpOffset);
}

Tcl_Token *
XvWordToken(const Tcl_Parse *parsePtr, Tcl_Size wordIndex)
{
    Tcl_Token *tokenPtr = parsePtr->tokenPtr;

    for (Tcl_Size i = 0; i < wordIndex; i++) {
        tokenPtr = TokenAfter(tokenPtr);
    }
    return tokenPtr;
}

/* The value of a word that substitutes no variable or command, held for the caller; else NULL. */
Tcl_Obj *
XvConstantWord(const Tcl_Token *wordPtr)
{
    Tcl_Obj *valuePtr = Tcl_NewObj();

    Tcl_IncrRefCount(valuePtr);
    for (const Tcl_Token *partPtr = wordPtr + 1; partPtr <= wordPtr + wordPtr->numComponents;
         partPtr++) {
        if (partPtr->type == TCL_TOKEN_TEXT) {
            Tcl_AppendToObj(valuePtr, partPtr->start, partPtr->size);
        } else if (partPtr->type == TCL_TOKEN_BS) {
            char character[8] = "";
            const Tcl_Size length = Tcl_UtfBackslash(partPtr->start, NULL, character);

            Tcl_AppendToObj(valuePtr, character, length);
        } else {
            Tcl_DecrRefCount(valuePtr);
            return NULL;
        }
    }
    return valuePtr;
}

/*
 * Has the compiler of [string cat] compile one word. It reads the line of "its"
 * word 1 from the newest command in the map, which after an earlier [...] word
 * is not ours, so that entry is lent our word's line meanwhile.
 */
static void
EmitSubstitutedWord(CompileEnv *envPtr, Tcl_Token *wordPtr, const ECL *linesPtr, Tcl_Size wordIndex)
{
    Tcl_Interp *interp = PublicInterp(envPtr->iPtr);
    CompileProc *compileCat = XvBuiltins(XvGetState(interp))->stringCat.compileProc;
    const size_t wordSize = (size_t)(wordPtr->numComponents + 1) * sizeof(Tcl_Token);
    Tcl_Token *tokens = (Tcl_Token *)ckalloc(sizeof(Tcl_Token) + wordSize);
    Tcl_Parse *parsePtr = (Tcl_Parse *)ckalloc(sizeof *parsePtr);

    tokens[0] = (Tcl_Token){.type = TCL_TOKEN_WORD, .start = wordPtr->start};
    memcpy(tokens + 1, wordPtr, wordSize);
    *parsePtr = (Tcl_Parse){.numWords = 2, .tokenPtr = tokens};

    ExtCmdLoc *mapPtr = envPtr->extCmdMapPtr;
    const Tcl_Size newest = mapPtr->nuloc - 1;
    const ECL saved = mapPtr->loc[newest];
    ECL lent = saved;

    lent.line = linesPtr->line + wordIndex - 1;
    lent.next = linesPtr->next + wordIndex - 1;
    mapPtr->loc[newest] = lent;
    (void)compileCat(interp, parsePtr, NULL, envPtr);
    mapPtr->loc[newest] = saved;
    ckfree(parsePtr);
    ckfree(tokens);
}

/* Pushes a word's value. `commandIndex` is the command's place in the map of lines. */
void
XvEmitWord(CompileEnv *envPtr, const Tcl_Parse *parsePtr, Tcl_Size commandIndex, Tcl_Size wordIndex)
{
    Tcl_Token *wordPtr = XvWordToken(parsePtr, wordIndex);

    if (wordPtr->type == TCL_TOKEN_SIMPLE_WORD) {
        XvEmitPushText(envPtr, wordPtr[1].start, wordPtr[1].size, 0);
    } else {
        EmitSubstitutedWord(envPtr, wordPtr, &envPtr->extCmdMapPtr->loc[commandIndex], wordIndex);
    }
}

/* The slot of a compiled local, or -1. */
Tcl_Size
XvFindLocal(const Proc *procPtr, const char *name, Tcl_Size length)
{
    const CompiledLocal *localPtr = procPtr->firstLocalPtr;

    for (Tcl_Size slot = 0; slot < procPtr->numCompiledLocals;
         slot++, localPtr = localPtr->nextPtr) {
        if (!TclIsVarTemporary(localPtr) && localPtr->nameLength == length
            && memcmp(localPtr->name, name, (size_t)length) == 0) {
            return slot;
        }
    }
    return -1;
}

/* The slot of a compiled local, which is added if it is new. Without a name it is a temporary. */
Tcl_Size
XvCreateLocal(Proc *procPtr, const char *name, Tcl_Size length)
{
    const Tcl_Size slot = name == NULL ? -1 : XvFindLocal(procPtr, name, length);

    if (slot >= 0) {
        return slot;
    }

    const size_t size = sizeof(CompiledLocal) + (size_t)length + 1;
    CompiledLocal *localPtr = memset(ckalloc(size), 0, size);

    localPtr->nameLength = length;
    localPtr->frameIndex = procPtr->numCompiledLocals;
    if (name == NULL) {
        localPtr->flags = VAR_TEMPORARY;
    } else {
        memcpy(localPtr->name, name, (size_t)length);
    }
    if (procPtr->firstLocalPtr == NULL) {
        procPtr->firstLocalPtr = localPtr;
    } else {
        procPtr->lastLocalPtr->nextPtr = localPtr;
    }
    procPtr->lastLocalPtr = localPtr;
    return procPtr->numCompiledLocals++;
}
