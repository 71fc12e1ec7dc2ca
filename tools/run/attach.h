/* What xupvar-run does to an interpreter. Its client data is the State. */

#ifndef XUPVAR_ATTACH_H
#define XUPVAR_ATTACH_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvAttachObjCmd;

#endif
