#ifndef XUPVAR_BACKTRACE_TEXT_H
#define XUPVAR_BACKTRACE_TEXT_H

#include "core/core.h"

MODULE_SCOPE int XvReturnText(Tcl_Interp *interp, Tcl_Obj *tracebackPtr);

#endif
