/* Looks up plain names as the core does, without its allocations. */

#ifndef XUPVAR_NAMES_H
#define XUPVAR_NAMES_H

#include "core/core.h"

MODULE_SCOPE Namespace *XvWalkFromGlobal(const Interp *iPtr, char *name, char **tailPtr);
MODULE_SCOPE Command *XvFindCommand(Interp *iPtr, char *name);
MODULE_SCOPE void XvRefreshCommandName(Interp *iPtr, Tcl_Obj *namePtr, const Command *cmdPtr);

static inline bool
HasCommandResolver(const Interp *iPtr)
{
    return iPtr->resolverPtr != NULL || iPtr->varFramePtr->nsPtr->cmdResProc != NULL;
}

/* Of the command that XvFindCommand has just found. The compiler does not share such a name. */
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
