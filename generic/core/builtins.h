#ifndef XUPVAR_BUILTINS_H
#define XUPVAR_BUILTINS_H

#include "core/core.h"

/* The three entry points of a command. */
typedef struct CommandProcs {
    CommandProc *objProc;
    CommandProc *nreProc;
    CompileProc *compileProc;
} CommandProcs;

typedef struct Builtins {
    CommandProcs upvar;
    CommandProcs uplevel;
    CommandProcs trace;
    CommandProcs interp;
    const Tcl_ObjType *intType;
    const Tcl_ObjType *doubleType;
    const Tcl_ObjType *listType;
    const Tcl_ObjType *dictType;
    const Tcl_ObjType *byteCodeType;
} Builtins;

/* Constant once the package has been loaded. */
MODULE_SCOPE Builtins xvBuiltins;

MODULE_SCOPE bool XvLearnBuiltins(Tcl_Interp *interp);
MODULE_SCOPE Command *XvFindBuiltin(Interp *iPtr, const CommandProcs *procsPtr);

/* The core runs such a list as one command, without compiling it. */
static inline bool
IsCanonicalList(const Tcl_Obj *objPtr)
{
    return objPtr->typePtr == xvBuiltins.listType && ListObjIsCanonical(objPtr);
}

static inline bool
IsPureNumber(const Tcl_Obj *objPtr)
{
    return objPtr->bytes == NULL
           && (objPtr->typePtr == xvBuiltins.intType || objPtr->typePtr == xvBuiltins.doubleType);
}

static inline bool
CommandIsAlive(const Command *cmdPtr)
{
    return (cmdPtr->flags & CORE_CMD_DYING) == 0;
}

#endif
