#ifndef XUPVAR_VAR_ERROR_H
#define XUPVAR_VAR_ERROR_H

#include "common/site.h"
#include "common/stretch.h"
#include "link/element.h"

/* What an error such as 'can't read "a(k)": no such variable' is about, in the current frame. */
typedef struct VarError {
    const char *problem;  /* missing, element, array or scalar; else empty. */
    Tcl_Obj *fullNamePtr; /* As the message has it; held, or NULL. */
    Tcl_Obj *namePtr;     /* The same without an element's index. */

    /* If the name is a link. The target's name is held; NULL if no name leads to it. */
    Var *linkPtr;
    Site *linkSitePtr;
    Tcl_Obj *targetNamePtr;
    CallFrame *targetFramePtr; /* The global frame for a variable of any namespace. */
} VarError;

MODULE_SCOPE Text XvWordOfErrorCode(const Interp *iPtr, Tcl_Size index);
MODULE_SCOPE bool XvIsCoresError(const Interp *iPtr);
MODULE_SCOPE VarError XvReadVarError(Sites *sitesPtr, Elements *elementsPtr);
MODULE_SCOPE void XvFreeVarError(VarError *errorPtr);
MODULE_SCOPE Tcl_Obj *XvNewLinkNote(const VarError *errorPtr);

#endif
