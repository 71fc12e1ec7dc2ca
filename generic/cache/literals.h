#ifndef XUPVAR_LITERALS_H
#define XUPVAR_LITERALS_H

#include "core/core.h"

typedef struct Literal {
    Tcl_Obj *modelPtr;         /* As a compilation makes it. No script sees this object. */
    const Namespace *scopePtr; /* Its key in the interpreter's table, with the hash. */
    unsigned hash;
    bool isInTable;     /* The compiler shares this literal; else it is a folded constant. */
    bool isFormUnknown; /* Other code had typed it, so what compiling does to it is unknown. */
    bool isBorrowed;    /* The code has the table's object at present. */
    bool namesCommand;
} Literal;

typedef struct Literals {
    Tcl_Size count;
    Literal *items;
    bool hasFolded; /* Some constant was folded to a value that has no text yet. */
} Literals;

MODULE_SCOPE bool XvTakeLiterals(Literals *literalsPtr, CompileEnv *envPtr, bool mayFold);
MODULE_SCOPE bool XvBindLiterals(Literals *literalsPtr, ByteCode *codePtr,
                                 const Tcl_Obj *scriptPtr);
MODULE_SCOPE void XvResetLiterals(Literals *literalsPtr, ByteCode *codePtr);
MODULE_SCOPE bool XvEndFoldedLiterals(const Literals *literalsPtr, const ByteCode *codePtr,
                                      bool givesText);
MODULE_SCOPE void XvFreeLiterals(Literals *literalsPtr, ByteCode *codePtr);
MODULE_SCOPE bool XvHasPathLiteral(const Literals *literalsPtr, const ByteCode *codePtr);

#endif
