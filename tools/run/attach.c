/* Installs the package in an interpreter of xupvar-run's program, and in its safe children. */

#include "run/attach.h"

#include "check/monitor/rules.h"
#include "core/builtins.h"
#include "register.h"
#include "run/checkedCmds.h"
#include "run/countedCmds.h"
#include "state.h"

/* data: the Checking. A safe child reads no init.tcl, and so is attached by its parent. */
static int
AttachChild(void *data[], Tcl_Interp *interp, int result)
{
    Tcl_Obj *wordsPtr = ((const Checking *)data[0])->attachWordsPtr;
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

/* The program's interpreter may be safe, or in any state, so another one words the traceback. */
static void
PrintTraceback(void *clientData, Traceback *tracebackPtr, Tcl_Obj *detailsPtr)
{
    Tcl_Interp *printer = Tcl_CreateInterp();
    Tcl_Obj *const words[] = {Tcl_NewStringObj("traceback::print", -1), detailsPtr};
    Tcl_Obj *scriptPtr;

    (void)tracebackPtr;
    (void)Tcl_ListObjIndex(NULL, ((const Checking *)clientData)->attachWordsPtr, 1, &scriptPtr);
    if (Tcl_EvalFile(printer, Tcl_GetString(scriptPtr)) == TCL_OK) {
        (void)Tcl_EvalObjEx(printer, Tcl_NewListObj(2, words), 0);
    } else {
        Tcl_DecrRefCount(words[0]);
    }
    Tcl_DeleteInterp(printer);
}

static void
DeleteChecking(void *toolsData)
{
    Checking *checkingPtr = toolsData;

    if (checkingPtr->checkerPtr != NULL) {
        XvDeleteChecker(checkingPtr->checkerPtr);
    }
    if (checkingPtr->tracerPtr != NULL) {
        XvDeleteTracer(checkingPtr->tracerPtr);
    }
    XvFreeSites(&checkingPtr->sites);
    AssignObj(&checkingPtr->attachWordsPtr, NULL);
    ckfree(checkingPtr);
}

static Checking *
NewChecking(State *statePtr, Tcl_Obj *attachWordsPtr)
{
    Checking *checkingPtr = (Checking *)ckalloc(sizeof *checkingPtr);

    *checkingPtr = (Checking){.evaluatorPtr = &statePtr->evaluator};
    AssignObj(&checkingPtr->attachWordsPtr, attachWordsPtr);
    XvInitSites(&checkingPtr->sites, statePtr->evaluator.iPtr);
    statePtr->toolsData = checkingPtr;
    statePtr->freeToolsData = DeleteChecking;
    return checkingPtr;
}

/* Has [xupvar::install] put in commands that watch the calls, now and if the program calls it. */
static void
ChooseReplacements(Installer *installerPtr, Checking *checkingPtr, Watch watch)
{
    if (watch == WATCH_COUNT) {
        installerPtr->upvar =
            (Replacement){{XvCountedUpvarObjCmd, NULL, xvBuiltins.upvar.compileProc}, checkingPtr};
        installerPtr->uplevel = (Replacement){
            {XvCountedUplevelObjCmd, XvNRCountedUplevelObjCmd, xvBuiltins.uplevel.compileProc},
            checkingPtr};
        return;
    }
    installerPtr->upvar =
        (Replacement){{XvCheckedUpvarObjCmd, NULL, XvCompileCheckedUpvar}, checkingPtr};
    if (watch != WATCH_TRACEBACK) {
        installerPtr->uplevel =
            (Replacement){{XvCheckedUplevelObjCmd, XvNRCheckedUplevelObjCmd, NULL}, checkingPtr};
    }
}

static void
StartWatching(State *statePtr, const char *path, Watch watch)
{
    Checking *checkingPtr = statePtr->toolsData;
    TracerClient client = {NULL, PrintTraceback, checkingPtr};

    if (watch != WATCH_TRACEBACK) {
        checkingPtr->checkerPtr = XvNewChecker(&checkingPtr->sites, path, watch);
        client = (TracerClient){XvCheckError, XvCheckUnhandled, checkingPtr->checkerPtr};
    }
    if (watch != WATCH_COUNT) {
        checkingPtr->tracerPtr =
            XvNewTracer(&checkingPtr->sites, statePtr->recorderPtr, statePtr->elementsPtr, client);
    }
    ChooseReplacements(&statePtr->installer, checkingPtr, watch);
}

/*
 * path watch ?option ...?: installs the package. A path that is not empty is that of the log in
 * which to note the calls; for the watch "traceback", that of the script which prints one.
 */
int
XvAttachObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    static const char *const watches[] = {"count", "check", "profile", "traceback", NULL};
    State *statePtr = clientData;
    Command *cmdPtr = XvFindBuiltin((Interp *)interp, &xvBuiltins.interp);
    int watch;

    if (objc < 3) {
        Tcl_WrongNumArgs(interp, 1, objv, "path watch ?option ...?");
        return TCL_ERROR;
    }
    if (Tcl_GetIndexFromObj(interp, objv[2], watches, "watch", TCL_EXACT, &watch) != TCL_OK) {
        return TCL_ERROR;
    }
    if (statePtr->toolsData != NULL) {
        return TCL_OK;
    }

    Checking *checkingPtr = NewChecking(statePtr, Tcl_NewListObj(objc, objv));

    if (Tcl_GetString(objv[1])[0] != '\0') {
        StartWatching(statePtr, Tcl_GetString(objv[1]), (Watch)watch);
    }
    if (cmdPtr != NULL) {
        cmdPtr->CORE_NRE_PROC = NRInterpObjCmd;
        cmdPtr->CORE_CLIENT_DATA = checkingPtr;
    }
    return XvInstallObjCmd(&statePtr->installer, interp, objc - 2, objv + 2);
}

/* The trace on leaving [source]. */
int
XvSourcedObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    const Checking *checkingPtr = ((const State *)clientData)->toolsData;

    (void)interp;
    (void)objc;
    (void)objv;
    if (checkingPtr != NULL && checkingPtr->checkerPtr != NULL) {
        XvSuspectSourcedVariables(checkingPtr->checkerPtr);
    }
    return TCL_OK;
}
