/* [xupvar] when it is invoked, and [upvar] by older rules. They take no client data. */

#ifndef XUPVAR_UPVAR_CMD_H
#define XUPVAR_UPVAR_CMD_H

#include "core/core.h"

MODULE_SCOPE Tcl_ObjCmdProc XvUpvarObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUpvar73ObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUpvar84ObjCmd;

#endif
