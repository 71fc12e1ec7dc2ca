#ifndef XUPVAR_HIDDEN_LINES_H
#define XUPVAR_HIDDEN_LINES_H

#include "core/core.h"

MODULE_SCOPE void XvListHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr, Tcl_DString *offsetsPtr);
MODULE_SCOPE bool XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr);

#endif
