/* The public C API and its stubs table. */

#include "api.h"

#include "core/frame.h"
#include "inspect/describe.h"
#include "link/link.h"
#include "link/unlink.h"
#include "state.h"

/* Arguments may come with a count of zero, as with Tcl_EvalObjEx; they are then freed. */
static void
HoldArguments(size_t count, Tcl_Obj *const arguments[])
{
    for (size_t i = 0; i < count; i++) {
        if (arguments[i] != NULL) {
            Tcl_IncrRefCount(arguments[i]);
        }
    }
}

static void
ReleaseArguments(size_t count, Tcl_Obj *const arguments[])
{
    for (size_t i = 0; i < count; i++) {
        if (arguments[i] != NULL) {
            Tcl_DecrRefCount(arguments[i]);
        }
    }
}

int
Xupvar_UpVar(Tcl_Interp *interp, const char *frameName, const char *sourceName,
             const char *destName, int flags)
{
    return Xupvar_UpVar2(interp, frameName, sourceName, NULL, destName, flags);
}

int
Xupvar_UpVar2(Tcl_Interp *interp, const char *frameName, const char *name1, const char *name2,
              const char *destName, int flags)
{
    Interp *iPtr = (Interp *)interp;
    CallFrame *framePtr = XvFrameFromString(iPtr, frameName);

    if (framePtr == NULL) {
        return TCL_ERROR;
    }

    Tcl_Obj *const names[] = {NewHeldString(name1), NewHeldString(destName)};
    const int result = XvLink(iPtr, framePtr, names[0], name2, names[1], flags & LINK_SCOPE_FLAGS);

    ReleaseArguments(COUNT_OF(names), names);
    return result;
}

int
Xupvar_ObjUpVar2(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *name1Ptr, Tcl_Obj *name2Ptr,
                 Tcl_Obj *destNamePtr, int flags)
{
    Tcl_Obj *const arguments[] = {levelPtr, name1Ptr, name2Ptr, destNamePtr};
    Interp *iPtr = (Interp *)interp;
    int result = TCL_ERROR;

    HoldArguments(COUNT_OF(arguments), arguments);
    CallFrame *framePtr = XvFrameFromString(iPtr, levelPtr == NULL ? "1" : Tcl_GetString(levelPtr));

    if (framePtr != NULL) {
        result = XvLink(iPtr, framePtr, name1Ptr, name2Ptr == NULL ? NULL : Tcl_GetString(name2Ptr),
                        destNamePtr, flags & LINK_SCOPE_FLAGS);
    }
    ReleaseArguments(COUNT_OF(arguments), arguments);
    return result;
}

int
Xupvar_NRUpLevel(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *scriptPtr)
{
    Tcl_Obj *const arguments[] = {levelPtr, scriptPtr};
    Interp *iPtr = (Interp *)interp;
    int result = TCL_ERROR;

    HoldArguments(COUNT_OF(arguments), arguments);
    CallFrame *framePtr = XvRequireFrame(iPtr, levelPtr);

    if (framePtr != NULL) {
        result = XvNREvalPlainly(iPtr, framePtr, scriptPtr);
    }
    ReleaseArguments(COUNT_OF(arguments), arguments);
    return result;
}

int
Xupvar_UpLevel(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *scriptPtr)
{
    NRE_callback *rootPtr = TOP_CB(interp);

    return TclNRRunCallbacks(interp, Xupvar_NRUpLevel(interp, levelPtr, scriptPtr), rootPtr);
}

Tcl_Obj *
Xupvar_Target(Tcl_Interp *interp, Tcl_Obj *varNamePtr)
{
    Tcl_IncrRefCount(varNamePtr);
    Tcl_Obj *targetPtr =
        XvDescribeTarget((Interp *)interp, XvGetState(interp)->elementsPtr, varNamePtr);
    Tcl_DecrRefCount(varNamePtr);
    return targetPtr;
}

int
Xupvar_Unlink(Tcl_Interp *interp, Tcl_Obj *varNamePtr)
{
    Tcl_IncrRefCount(varNamePtr);
    const int result = XvUnlink((Interp *)interp, XvGetState(interp)->elementsPtr, 1, &varNamePtr);
    Tcl_DecrRefCount(varNamePtr);
    return result;
}

const XupvarStubs xvStubs = {
    .magic = XUPVAR_STUBS_MAGIC,
    .revision = XUPVAR_STUBS_REVISION,
    .upVar = Xupvar_UpVar,
    .upVar2 = Xupvar_UpVar2,
    .objUpVar2 = Xupvar_ObjUpVar2,
    .upLevel = Xupvar_UpLevel,
    .nrUpLevel = Xupvar_NRUpLevel,
    .target = Xupvar_Target,
    .unlinkVar = Xupvar_Unlink,
};
