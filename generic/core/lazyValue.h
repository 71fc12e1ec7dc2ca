/* Values whose text is made on demand, from a source that they do not own. */

#ifndef XUPVAR_LAZY_VALUE_H
#define XUPVAR_LAZY_VALUE_H

#include "core/core.h"

static inline Tcl_Obj *
NewLazyObj(const Tcl_ObjType *typePtr, void *sourcePtr)
{
    Tcl_Obj *objPtr = Tcl_NewObj();

    Tcl_InvalidateStringRep(objPtr);
    objPtr->typePtr = typePtr;
    objPtr->internalRep.twoPtrValue.ptr1 = sourcePtr;
    return objPtr;
}

/* Gives an object that has no text a copy of another's. */
static inline void
CopyText(Tcl_Obj *fromPtr, Tcl_Obj *toPtr)
{
    const char *text = Tcl_GetStringFromObj(fromPtr, &toPtr->length);
    const size_t size = (size_t)toPtr->length + 1;

    toPtr->bytes = memcpy(ckalloc(size), text, size);
}

/* Before its source goes, a lazy value that somebody else has kept becomes plain text. */
static inline void
FreezeIfShared(Tcl_Obj *objPtr, const Tcl_ObjType *typePtr)
{
    if (objPtr->typePtr == typePtr && Tcl_IsShared(objPtr)) {
        (void)Tcl_GetString(objPtr);
        DropInternalRep(objPtr);
    }
}

#endif
