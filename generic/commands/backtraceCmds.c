/* The words of [xupvar::backtrace] and [xupvar::tracebacks]. */

#include "commands/backtraceCmds.h"

#include "inspect/backtrace.h"
#include "inspect/backtraceText.h"
#include "inspect/fields.h"
#include "inspect/recorder.h"

static int
ReturnRunningCommands(Interp *iPtr, bool asText)
{
    Snapshot *snapshotPtr = XvTakeSnapshot(iPtr, true);
    int result = TCL_OK;

    if (asText) {
        Tcl_Obj *dictPtr = Tcl_NewObj();

        AddField(dictPtr, "steps", XvNewBriefBacktrace(iPtr, snapshotPtr, SIZE_MAX, false));
        result = XvReturnText(PublicInterp(iPtr), dictPtr);
    } else {
        Tcl_SetObjResult(PublicInterp(iPtr), XvNewBacktrace(iPtr, snapshotPtr, false));
    }
    XvFreeSnapshot(snapshotPtr);
    return result;
}

/* Reading its files may run scripts, and so the traceback is held. */
static int
ReturnLatestError(Interp *iPtr, const Recorder *recorderPtr, bool asText)
{
    Traceback *tracebackPtr = NULL;
    int result = TCL_OK;

    XvAssignTraceback(&tracebackPtr,
                      XvRecorderIsOn(recorderPtr) ? XvLatestTraceback(recorderPtr) : NULL);
    if (tracebackPtr != NULL && asText) {
        result = XvReturnText(PublicInterp(iPtr), XvNewBriefTraceback(iPtr, tracebackPtr));
    } else if (tracebackPtr != NULL) {
        Tcl_SetObjResult(PublicInterp(iPtr), XvNewBacktrace(iPtr, tracebackPtr->snapshotPtr, true));
    }
    XvAssignTraceback(&tracebackPtr, NULL);
    return result;
}

int
XvBacktraceObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    bool isOfError = false, asText = false;

    for (WordCount i = 1; i < objc; i++) {
        const char *option = Tcl_GetString(objv[i]);
        bool *flagPtr = strcmp(option, "-error") == 0  ? &isOfError
                        : strcmp(option, "-text") == 0 ? &asText
                                                       : NULL;

        if (flagPtr == NULL || *flagPtr) {
            Tcl_WrongNumArgs(interp, 1, objv, "?-error? ?-text?");
            return TCL_ERROR;
        }
        *flagPtr = true;
    }
    return isOfError ? ReturnLatestError((Interp *)interp, clientData, asText)
                     : ReturnRunningCommands((Interp *)interp, asText);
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
