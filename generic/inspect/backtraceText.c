/*
 * A traceback as the tools print it. The same two scripts do that for them and for the package,
 * which has them built in. They run in an interpreter of their own, whatever state the caller's is
 * in.
 */

#include "inspect/backtraceText.h"

/* The build makes this of text.tcl and traceback.tcl, with a string for each line. */
static const char script[] =
#include "tracebackScript.inc"
    ;

/* Takes a new dict, as XvNewBriefTraceback makes it. */
int
XvReturnText(Tcl_Interp *interp, Tcl_Obj *tracebackPtr)
{
    if (TclInExit()) {
        Tcl_DecrRefCount(tracebackPtr);
        return XV_ERROR(interp,
                        Tcl_NewStringObj("can't word a traceback while the process exits", -1),
                        "XUPVAR", "TEXT");
    }

    Tcl_Interp *helper = Tcl_CreateInterp();
    Tcl_Obj *const words[] = {Tcl_NewStringObj("traceback::joined", -1), tracebackPtr};
    Tcl_Obj *commandPtr = Tcl_NewListObj(COUNT_OF(words), words);

    /* Paths are given from the working folder, which is none of a safe interpreter's business. */
    if (Tcl_IsSafe(interp)) {
        (void)Tcl_DeleteCommand(helper, "pwd");
    }
    Tcl_IncrRefCount(commandPtr);

    const bool hasWorked = Tcl_EvalEx(helper, script, -1, 0) == TCL_OK
                           && Tcl_EvalObjEx(helper, commandPtr, 0) == TCL_OK;
    Tcl_Obj *textPtr = Tcl_NewStringObj(Tcl_GetString(Tcl_GetObjResult(helper)), -1);

    Tcl_DecrRefCount(commandPtr);
    Tcl_DeleteInterp(helper);
    if (!hasWorked) {
        return XV_ERROR(interp, textPtr, "XUPVAR", "TEXT");
    }
    Tcl_SetObjResult(interp, textPtr);
    return TCL_OK;
}
