/* What the files that compile [xupvar] offer each other. */

#ifndef XUPVAR_COMPILE_H
#define XUPVAR_COMPILE_H

#include "xupvarInt.h"

/* emit.c: instructions, literals, words and locals */

MODULE_SCOPE void XvEmit(CompileEnv *envPtr, int opcode, Tcl_Size operand);
MODULE_SCOPE void XvEmitPush(CompileEnv *envPtr, Tcl_Size literal);
MODULE_SCOPE void XvEmitPushText(CompileEnv *envPtr, const char *text, Tcl_Size length, int flags);
MODULE_SCOPE Tcl_Size XvEmitJump(CompileEnv *envPtr, int opcode);
MODULE_SCOPE void XvLandJump(CompileEnv *envPtr, Tcl_Size jumpOffset);
MODULE_SCOPE void XvEmitWord(CompileEnv *envPtr, const Tcl_Parse *parsePtr, Tcl_Size commandIndex,
                             Tcl_Size wordIndex);
MODULE_SCOPE Tcl_Obj *XvConstantWord(const Tcl_Token *wordPtr);
MODULE_SCOPE Tcl_Size XvFindLocal(const Proc *procPtr, const char *name, Tcl_Size length);
MODULE_SCOPE Tcl_Size XvCreateLocal(Proc *procPtr, const char *name, Tcl_Size length);
MODULE_SCOPE Tcl_Token *XvWordToken(const Tcl_Parse *parsePtr, Tcl_Size wordIndex);

/* probe.c: a call from bytecode to C that is no command */

/* It must run no script and leave Tcl's stack alone. */
typedef bool ProbeProc(Interp *iPtr, void *clientData);
typedef void ProbeFreeProc(void *clientData);

MODULE_SCOPE Tcl_Size XvEmitProbe(CompileEnv *envPtr, ProbeProc *proc, ProbeFreeProc *freeProc,
                                  void *clientData);
MODULE_SCOPE const unsigned char *XvSkipProbe(const CompileEnv *envPtr, const unsigned char *pc);

/* operand.c: a word whose value a probe can get at */

typedef struct Operand {
    Tcl_Obj *literalPtr; /* Held; NULL if the value is in a local. */
    Tcl_Size index;      /* Of the literal, or the local's slot. */
} Operand;

MODULE_SCOPE bool XvIsOperand(const Proc *procPtr, const Tcl_Token *wordPtr);
MODULE_SCOPE Operand XvMakeOperand(CompileEnv *envPtr, const Tcl_Token *wordPtr, int literalFlags);
MODULE_SCOPE Operand XvPopToOperand(CompileEnv *envPtr);
MODULE_SCOPE void XvEmitOperand(CompileEnv *envPtr, const Operand *operandPtr);
MODULE_SCOPE void XvFreeOperand(const Operand *operandPtr);

/* NULL unless reading it is sure to give a value and to do nothing else. */
static inline Tcl_Obj *
XvOperandValue(const Operand *operandPtr, const CallFrame *framePtr)
{
    if (operandPtr->literalPtr != NULL) {
        return operandPtr->literalPtr;
    }

    const Var *varPtr = &framePtr->compiledLocals[operandPtr->index];

    return TclIsVarDirectReadable(varPtr) ? varPtr->value.objPtr : NULL;
}

/* prologue.c */

MODULE_SCOPE int XvCompilePrologueUpvar(CompileEnv *envPtr, const Tcl_Parse *parsePtr,
                                        const Command *cmdPtr);

#endif
