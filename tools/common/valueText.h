#ifndef XUPVAR_VALUE_TEXT_H
#define XUPVAR_VALUE_TEXT_H

#include "core/core.h"

MODULE_SCOPE Tcl_Obj *XvNewValueText(Tcl_Obj *valuePtr, Tcl_Size mostBytes);

#endif
