#ifndef XUPVAR_SCOPE_H
#define XUPVAR_SCOPE_H

#include "core/core.h"

MODULE_SCOPE Var *XvWatchScope(Interp *iPtr, const Var *linkPtr, Tcl_VarTraceProc *proc,
                               void *clientData);

#endif
