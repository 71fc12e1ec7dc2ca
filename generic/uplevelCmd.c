/* The words of [xuplevel]. */

#include "eval.h"
#include "frame.h"

/* A pure list of several words is no level, and asking whether it is would give it a string. */
static bool
IsPureCommand(Tcl_Interp *interp, Tcl_Obj *wordPtr)
{
    Tcl_Size length;

    return wordPtr->bytes == NULL && Tcl_ListObjLength(interp, wordPtr, &length) == TCL_OK
           && length > 1;
}

/* A held object keeps its value, and literals are shared: next time its address will do. */
static void
RememberWord(Tcl_Obj **placePtr, Tcl_Obj *wordPtr)
{
    if (wordPtr->bytes != NULL && wordPtr->length <= 2) {
        Tcl_IncrRefCount(wordPtr);
        Tcl_DecrRefCount(*placePtr);
        *placePtr = wordPtr;
    }
}

/* The frame to evaluate in, and where the script's words start; NULL after an error. */
static inline CallFrame *
ParseWords(State *statePtr, int objc, Tcl_Obj *const objv[], int *firstWordPtr)
{
    Interp *iPtr = statePtr->iPtr;
    CallFrame *framePtr = iPtr->varFramePtr;

    *firstWordPtr = 1;
    if (objc == 2 && IsPureCommand(PublicInterp(iPtr), objv[1])) {
        /* At the top level this fails with the errorCode of the C API, as the core does. */
        framePtr = framePtr->level > 0 ? framePtr->callerVarPtr : XvFrameFromString(iPtr, "1");
    } else if (objc >= 2) {
        const Level level = XvParseLevel(objv[1]);

        framePtr = XvGetFrame(iPtr, level, objv[1]);
        *firstWordPtr = level.kind == LEVEL_NONE ? 1 : 2;
        if (level.kind == LEVEL_ABSOLUTE && level.number == 0) {
            RememberWord(&statePtr->globalWordPtr, objv[1]);
        } else if (level.kind == LEVEL_RELATIVE && level.number == 1) {
            RememberWord(&statePtr->callerWordPtr, objv[1]);
        }
    }
    if (framePtr != NULL && *firstWordPtr >= objc) {
        Tcl_WrongNumArgs(PublicInterp(iPtr), 1, objv, "?level? command ?arg ...?");
        return NULL;
    }
    return framePtr;
}

XV_NOINLINE static int
Uplevel(State *statePtr, int objc, Tcl_Obj *const objv[])
{
    int first;
    CallFrame *framePtr = ParseWords(statePtr, objc, objv, &first);

    if (framePtr == NULL) {
        return TCL_ERROR;
    }
    if (first == objc - 1) {
        return XvNREvalInFrame(statePtr, statePtr->iPtr, framePtr, objv[first]);
    }
    return XvNREvalWords(statePtr, framePtr, objc - first, objv + first);
}

/* Nearly every call is "1 script" or "#0 script". */
int
XvNRUplevelObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const State *statePtr = clientData;
    Interp *iPtr = (Interp *)interp;

    if (objc == 3 && objv[1] == statePtr->globalWordPtr) {
        return XvNREvalInFrame(clientData, iPtr, iPtr->rootFramePtr, objv[2]);
    }
    if (objc == 3 && objv[1] == statePtr->callerWordPtr
        && iPtr->varFramePtr->callerVarPtr != NULL) {
        return XvNREvalInFrame(clientData, iPtr, iPtr->varFramePtr->callerVarPtr, objv[2]);
    }
    return Uplevel(clientData, objc, objv);
}

/* The shortcuts rely on the steps that the core schedules around a command; a C caller has none. */
static int
UplevelFromC(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    int first;
    CallFrame *framePtr = ParseWords(clientData, objc, objv, &first);

    if (framePtr == NULL) {
        return TCL_ERROR;
    }
    return XvNREvalPlainly((Interp *)interp, framePtr,
                           first == objc - 1 ? objv[first]
                                             : Tcl_ConcatObj(objc - first, objv + first));
}

int
XvUplevelObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    return Tcl_NRCallObjProc(interp, UplevelFromC, clientData, objc, objv);
}
