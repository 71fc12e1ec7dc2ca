#ifndef XUPVAR_REGISTER_H
#define XUPVAR_REGISTER_H

#include "core/core.h"

MODULE_SCOPE bool XvAnotherCopyHasRegistered(Tcl_Interp *interp);
MODULE_SCOPE int XvRegisterCommands(Tcl_Interp *interp);

#endif
