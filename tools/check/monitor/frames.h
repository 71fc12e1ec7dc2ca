#ifndef XUPVAR_FRAMES_H
#define XUPVAR_FRAMES_H

#include "check/model/stretch.h"

MODULE_SCOPE Var *XvFindInTable(TclVarHashTable *tablePtr, Text name);
MODULE_SCOPE Var *XvOwnVar(const CallFrame *framePtr, Text name);
MODULE_SCOPE Var *XvPeekVar(const CallFrame *framePtr, Text name);
MODULE_SCOPE Command *XvCommandIn(const CallFrame *framePtr, Text name);
MODULE_SCOPE const CmdFrame *XvCallOf(const Interp *iPtr, const CallFrame *calleePtr);
MODULE_SCOPE void XvAddFrame(Tcl_Obj *dictPtr, const char *key, const CallFrame *framePtr,
                             Text text);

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

/* Tells one pair of procedures from another, for the variant of a fact. */
static inline size_t
VariantOfFrames(const CallFrame *onePtr, const CallFrame *otherPtr)
{
    return (size_t)(uintptr_t)onePtr->procPtr * 2 + (size_t)(uintptr_t)otherPtr->procPtr * 62;
}

#endif
