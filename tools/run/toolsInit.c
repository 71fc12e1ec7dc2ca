/*
 * Loads the tools' library: the whole package, and the commands that only the tools call. This file
 * takes the place of generic/init.c, so a program sees the package under its usual name.
 */

#include "check/model/walkCmd.h"
#include "core/check.h"
#include "register.h"
#include "run/attach.h"
#include "state.h"
#include "xupvar.h"

static int
CheckCore(Tcl_Interp *interp)
{
    return Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL ? TCL_ERROR : XvCheckCore(interp);
}

/* The commands replace those of a plain copy of the package, which could not watch the program. */
int
Xupvar_Init(Tcl_Interp *interp)
{
    if (CheckCore(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    if (XvAnotherCopyHasRegistered(interp)
        && Tcl_FindCommand(interp, "::xupvar::run::attach", NULL, 0) != NULL) {
        return TCL_OK;
    }
    if (XvRegisterCommands(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    if (Tcl_IsSafe(interp)) {
        return TCL_OK; /* Attaching writes to a file. */
    }
    (void)CoreCreateCommand(interp, "::xupvar::run::attach", XvAttachObjCmd, NULL,
                            XvGetState(interp), NULL);
    (void)CoreCreateCommand(interp, "::xupvar::run::walk", XvWalkObjCmd, NULL, NULL, NULL);
    return TCL_OK;
}

int
Xupvar_SafeInit(Tcl_Interp *interp)
{
    if (CheckCore(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    return XvAnotherCopyHasRegistered(interp) ? TCL_OK : XvRegisterCommands(interp);
}
