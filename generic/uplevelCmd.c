/* The words of [xuplevel]. */

#include "frame.h"

static int
WrongNumArgs(Tcl_Interp *interp, Tcl_Obj *const objv[])
{
    Tcl_WrongNumArgs(interp, 1, objv, "?level? command ?arg ...?");
    return TCL_ERROR;
}

/* A pure list of several words is no level, and asking whether it is would give it a string. */
static bool
IsPureCommand(Tcl_Interp *interp, Tcl_Obj *wordPtr)
{
    Tcl_Size length;

    return wordPtr->bytes == NULL && Tcl_ListObjLength(interp, wordPtr, &length) == TCL_OK
           && length > 1;
}

int
XvNRUplevelObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;
    CallFrame *framePtr;
    int firstWord = 1;

    if (objc < 2) {
        return WrongNumArgs(interp, objv);
    }
    if (objc == 2 && IsPureCommand(interp, objv[1])) {
        /* At the top level this fails with the errorCode of the C API, as the core does. */
        framePtr = iPtr->varFramePtr->callerVarPtr;
        if (framePtr == NULL) {
            framePtr = XvFrameFromString(iPtr, "1");
        }
    } else {
        const Level level = XvParseLevel(objv[1]);

        framePtr = XvGetFrame(iPtr, level, objv[1]);
        firstWord = level.kind == LEVEL_NONE ? 1 : 2;
    }
    if (framePtr == NULL) {
        return TCL_ERROR;
    }
    if (firstWord == objc) {
        return WrongNumArgs(interp, objv);
    }
    return XvNREvalInFrame(clientData, framePtr, objc - firstWord, objv + firstWord);
}

int
XvUplevelObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return Tcl_NRCallObjProc(interp, XvNRUplevelObjCmd, clientData, objc, objv);
}
