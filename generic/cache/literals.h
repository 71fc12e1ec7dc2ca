/* The literals of cached code, which each run gets as if it had just been compiled. */

#ifndef XUPVAR_LITERALS_H
#define XUPVAR_LITERALS_H

#include "core/core.h"

typedef struct Literal {
    Tcl_Obj *modelPtr;         /* As a compilation makes it. No script sees this object. */
    const Namespace *scopePtr; /* Its key in the interpreter's table, with the hash. */
    unsigned hash;
    bool isInTable;     /* The compiler shares it; else it is a folded constant. */
    bool isFormUnknown; /* It was shared at the time, and may have been made a number. */
    bool isBorrowed;    /* The code has the table's object at present. */
    bool namesCommand;
} Literal;

typedef struct Literals {
    Tcl_Size count;
    Literal *items;
} Literals;

MODULE_SCOPE bool XvTakeLiterals(Literals *literalsPtr, CompileEnv *envPtr);
MODULE_SCOPE bool XvBindLiterals(Literals *literalsPtr, ByteCode *codePtr,
                                 const Tcl_Obj *scriptPtr);
MODULE_SCOPE void XvResetLiterals(Literals *literalsPtr, ByteCode *codePtr);
MODULE_SCOPE void XvFreeLiterals(Literals *literalsPtr, ByteCode *codePtr);
MODULE_SCOPE bool XvHasPathLiteral(const Literals *literalsPtr, const ByteCode *codePtr);

#endif
