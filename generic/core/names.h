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

/* Whether a resolver supplied the command just found. The compiler does not share its name. */
static inline bool
IsFoundByResolver(const Interp *iPtr, const Command *cmdPtr)
{
    return (cmdPtr->flags & CMD_VIA_RESOLVER) != 0 && HasCommandResolver(iPtr);
}

/* Whether the compiler has to leave a command to be invoked, even if it could inline it. */
static inline bool
IsBarredFromInlining(const Command *cmdPtr)
{
    return (cmdPtr->flags & CMD_HAS_EXEC_TRACES) != 0
           || (cmdPtr->nsPtr->flags & NS_SUPPRESS_COMPILATION) != 0;
}

#endif
