/* [xupvar] when it is invoked, and [upvar] by older rules. They take no client data. */

#ifndef XUPVAR_UPVAR_CMD_H
#define XUPVAR_UPVAR_CMD_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvUpvarObjCmd;
MODULE_SCOPE CommandProc XvUpvar73ObjCmd;
MODULE_SCOPE CommandProc XvUpvar84ObjCmd;

#endif
