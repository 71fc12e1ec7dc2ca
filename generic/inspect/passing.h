#ifndef XUPVAR_PASSING_H
#define XUPVAR_PASSING_H

#include "core/core.h"

MODULE_SCOPE bool XvOnlyPassesAlong(Interp *iPtr, const CallFrame *framePtr,
                                    const Tcl_Obj *valuePtr);

/* The very object, since equal text may be chance. */
static inline bool
IsArgumentOf(const CallFrame *framePtr, const Tcl_Obj *valuePtr)
{
    const bool hasTwoWordName =
        (framePtr->isProcCallFrame & (FRAME_IS_METHOD | FRAME_IS_LAMBDA)) != 0;

    for (Tcl_Size i = hasTwoWordName ? 2 : 1; i < framePtr->objc && FrameHasLocals(framePtr); i++) {
        if (framePtr->objv[i] == valuePtr) {
            return true;
        }
    }
    return false;
}

#endif
