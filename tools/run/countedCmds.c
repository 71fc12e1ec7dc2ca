/* [upvar] and [uplevel] as they run under xupvar-diff, which counts their calls. */

#include "run/countedCmds.h"

#include "run/attachment.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"

static void
CountCall(Monitor *monitorPtr)
{
    bool isExact;

    XvCountCall(monitorPtr, XvSiteOf(monitorPtr->sitesPtr, monitorPtr->iPtr->cmdFramePtr, &isExact),
                false);
}

int
XvCountedUpvarObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    CountCall(((const Attachment *)clientData)->monitorPtr);
    return XvUpvarObjCmd(NULL, interp, objc, objv);
}

int
XvNRCountedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc,
                         Tcl_Obj *const objv[])
{
    const Attachment *attachmentPtr = clientData;

    CountCall(attachmentPtr->monitorPtr);
    return XvNRUplevelObjCmd(attachmentPtr->evaluatorPtr, interp, objc, objv);
}

int
XvCountedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRCountedUplevelObjCmd, clientData, objc, objv);
}
