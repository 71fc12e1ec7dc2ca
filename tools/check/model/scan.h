#ifndef XUPVAR_SCAN_H
#define XUPVAR_SCAN_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvScanObjCmd;

#endif
