/* The words of [xupvar], when it is invoked and not compiled. */

#include "frame.h"
#include "link.h"

int
XvUpvarObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;

    (void)clientData;
    if (objc < 3) {
        Tcl_WrongNumArgs(interp, 1, objv, XV_UPVAR_USAGE);
        return TCL_ERROR;
    }

    /* Names come in pairs, so the count alone says whether there is a level. */
    const bool hasLevel = objc % 2 == 0;
    const int firstName = hasLevel ? 2 : 1;
    CallFrame *framePtr = XvRequireFrame(iPtr, hasLevel ? objv[1] : NULL);

    if (framePtr == NULL) {
        return TCL_ERROR;
    }
    return XvLinkPairs(iPtr, framePtr, objc - firstName, objv + firstName, 0);
}
