/* A probe cannot see the engine's stack, so it takes its words from literals and locals. */

#include "compile.h"

#include <limits.h>

/* The slot of the argument that a word "$name" reads, or -1 for any other word. */
static Tcl_Size
ArgumentSlot(const Proc *procPtr, const Tcl_Token *wordPtr)
{
    if (wordPtr->type != TCL_TOKEN_WORD || wordPtr->numComponents != 2
        || wordPtr[1].type != TCL_TOKEN_VARIABLE) {
        return -1;
    }

    const Tcl_Size slot = XvFindLocal(procPtr, wordPtr[2].start, wordPtr[2].size);

    return slot < procPtr->numArgs ? slot : -1;
}

/* Whether a word is a literal or "$argument". */
bool
XvIsOperand(const Proc *procPtr, const Tcl_Token *wordPtr)
{
    return wordPtr->type == TCL_TOKEN_SIMPLE_WORD || ArgumentSlot(procPtr, wordPtr) >= 0;
}

/* Of a word that XvIsOperand accepts. Emits nothing. */
Operand
XvMakeOperand(CompileEnv *envPtr, const Tcl_Token *wordPtr, int literalFlags)
{
    if (wordPtr->type != TCL_TOKEN_SIMPLE_WORD) {
        return (Operand){NULL, ArgumentSlot(envPtr->procPtr, wordPtr)};
    }

    const int index =
        TclRegisterLiteral(envPtr, (char *)wordPtr[1].start, wordPtr[1].size, literalFlags);
    Tcl_Obj *literalPtr = envPtr->literalArrayPtr[index].objPtr;

    Tcl_IncrRefCount(literalPtr);
    return (Operand){literalPtr, index};
}

/* Moves the value on top of the stack to a new temporary. */
Operand
XvPopToOperand(CompileEnv *envPtr)
{
    const Tcl_Size slot = XvCreateLocal(envPtr->procPtr, NULL, 0);

    XvEmit(envPtr, slot <= UCHAR_MAX ? INST_STORE_SCALAR1 : INST_STORE_SCALAR4, slot);
    XvEmit(envPtr, INST_POP, 0);
    return (Operand){NULL, slot};
}

/* Pushes its value, in at most five bytes. */
void
XvEmitOperand(CompileEnv *envPtr, const Operand *operandPtr)
{
    const Tcl_Size index = operandPtr->index;

    if (operandPtr->literalPtr != NULL) {
        XvEmitPush(envPtr, index);
    } else {
        XvEmit(envPtr, index <= UCHAR_MAX ? INST_LOAD_SCALAR1 : INST_LOAD_SCALAR4, index);
    }
}

void
XvFreeOperand(const Operand *operandPtr)
{
    if (operandPtr->literalPtr != NULL) {
        Tcl_DecrRefCount(operandPtr->literalPtr);
    }
}
