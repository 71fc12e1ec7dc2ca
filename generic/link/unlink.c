/* Breaks links by name. */

#include "link/unlink.h"

#include "link/link.h"

/* Breaks all of the links, or none. */
int
XvUnlink(Interp *iPtr, Elements *elementsPtr, Tcl_Size count, Tcl_Obj *const names[])
{
    Var **links = (Var **)ckalloc((size_t)count * sizeof(Var *));

    for (Tcl_Size i = 0; i < count; i++) {
        links[i] = XvFindLink(iPtr, names[i]);
        if (links[i] == NULL) {
            ckfree(links);
            return XV_ERROR(PublicInterp(iPtr),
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
            XvRetireIfUnusedProxy(elementsPtr, targetPtr);
        }
    }
    for (Tcl_Size i = 0; i < count; i++) {
        XvReleaseVar(links[i]);
    }
    ckfree(links);
    return TCL_OK;
}
