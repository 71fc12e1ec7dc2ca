/* The words of the commands on existing links and frames, and of [xupvar::element]. */

#include "commands/linkCmds.h"

#include "core/frame.h"
#include "inspect/describe.h"
#include "link/unlink.h"

static int
Usage(Tcl_Interp *interp, Tcl_Obj *const objv[], const char *words)
{
    Tcl_WrongNumArgs(interp, 1, objv, words);
    return TCL_ERROR;
}

/* NULL stands for an error that is already in the interpreter. */
static int
Answer(Tcl_Interp *interp, Tcl_Obj *resultPtr)
{
    if (resultPtr == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, resultPtr);
    return TCL_OK;
}

int
XvTargetObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return objc != 2 ? Usage(interp, objv, "varName")
                     : Answer(interp, XvDescribeTarget((Interp *)interp, clientData, objv[1]));
}

int
XvLinksObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;

    if (objc > 2) {
        return Usage(interp, objv, "?level?");
    }

    const CallFrame *framePtr = objc == 2 ? XvNamedFrame(iPtr, objv[1]) : iPtr->varFramePtr;

    return framePtr == NULL ? TCL_ERROR
                            : Answer(interp, XvDescribeLinks(iPtr, clientData, framePtr));
}

int
XvFramesObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return objc != 1 ? Usage(interp, objv, NULL)
                     : Answer(interp, XvDescribeFrames((Interp *)interp, clientData));
}

int
XvUnlinkObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return objc < 2 ? Usage(interp, objv, "varName ?varName ...?")
                    : XvUnlink((Interp *)interp, clientData, objc - 1, objv + 1);
}

int
XvElementObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    if (objc != 5) {
        return Usage(interp, objv, "level arrayName index myVar");
    }

    CallFrame *framePtr = XvNamedFrame((Interp *)interp, objv[1]);

    return framePtr == NULL ? TCL_ERROR
                            : XvLinkElement(clientData, framePtr, objv[2], objv[3], objv[4]);
}
