#ifndef XUPVAR_COMMAND_INDEX_H
#define XUPVAR_COMMAND_INDEX_H

#include "core/core.h"

MODULE_SCOPE void XvResolveFrame(Interp *iPtr, CmdFrame *framePtr);

#endif
