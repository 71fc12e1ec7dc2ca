/* The words of [xupvar::backtrace] and [xupvar::tracebacks]. */

#include "commands/backtraceCmds.h"

#include "inspect/backtrace.h"
#include "inspect/traceback.h"

int
XvBacktraceObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    if (objc > 2 || (objc == 2 && strcmp(Tcl_GetString(objv[1]), "-error") != 0)) {
        Tcl_WrongNumArgs(interp, 1, objv, "?-error?");
        return TCL_ERROR;
    }

    const Traceback *tracebackPtr =
        XvRecorderIsOn(clientData) ? XvLatestTraceback(clientData) : NULL;

    if (objc == 1) {
        Snapshot *snapshotPtr = XvTakeSnapshot((Interp *)interp, true);

        Tcl_SetObjResult(interp, XvNewBacktrace(snapshotPtr, false));
        XvFreeSnapshot(snapshotPtr);
    } else if (tracebackPtr != NULL) {
        Tcl_SetObjResult(interp, XvNewBacktrace(tracebackPtr->snapshotPtr, !Tcl_IsSafe(interp)));
    }
    return TCL_OK;
}

int
XvTracebacksObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    int isOn;

    if (objc > 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "?on|off?");
        return TCL_ERROR;
    }
    if (objc == 2 && Tcl_GetBooleanFromObj(NULL, objv[1], &isOn) != TCL_OK) {
        return XV_ERROR(
            interp, Tcl_ObjPrintf("bad state \"%s\": must be on or off", Tcl_GetString(objv[1])),
            "XUPVAR", "STATE");
    }
    if (objc == 2) {
        XvSwitchRecorder(clientData, isOn != 0);
    }
    Tcl_SetObjResult(interp, Tcl_NewStringObj(XvRecorderIsOn(clientData) ? "on" : "off", -1));
    return TCL_OK;
}
