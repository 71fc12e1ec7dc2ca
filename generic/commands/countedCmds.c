/* [upvar] and [uplevel] as they run under xupvar-diff, which counts their calls. */

#include "commands/countedCmds.h"

#include "commands/checkedCmds.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"

int
XvCountedUpvarObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    (void)XvCountCall(((const Checking *)clientData)->checkerPtr);
    return XvUpvarObjCmd(NULL, interp, objc, objv);
}

int
XvNRCountedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc,
                         Tcl_Obj *const objv[])
{
    const Checking *checkingPtr = clientData;

    (void)XvCountCall(checkingPtr->checkerPtr);
    return XvNRUplevelObjCmd(checkingPtr->evaluatorPtr, interp, objc, objv);
}

int
XvCountedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRCountedUplevelObjCmd, clientData, objc, objv);
}
