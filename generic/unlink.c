/* [xupvar::unlink]. */

#include "element.h"
#include "link.h"

/* Breaks all of the links, or none. */
int
XvUnlink(State *statePtr, Tcl_Size count, Tcl_Obj *const names[])
{
    Var **links = (Var **)ckalloc((size_t)count * sizeof(Var *));

    for (Tcl_Size i = 0; i < count; i++) {
        links[i] = XvFindLink(statePtr->iPtr, names[i]);
        if (links[i] == NULL) {
            ckfree(links);
            return XV_ERROR(PublicInterp(statePtr->iPtr),
                            Tcl_ObjPrintf("can't unlink \"%s\": variable is not a link",
                                          Tcl_GetString(names[i])),
                            "XUPVAR", "NOTLINK");
        }
    }

    /* A link may be named twice, or be the target of another, so all are held to the end. */
    for (Tcl_Size i = 0; i < count; i++) {
        XvHoldVar(links[i]);
    }
    for (Tcl_Size i = 0; i < count; i++) {
        if (TclIsVarLink(links[i])) {
            const Var *targetPtr = links[i]->value.linkPtr;

            XvBreakLink(links[i]);
            XvRetireIfUnusedProxy(statePtr, targetPtr);
        }
    }
    for (Tcl_Size i = 0; i < count; i++) {
        XvReleaseVar(links[i]);
    }
    ckfree(links);
    return TCL_OK;
}

int
XvUnlinkObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc < 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "varName ?varName ...?");
        return TCL_ERROR;
    }
    return XvUnlink(clientData, objc - 1, objv + 1);
}
