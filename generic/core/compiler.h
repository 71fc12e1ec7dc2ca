/* Questions to the core's compiler, and about its code. */

#ifndef XUPVAR_COMPILER_H
#define XUPVAR_COMPILER_H

#include "core/core.h"

typedef enum InstructionKind {
    INSTRUCTION_OTHER,
    INSTRUCTION_CALL,        /* It lets another command see the code's place in [info frame]. */
    INSTRUCTION_SYNTAX_ERROR /* It stands for something that did not compile. */
} InstructionKind;

MODULE_SCOPE bool XvLearnInstructions(void);
MODULE_SCOPE bool XvHasInstruction(const CompileEnv *envPtr, InstructionKind kind);
MODULE_SCOPE Tcl_Obj *XvConstantWord(const Tcl_Token *wordPtr);
MODULE_SCOPE void XvCompileForFrame(Interp *iPtr, Tcl_Obj *scriptPtr, CompileHookProc *hookProc,
                                    void *clientData);
MODULE_SCOPE bool XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr);

#endif
