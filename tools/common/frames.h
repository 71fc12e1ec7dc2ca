#ifndef XUPVAR_FRAMES_H
#define XUPVAR_FRAMES_H

#include "common/stretch.h"

MODULE_SCOPE Var *XvFindInTable(TclVarHashTable *tablePtr, Text name);
MODULE_SCOPE Var *XvOwnVar(const CallFrame *framePtr, Text name);
MODULE_SCOPE Var *XvPeekVar(const CallFrame *framePtr, Text name);
MODULE_SCOPE Command *XvCommandIn(const CallFrame *framePtr, Text name);
MODULE_SCOPE const CmdFrame *XvCallOf(const Interp *iPtr, const CallFrame *calleePtr);

/* NULL unless the name is that of a scalar or an element that is set. */
static inline Tcl_Obj *
PeekValue(const CallFrame *framePtr, Text name)
{
    const Var *varPtr = XvPeekVar(framePtr, name);

    return varPtr != NULL && TclIsVarScalar(varPtr) ? varPtr->value.objPtr : NULL;
}

static inline bool
ShareVariables(const CallFrame *onePtr, const CallFrame *otherPtr)
{
    return onePtr == otherPtr
           || (!FrameHasLocals(onePtr) && !FrameHasLocals(otherPtr)
               && onePtr->nsPtr == otherPtr->nsPtr);
}

#endif
