#ifndef XUPVAR_BACKTRACE_H
#define XUPVAR_BACKTRACE_H

#include "inspect/place.h"

MODULE_SCOPE Tcl_Obj *XvNewBacktrace(Interp *iPtr, size_t mostCommands, Tcl_Size mostBytes);
MODULE_SCOPE Place XvInnermostPlace(Interp *iPtr);

#endif
