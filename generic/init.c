/*
 * Loading: check the core, register the commands.
 *
 * There is no unload procedure, so [unload] refuses: values, traces and
 * suspended coroutines keep pointers into the library.
 */

#include "attach.h"
#include "check/scan.h"
#include "core/check.h"
#include "register.h"
#include "state.h"
#include "xupvar.h"

int
Xupvar_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL || XvCheckCore(interp) != TCL_OK
        || XvRegisterCommands(interp) != TCL_OK) {
        return TCL_ERROR;
    }

    /* These are for the tools. One writes to a file, so a safe interpreter gets none. */
    if (!Tcl_IsSafe(interp)) {
        (void)CoreCreateCommand(interp, "::xupvar::run::attach", XvAttachObjCmd, NULL,
                                XvGetState(interp), NULL);
        (void)CoreCreateCommand(interp, "::xupvar::run::sourced", XvSourcedObjCmd, NULL,
                                XvGetState(interp), NULL);
        (void)CoreCreateCommand(interp, "::xupvar::run::scan", XvScanObjCmd, NULL, NULL, NULL);
    }
    return TCL_OK;
}

/* No command of a safe interpreter reaches past it. */
int
Xupvar_SafeInit(Tcl_Interp *interp)
{
    return Xupvar_Init(interp);
}
