/* A client of the C API, through the stubs of the package. */

#define USE_XUPVAR_STUBS

#include "xupvar.h"

#include <string.h>

DLLEXPORT int Client_Init(Tcl_Interp *interp);

static int
Usage(Tcl_Interp *interp, Tcl_Obj *const objv[], const char *words)
{
    Tcl_WrongNumArgs(interp, 1, objv, words);
    return TCL_ERROR;
}

/* With the words of testupvar in Tcl's test shell. The client data names the function. */
static int
UpvarCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 5 && objc != 6) {
        return Usage(interp, objv, "level name ?name2? dest scope");
    }

    const char *level = Tcl_GetString(objv[1]);
    const char *name = Tcl_GetString(objv[2]);
    const char *index = objc == 6 && Tcl_GetCharLength(objv[3]) > 0 ? Tcl_GetString(objv[3]) : NULL;
    const char *dest = Tcl_GetString(objv[objc - 2]);
    const char *scope = Tcl_GetString(objv[objc - 1]);
    const int flags = (strstr(scope, "global") != NULL ? TCL_GLOBAL_ONLY : 0)
                      | (strstr(scope, "namespace") != NULL ? TCL_NAMESPACE_ONLY : 0);

    if (strcmp(clientData, "core") == 0) {
        return objc == 5 ? Tcl_UpVar(interp, level, name, dest, flags)
                         : Tcl_UpVar2(interp, level, name, index, dest, flags);
    }
    if (strcmp(clientData, "object") == 0) {
        return Xupvar_ObjUpVar2(interp, strcmp(level, "NULL") == 0 ? NULL : objv[1],
                                Tcl_NewStringObj(name, -1), index == NULL ? NULL : objv[3],
                                Tcl_NewStringObj(dest, -1), flags);
    }
    return objc == 5 ? Xupvar_UpVar(interp, level, name, dest, flags)
                     : Xupvar_UpVar2(interp, level, name, index, dest, flags);
}

static int
UplevelCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    if (objc != 2 && objc != 3) {
        return Usage(interp, objv, "?level? script");
    }
    return Xupvar_UpLevel(interp, objc == 3 ? objv[1] : NULL, Tcl_DuplicateObj(objv[objc - 1]));
}

static int
NRUplevelCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    return objc == 3 ? Xupvar_NRUpLevel(interp, objv[1], objv[2])
                     : Usage(interp, objv, "level script");
}

static int
TargetCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    if (objc != 2) {
        return Usage(interp, objv, "varName");
    }

    Tcl_Obj *targetPtr = Xupvar_Target(interp, objv[1]);

    if (targetPtr == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, targetPtr);
    return TCL_OK;
}

static int
UnlinkCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    return objc == 2 ? Xupvar_Unlink(interp, Tcl_DuplicateObj(objv[1]))
                     : Usage(interp, objv, "varName");
}

int
Client_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL
        || Xupvar_InitStubs(interp, "1.0", 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "client::coreUpvar", UpvarCmd, "core", NULL);
    Tcl_CreateObjCommand(interp, "client::upvar", UpvarCmd, "package", NULL);
    Tcl_CreateObjCommand(interp, "client::objUpvar", UpvarCmd, "object", NULL);
    Tcl_CreateObjCommand(interp, "client::uplevel", UplevelCmd, NULL, NULL);
    Tcl_NRCreateCommand(interp, "client::nrUplevel", NULL, NRUplevelCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "client::target", TargetCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "client::unlink", UnlinkCmd, NULL, NULL);
    return TCL_OK;
}
