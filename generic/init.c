/*
 * Loading: check the core, register the commands.
 *
 * There is no unload procedure, so [unload] refuses: values, traces and
 * suspended coroutines keep pointers into the library.
 */

#include "core/check.h"
#include "register.h"
#include "xupvar.h"

int
Xupvar_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL || XvCheckCore(interp) != TCL_OK) {
        return TCL_ERROR;
    }

    /* The copy that came first may have links and settings, or be that of the tools. It stays. */
    return XvAnotherCopyHasRegistered(interp) ? TCL_OK : XvRegisterCommands(interp);
}

/* No command of a safe interpreter reaches past it. */
int
Xupvar_SafeInit(Tcl_Interp *interp)
{
    return Xupvar_Init(interp);
}
