#ifndef XUPVAR_ERROR_CONTEXT_H
#define XUPVAR_ERROR_CONTEXT_H

#include "check/monitor/facts.h"
#include "common/varError.h"

MODULE_SCOPE Tcl_Obj *XvNewErrorContext(Monitor *monitorPtr, const VarError *variablePtr);
MODULE_SCOPE void XvAddNamesakes(const Interp *iPtr, Tcl_Obj **contextPtrPtr);

#endif
