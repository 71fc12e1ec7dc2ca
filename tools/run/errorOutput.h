#ifndef XUPVAR_ERROR_OUTPUT_H
#define XUPVAR_ERROR_OUTPUT_H

#include "core/core.h"

MODULE_SCOPE void XvClaimErrorOutput(void);
MODULE_SCOPE int XvOpenErrorOutput(void);
MODULE_SCOPE void XvWriteErrorOutput(int descriptor, Tcl_Obj *textPtr);
MODULE_SCOPE void XvCloseErrorOutput(int descriptor);

#endif
