#ifndef XUPVAR_NAMES_H
#define XUPVAR_NAMES_H

#include "core/core.h"

MODULE_SCOPE Command *XvFindCommand(Interp *iPtr, const char *name);
MODULE_SCOPE void XvRefreshCommandName(Interp *iPtr, Tcl_Obj *namePtr, const Command *cmdPtr);

static inline bool
HasCommandResolver(const Interp *iPtr)
{
    return iPtr->resolverPtr != NULL || iPtr->varFramePtr->nsPtr->cmdResProc != NULL;
}

#endif
