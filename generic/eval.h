/* Evaluation in another frame, without recursion in C. */

#ifndef XUPVAR_EVAL_H
#define XUPVAR_EVAL_H

#include "xupvarInt.h"

/* eval.c */

MODULE_SCOPE int XvNREvalAnyScript(State *statePtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr);
MODULE_SCOPE int XvNREvalWords(State *statePtr, CallFrame *framePtr, Tcl_Size objc,
                               Tcl_Obj *const objv[]);
MODULE_SCOPE int XvNREvalPlainly(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr);
MODULE_SCOPE void XvNoteErrorLine(Tcl_Interp *interp);
MODULE_SCOPE Tcl_NRPostProc XvAfterEvaluation;
MODULE_SCOPE Tcl_NRPostProc XvEndScript;

/* evalList.c */

MODULE_SCOPE int XvNREvalList(State *statePtr, CallFrame *callerPtr, Tcl_Obj *listPtr);
MODULE_SCOPE void XvFreeSpareCommands(State *statePtr);

/* The last step of every evaluation. */
static inline int
XvLeaveFrame(Tcl_Interp *interp, CallFrame *callerPtr, int result)
{
    ((Interp *)interp)->varFramePtr = callerPtr;
    if (result == TCL_ERROR) {
        XvNoteErrorLine(interp);
        return TCL_ERROR;
    }
    return result;
}

/*
 * Has the engine run a script that is no list, from within a command. Our last
 * step takes the place of the core's, which saves scheduling one.
 */
static inline int
XvNRRunScript(Interp *iPtr, CallFrame *callerPtr, Tcl_Obj *scriptPtr, const CmdFrame *invokerPtr,
              int word)
{
    if (TclNREvalObjEx(PublicInterp(iPtr), scriptPtr, 0, invokerPtr, word) != TCL_OK) {
        return XvLeaveFrame(PublicInterp(iPtr), callerPtr, TCL_ERROR);
    }

    NRE_callback *endPtr = ScriptEndCallback(iPtr);

    endPtr->procPtr = XvEndScript;
    endPtr->data[0] = callerPtr;
    if (ResultIsUnused(iPtr, endPtr->nextPtr)) {
        DiscardScriptResult(iPtr);
    }
    return TCL_OK;
}

/*
 * Evaluates a script in a frame, from within a command. The first test passes a
 * loop body on without more ado: it has bytecode, and no known place in a source.
 */
static inline int
XvNREvalInFrame(State *statePtr, Interp *iPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr)
{
    CallFrame *callerPtr = iPtr->varFramePtr;

    iPtr->varFramePtr = framePtr;
    if (scriptPtr->typePtr == statePtr->byteCodeType
        && ByteCodeOf(scriptPtr)->localCachePtr == framePtr->localCachePtr
        && ByteCodeOf(scriptPtr)->nsPtr == framePtr->nsPtr && !KnowsLocations(iPtr)) {
        return XvNRRunScript(iPtr, callerPtr, scriptPtr, NULL, 0);
    }
    return XvNREvalAnyScript(statePtr, callerPtr, scriptPtr);
}

#endif
