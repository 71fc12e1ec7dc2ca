/* Installs the package in an interpreter of xupvar-run's program, and in its safe children. */

#include "attach.h"

#include "core/builtins.h"
#include "register.h"
#include "state.h"

/* data: the State. A safe child reads no init.tcl, and so is attached by its parent. */
static int
AttachChild(void *data[], Tcl_Interp *interp, int result)
{
    Tcl_Obj *wordsPtr = ((const State *)data[0])->attachWordsPtr;
    Tcl_Interp *child = result == TCL_OK ? Tcl_GetChild(interp, Tcl_GetStringResult(interp)) : NULL;
    Tcl_Obj **words;
    Tcl_Size count;

    if (child != NULL && Tcl_IsSafe(child) && XvRegisterCommands(child) == TCL_OK) {
        (void)Tcl_ListObjGetElements(NULL, wordsPtr, &count, &words);
        (void)XvAttachObjCmd(XvGetState(child), child, (WordCount)count, words);
    }
    return result;
}

static int
NRInterpObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    if (objc > 1 && strncmp(Tcl_GetString(objv[1]), "cr", 2) == 0) {
        Tcl_NRAddCallback(interp, AttachChild, clientData, NULL, NULL, NULL);
    }
    return xvBuiltins.interp.nreProc(NULL, interp, objc, objv);
}

/* log watch ?option ...?: installs the package, and notes its calls in the file `log` if given. */
int
XvAttachObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    static const char *const watches[] = {"count", "check", "profile", NULL};
    State *statePtr = clientData;
    Checking *checkingPtr = &statePtr->installer.checking;
    Command *cmdPtr = XvFindBuiltin((Interp *)interp, &xvBuiltins.interp);
    int watch;

    if (objc < 3) {
        Tcl_WrongNumArgs(interp, 1, objv, "log watch ?option ...?");
        return TCL_ERROR;
    }
    if (Tcl_GetIndexFromObj(interp, objv[2], watches, "watch", TCL_EXACT, &watch) != TCL_OK) {
        return TCL_ERROR;
    }
    if (statePtr->attachWordsPtr != NULL) {
        return TCL_OK;
    }
    AssignObj(&statePtr->attachWordsPtr, Tcl_NewListObj(objc, objv));
    if (Tcl_GetString(objv[1])[0] != '\0') {
        checkingPtr->checkerPtr =
            XvNewChecker((Interp *)interp, Tcl_GetString(objv[1]), (Watch)watch);
    }
    if (cmdPtr != NULL) {
        cmdPtr->CORE_NRE_PROC = NRInterpObjCmd;
        cmdPtr->CORE_CLIENT_DATA = statePtr;
    }
    return XvInstallObjCmd(&statePtr->installer, interp, objc - 2, objv + 2);
}
