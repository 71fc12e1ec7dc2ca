#ifndef XUPVAR_KEPT_CALL_H
#define XUPVAR_KEPT_CALL_H

#include "eval/split.h"

typedef struct KeptCall {
    Tcl_Obj *contextPtr; /* The empty script, compiled where the call was made. */
    Tcl_Size count;
    Tcl_Obj *words[];
} KeptCall;

MODULE_SCOPE const Tcl_ObjType xvKeptCallType;

MODULE_SCOPE void XvKeepCall(Interp *iPtr, Tcl_Obj *scriptPtr, const Split *splitPtr,
                             Tcl_Obj **lastContextPtr);

/* Returns a script's call, for as long as the core would run its code again; else NULL. */
static inline const KeptCall *
CurrentCallOf(const Interp *iPtr, const Tcl_Obj *scriptPtr)
{
    const KeptCall *callPtr = scriptPtr->internalRep.twoPtrValue.ptr1;

    return scriptPtr->typePtr == &xvKeptCallType
                   && CodeFitsFrame(iPtr, ByteCodeOf(callPtr->contextPtr))
               ? callPtr
               : NULL;
}

#endif
