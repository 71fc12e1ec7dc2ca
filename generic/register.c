/* Creates the commands that every interpreter gets, and provides the package. */

#include "register.h"

#include "api.h"
#include "commands/backtraceCmds.h"
#include "commands/cacheCmd.h"
#include "commands/linkCmds.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"
#include "core/assocKeys.h"
#include "core/builtins.h"
#include "state.h"

/* Its value tells which copy of the package an interpreter's commands belong to. */
static const char ownerKey[] = "xupvar owner";

bool
XvAnotherCopyHasRegistered(Tcl_Interp *interp)
{
    const void *ownerPtr = Tcl_GetAssocData(interp, ownerKey, NULL);

    return ownerPtr != NULL && ownerPtr != &xvAssocKeys;
}

/* Creates one command, and exports it unless it is global. */
static int
Register(Tcl_Interp *interp, const char *name, const CommandProcs *procsPtr, void *clientData)
{
    Tcl_Command token =
        CoreCreateCommand(interp, name, procsPtr->objProc, procsPtr->nreProc, clientData, NULL);
    Command *cmdPtr = (Command *)token;

    if (cmdPtr == NULL) {
        return XV_ERROR(interp, Tcl_ObjPrintf("can't create command \"%s\"", name), "XUPVAR",
                        "LOAD");
    }
    cmdPtr->compileProc = procsPtr->compileProc;
    if (cmdPtr->nsPtr == ((Interp *)interp)->globalNsPtr) {
        return TCL_OK;
    }
    return Tcl_Export(interp, (Tcl_Namespace *)cmdPtr->nsPtr, Tcl_GetCommandName(interp, token), 0);
}

int
XvRegisterCommands(Tcl_Interp *interp)
{
    State *statePtr = XvGetState(interp);

    /* Scripts can tell a compiled command from an invoked one, so the core's compiler decides. */
    CompileProc *compileUplevel = xvBuiltins.uplevel.compileProc != NULL ? XvCompileUplevel : NULL;
    const struct {
        const char *name;
        CommandProcs procs;
        void *clientData;
    } commands[] = {
        {"::xupvar", {XvUpvarObjCmd, NULL, xvBuiltins.upvar.compileProc}, NULL},
        {"::xuplevel", {XvUplevelObjCmd, XvNRUplevelObjCmd, compileUplevel}, &statePtr->evaluator},
        {"::xupvar::install", {.objProc = XvInstallObjCmd}, &statePtr->installer},
        {"::xupvar::uninstall", {.objProc = XvUninstallObjCmd}, &statePtr->installer},
        {"::xupvar::cache", {.objProc = XvCacheObjCmd}, &statePtr->evaluator.cache},
        {"::xupvar::target", {.objProc = XvTargetObjCmd}, statePtr->elementsPtr},
        {"::xupvar::links", {.objProc = XvLinksObjCmd}, statePtr->elementsPtr},
        {"::xupvar::frames", {.objProc = XvFramesObjCmd}, statePtr->elementsPtr},
        {"::xupvar::backtrace", {.objProc = XvBacktraceObjCmd}, statePtr->recorderPtr},
        {"::xupvar::tracebacks", {.objProc = XvTracebacksObjCmd}, statePtr->recorderPtr},
        {"::xupvar::unlink", {.objProc = XvUnlinkObjCmd}, statePtr->elementsPtr},
        {"::xupvar::element", {.objProc = XvElementObjCmd}, statePtr->elementsPtr},
        {"::xupvar::tcl7.3::upvar", {.objProc = XvUpvar73ObjCmd}, NULL},
        {"::xupvar::tcl8.4::upvar", {.objProc = XvUpvar84ObjCmd}, NULL},
    };

    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (Register(interp, commands[i].name, &commands[i].procs, commands[i].clientData)
            != TCL_OK) {
            return TCL_ERROR;
        }
    }
    Tcl_SetAssocData(interp, ownerKey, NULL, &xvAssocKeys);
    return Tcl_PkgProvideEx(interp, PACKAGE_NAME, PACKAGE_VERSION, &xvStubs);
}
