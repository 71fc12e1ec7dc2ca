/*
 * Loading: check the core, register the commands.
 *
 * There is no unload procedure, so [unload] refuses: bytecode, traces and
 * suspended coroutines keep pointers into the library.
 */

#include "xupvarInt.h"

static const struct {
    const char *name;
    CommandProcs procs;
} commands[] = {
    {"::xupvar", {XvUpvarObjCmd, NULL, XvCompileUpvar}},
    {"::xuplevel", {XvUplevelObjCmd, XvNRUplevelObjCmd, NULL}},
    {"::xupvar::install", {XvInstallObjCmd, NULL, NULL}},
    {"::xupvar::uninstall", {XvUninstallObjCmd, NULL, NULL}},
    {"::xupvar::cache", {XvCacheObjCmd, NULL, NULL}},
    {"::xupvar::target", {XvTargetObjCmd, NULL, NULL}},
    {"::xupvar::links", {XvLinksObjCmd, NULL, NULL}},
    {"::xupvar::frames", {XvFramesObjCmd, NULL, NULL}},
    {"::xupvar::unlink", {XvUnlinkObjCmd, NULL, NULL}},
    {"::xupvar::element", {XvElementObjCmd, NULL, NULL}},
    {"::xupvar::tcl7.3::upvar", {XvUpvar73ObjCmd, NULL, NULL}},
    {"::xupvar::tcl8.4::upvar", {XvUpvar84ObjCmd, NULL, NULL}},
};

/* Creates one command, and exports it unless it is global. */
static int
Register(Tcl_Interp *interp, const char *name, const CommandProcs *procsPtr)
{
    Tcl_Command token = Tcl_NRCreateCommand(interp, name, procsPtr->objProc, procsPtr->nreProc,
                                            XvGetState(interp), NULL);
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
Xupvar_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL || XvCheckCore(interp) != TCL_OK) {
        return TCL_ERROR;
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (Register(interp, commands[i].name, &commands[i].procs) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    return Tcl_PkgProvideEx(interp, PACKAGE_NAME, PACKAGE_VERSION, &xvStubs);
}

/* No command reaches past its own interpreter. */
int
Xupvar_SafeInit(Tcl_Interp *interp)
{
    return Xupvar_Init(interp);
}
