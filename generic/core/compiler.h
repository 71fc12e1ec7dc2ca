#ifndef XUPVAR_COMPILER_H
#define XUPVAR_COMPILER_H

#include "core/core.h"

typedef enum InstructionKind {
    INSTRUCTION_OTHER,
    INSTRUCTION_CALL,        /* Runs a command, which [info frame] tells the code's place. */
    INSTRUCTION_SYNTAX_ERROR /* Stands for text that did not compile. */
} InstructionKind;

MODULE_SCOPE bool XvLearnInstructions(void);
MODULE_SCOPE bool XvHasInstruction(const CompileEnv *envPtr, InstructionKind kind);
MODULE_SCOPE Tcl_Obj *XvConstantWord(const Tcl_Token *wordPtr);
MODULE_SCOPE void XvCompileForFrame(Interp *iPtr, Tcl_Obj *scriptPtr, CompileHookProc *hookProc,
                                    void *clientData);
MODULE_SCOPE bool XvHasDefaultPrecision(void);
MODULE_SCOPE void XvListHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr, Tcl_DString *offsetsPtr);
MODULE_SCOPE bool XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr);

#endif
