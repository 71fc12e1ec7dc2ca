/* The words of [xuplevel]. */

#include "commands/uplevelCmd.h"

#include "core/builtins.h"
#include "core/frame.h"
#include "eval/eval.h"

/* A pure list of several words is no level, and asking whether it is would give it a string. */
static bool
IsPureCommand(Tcl_Interp *interp, Tcl_Obj *wordPtr)
{
    Tcl_Size length;

    return wordPtr->bytes == NULL && Tcl_ListObjLength(interp, wordPtr, &length) == TCL_OK
           && length > 1;
}

XV_NOINLINE static int
Uplevel(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;
    CallFrame *framePtr = iPtr->varFramePtr;
    int first = 1;

    if (objc == 2 && IsPureCommand(interp, objv[1])) {
        /* At the top level this fails with the errorCode of the C API, as the core does. */
        framePtr = framePtr->level > 0 ? framePtr->callerVarPtr : XvFrameFromString(iPtr, "1");
    } else if (objc >= 2) {
        const Level level = XvParseLevel(objv[1]);

        framePtr = XvGetFrame(iPtr, level, objv[1]);
        first = level.kind == LEVEL_NONE ? 1 : 2;
    }
    if (framePtr == NULL) {
        return TCL_ERROR;
    }
    if (first >= objc) {
        Tcl_WrongNumArgs(interp, 1, objv, "?level? command ?arg ...?");
        return TCL_ERROR;
    }
    return XvNREvalWords(clientData, framePtr, objc - first, objv + first);
}

/* Nearly every call starts with "1" or "#0". */
int
XvNRUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    const Interp *iPtr = (const Interp *)interp;
    const char *level = objc > 2 ? objv[1]->bytes : NULL;

    if (level != NULL && level[0] == '1' && level[1] == '\0' && iPtr->varFramePtr->level > 0) {
        return XvNREvalWords(clientData, iPtr->varFramePtr->callerVarPtr, objc - 2, objv + 2);
    }
    if (level != NULL && level[0] == '#' && level[1] == '0' && level[2] == '\0') {
        return XvNREvalWords(clientData, iPtr->rootFramePtr, objc - 2, objv + 2);
    }
    return Uplevel(clientData, interp, objc, objv);
}

int
XvUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRUplevelObjCmd, clientData, objc, objv);
}

/* For a core that compiles [uplevel]. Its code would keep neither values nor scripts. */
int
XvCompileUplevel(Tcl_Interp *interp, Tcl_Parse *parsePtr, Command *cmdPtr, CompileEnv *envPtr)
{
    const Command *originalPtr = (const Command *)TclGetOriginalCommand((Tcl_Command)cmdPtr);
    const Command *ownPtr = originalPtr != NULL ? originalPtr : cmdPtr;

    if (ownPtr->CORE_OBJ_PROC != XvUplevelObjCmd || KeepsAnything(ownPtr->CORE_CLIENT_DATA)) {
        return TCL_ERROR;
    }
    return xvBuiltins.uplevel.compileProc(interp, parsePtr, cmdPtr, envPtr);
}
