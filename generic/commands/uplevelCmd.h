/* [xuplevel]. Its client data is the Evaluator. */

#ifndef XUPVAR_UPLEVEL_CMD_H
#define XUPVAR_UPLEVEL_CMD_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvUplevelObjCmd;
MODULE_SCOPE CommandProc XvNRUplevelObjCmd;
MODULE_SCOPE CompileProc XvCompileUplevel;

#endif
