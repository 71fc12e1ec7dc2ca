/* [upvar] and [uplevel] as they run under xupvar-diff, which counts their calls. */

#include "run/countedCmds.h"

#include "run/checkedCmds.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"

static void
CountCall(Checker *checkerPtr)
{
    bool isExact;

    XvCountCall(checkerPtr, XvSiteOf(checkerPtr->sitesPtr, checkerPtr->iPtr->cmdFramePtr, &isExact),
                false);
}

int
XvCountedUpvarObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    CountCall(((const Checking *)clientData)->checkerPtr);
    return XvUpvarObjCmd(NULL, interp, objc, objv);
}

int
XvNRCountedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc,
                         Tcl_Obj *const objv[])
{
    const Checking *checkingPtr = clientData;

    CountCall(checkingPtr->checkerPtr);
    return XvNRUplevelObjCmd(checkingPtr->evaluatorPtr, interp, objc, objv);
}

int
XvCountedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRCountedUplevelObjCmd, clientData, objc, objv);
}
