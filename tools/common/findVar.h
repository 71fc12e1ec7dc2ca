#ifndef XUPVAR_FIND_VAR_H
#define XUPVAR_FIND_VAR_H

#include "link/lookup.h"

MODULE_SCOPE Tcl_Obj *XvNewBaseName(Tcl_Obj *namePtr);
MODULE_SCOPE Var *XvFindVarIn(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *namePtr,
                              Var **arrayPtrPtr);

#endif
