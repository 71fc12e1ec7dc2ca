/* [xuplevel]. Its client data is the Evaluator. */

#ifndef XUPVAR_UPLEVEL_CMD_H
#define XUPVAR_UPLEVEL_CMD_H

#include "core/core.h"

MODULE_SCOPE Tcl_ObjCmdProc XvUplevelObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvNRUplevelObjCmd;

#endif
