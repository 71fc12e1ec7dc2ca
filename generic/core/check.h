#ifndef XUPVAR_CHECK_H
#define XUPVAR_CHECK_H

#include "core/core.h"

MODULE_SCOPE int XvCheckCore(Tcl_Interp *interp);

#endif
