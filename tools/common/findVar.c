/* Looks for variables in any frame, and creates none. */

#include "common/findVar.h"

/* The name without an element's index, held. */
Tcl_Obj *
XvNewBaseName(Tcl_Obj *namePtr)
{
    const char *name = Tcl_GetString(namePtr);
    Tcl_Obj *basePtr = XvLooksLikeElement(name, namePtr->length)
                           ? Tcl_NewStringObj(name, (Tcl_Size)(strchr(name, '(') - name))
                           : namePtr;

    Tcl_IncrRefCount(basePtr);
    return basePtr;
}

/* As XvFindVar, in any frame; also gives the array of an element. */
Var *
XvFindVarIn(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *namePtr, Var **arrayPtrPtr)
{
    CallFrame *currentPtr = iPtr->varFramePtr;

    iPtr->varFramePtr = framePtr;
    Var *varPtr =
        TclObjLookupVar(PublicInterp(iPtr), namePtr, NULL, 0, "access", 0, 0, arrayPtrPtr);
    iPtr->varFramePtr = currentPtr;
    return varPtr;
}
