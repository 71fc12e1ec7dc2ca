/* [xupvar::cache]. Its client data is the Cache. */

#ifndef XUPVAR_CACHE_CMD_H
#define XUPVAR_CACHE_CMD_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvCacheObjCmd;

#endif
