/* The words of [xupvar] when it is invoked, and of [upvar] by the manuals of Tcl 7.3 and 8.4. */

#include "commands/upvarCmd.h"

#include "core/frame.h"
#include "link/link.h"

#define USAGE "?level? otherVar localVar ?otherVar localVar ...?"

int
XvUpvarObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;

    (void)clientData;
    if (objc < 3) {
        Tcl_WrongNumArgs(interp, 1, objv, USAGE);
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

/* In 7.3 and 8.4, the first character says whether there is a level, and not the count of words. */
static int
LinkByOldRules(Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[], int flags)
{
    Interp *iPtr = (Interp *)interp;
    const char *first = objc > 1 ? Tcl_GetString(objv[1]) : "";
    const bool hasLevel = first[0] == '#' || IsDigit(first[0]);
    const int firstName = hasLevel ? 2 : 1;
    const WordCount count = objc - firstName;

    if (count < 2 || count % 2 != 0) {
        Tcl_WrongNumArgs(interp, 1, objv, USAGE);
        return TCL_ERROR;
    }

    CallFrame *framePtr = hasLevel ? XvNamedFrame(iPtr, objv[1]) : XvRequireFrame(iPtr, NULL);

    return framePtr == NULL ? TCL_ERROR
                            : XvLinkPairs(iPtr, framePtr, count, objv + firstName, flags);
}

int
XvUpvar73ObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    if (!FrameHasLocals(((Interp *)interp)->varFramePtr)) {
        return XV_ERROR(interp, Tcl_NewStringObj("upvar can only be used inside a procedure", -1),
                        "XUPVAR", "NOTPROC");
    }
    return LinkByOldRules(interp, objc, objv, 0);
}

int
XvUpvar84ObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    return LinkByOldRules(interp, objc, objv, LINK_ANY_NAME);
}
