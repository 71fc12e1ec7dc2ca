#ifndef XUPVAR_WALK_CMD_H
#define XUPVAR_WALK_CMD_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvWalkObjCmd;

#endif
