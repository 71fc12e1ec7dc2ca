#ifndef XUPVAR_REGISTER_H
#define XUPVAR_REGISTER_H

#include "core/core.h"

MODULE_SCOPE int XvRegisterCommands(Tcl_Interp *interp);

#endif
