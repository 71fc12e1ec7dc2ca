#ifndef XUPVAR_ERROR_OUTPUT_H
#define XUPVAR_ERROR_OUTPUT_H

#include "core/core.h"

MODULE_SCOPE void XvClaimErrorOutput(void);
MODULE_SCOPE void XvWriteErrorOutput(Tcl_Obj *textPtr);

#endif
