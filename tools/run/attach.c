/* Installs the package in an interpreter of xupvar-run's program, and in its safe children. */

#include "run/attach.h"

#include "check/monitor/errorContext.h"
#include "check/monitor/monitor.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"
#include "register.h"
#include "run/checkedCmds.h"
#include "run/countedCmds.h"
#include "run/hooks.h"
#include "run/printer.h"
#include "state.h"

/* The one that [interp create] has just returned. A path of one element is a plain name. */
static Tcl_Interp *
FindNewChild(Tcl_Interp *interp)
{
    Tcl_Obj *pathPtr = NewHeldString(Tcl_GetString(Tcl_GetObjResult(interp)));
    Tcl_InterpState state = Tcl_SaveInterpState(interp, TCL_OK);
    Tcl_DString path;

    Tcl_DStringInit(&path);
    Tcl_DStringAppendElement(&path, Tcl_GetString(pathPtr));

    Tcl_Interp *child = Tcl_GetChild(interp, LengthOf(pathPtr) > 1 ? Tcl_GetString(pathPtr)
                                                                   : Tcl_DStringValue(&path));

    (void)Tcl_RestoreInterpState(interp, state);
    Tcl_DStringFree(&path);
    Tcl_DecrRefCount(pathPtr);
    return child;
}

/* data: the Attachment. A safe child reads no init.tcl, and so is attached by its parent. */
static int
AttachChild(void *data[], Tcl_Interp *interp, int result)
{
    Tcl_Obj *wordsPtr = ((const Attachment *)data[0])->wordsPtr;
    Tcl_Interp *child = result == TCL_OK ? FindNewChild(interp) : NULL;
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

/* These three make a TracerClient, whose data is the Attachment. */

static void
OnArisingError(void *clientData, Traceback *tracebackPtr)
{
    const Attachment *attachmentPtr = clientData;

    if (attachmentPtr->printerPtr != NULL) {
        XvNoteArguments(attachmentPtr->printerPtr, tracebackPtr);
    }
}

static Tcl_Obj *
DescribeError(void *clientData, const VarError *errorPtr)
{
    return XvNewErrorContext(((const Attachment *)clientData)->monitorPtr, errorPtr);
}

static void
OnEndOfError(void *clientData, Traceback *tracebackPtr, const char *end)
{
    const Attachment *attachmentPtr = clientData;
    Interp *iPtr = attachmentPtr->sites.iPtr;

    /* The parent that such an error goes on to has other namespaces. */
    if (iPtr->numLevels == 0 && Tcl_GetParent(PublicInterp(iPtr)) != NULL) {
        XvAddNamesakes(iPtr, &tracebackPtr->contextPtr);
    }
    if (attachmentPtr->printerPtr != NULL) {
        XvPrintError(attachmentPtr->printerPtr, tracebackPtr, end);
    } else {
        XvLogError(attachmentPtr->monitorPtr, tracebackPtr, end);
    }
}

static void
OnLeavingError(void *clientData)
{
    const Attachment *attachmentPtr = clientData;

    if (attachmentPtr->printerPtr != NULL) {
        XvPreparePrinter(attachmentPtr->printerPtr);
    }
}

static void
DeleteAttachment(void *toolsData)
{
    Attachment *attachmentPtr = toolsData;

    if (attachmentPtr->tracerPtr != NULL) {
        XvDeleteTracer(attachmentPtr->tracerPtr);
    }
    if (attachmentPtr->printerPtr != NULL) {
        XvDeletePrinter(attachmentPtr->printerPtr);
    }
    if (attachmentPtr->monitorPtr != NULL) {
        XvDeleteMonitor(attachmentPtr->monitorPtr);
    }
    XvFreeSites(&attachmentPtr->sites);
    Tcl_DeleteHashTable(&attachmentPtr->files);
    AssignObj(&attachmentPtr->wordsPtr, NULL);
    ckfree(attachmentPtr);
}

static Attachment *
NewAttachment(State *statePtr, Tcl_Obj *wordsPtr)
{
    Attachment *attachmentPtr = (Attachment *)ckalloc(sizeof *attachmentPtr);

    *attachmentPtr = (Attachment){.evaluatorPtr = &statePtr->evaluator};
    AssignObj(&attachmentPtr->wordsPtr, wordsPtr);
    XvInitSites(&attachmentPtr->sites, statePtr->evaluator.iPtr);
    Tcl_InitHashTable(&attachmentPtr->files, TCL_STRING_KEYS);
    statePtr->toolsData = attachmentPtr;
    statePtr->freeToolsData = DeleteAttachment;
    return attachmentPtr;
}

/* A program that writes [xupvar] or [xuplevel] is watched as one that writes the core's names. */
static void
ReplaceOwnCommand(Interp *iPtr, const char *name, CommandProc *plainProc, Replacement replacement)
{
    Command *cmdPtr = FindInTable(&iPtr->globalNsPtr->cmdTable, name);

    if (cmdPtr != NULL && cmdPtr->CORE_OBJ_PROC == plainProc) {
        XvSetProcs(iPtr, cmdPtr, &replacement.procs, replacement.clientData);
    }
}

/* Has [xupvar::install] put in commands that watch the calls, now and if the program calls it. */
static void
ChooseReplacements(Installer *installerPtr, Attachment *attachmentPtr, Watch watch)
{
    if (watch == WATCH_COUNT) {
        installerPtr->upvar = (Replacement){
            {XvCountedUpvarObjCmd, NULL, xvBuiltins.upvar.compileProc}, attachmentPtr};
        installerPtr->uplevel = (Replacement){
            {XvCountedUplevelObjCmd, XvNRCountedUplevelObjCmd, xvBuiltins.uplevel.compileProc},
            attachmentPtr};
        return;
    }
    installerPtr->upvar =
        (Replacement){{XvCheckedUpvarObjCmd, NULL, XvCompileCheckedUpvar}, attachmentPtr};
    installerPtr->uplevel =
        (Replacement){{XvCheckedUplevelObjCmd, XvNRCheckedUplevelObjCmd, NULL}, attachmentPtr};
    ReplaceOwnCommand(attachmentPtr->sites.iPtr, "xupvar", XvUpvarObjCmd, installerPtr->upvar);
    ReplaceOwnCommand(attachmentPtr->sites.iPtr, "xuplevel", XvUplevelObjCmd,
                      installerPtr->uplevel);
}

static void
StartWatching(State *statePtr, Tcl_Obj *pathPtr, Watch watch)
{
    Attachment *attachmentPtr = statePtr->toolsData;

    attachmentPtr->monitorPtr = XvNewMonitor(
        &attachmentPtr->sites, watch == WATCH_TRACEBACK ? "" : Tcl_GetString(pathPtr), watch);
    attachmentPtr->printerPtr =
        watch == WATCH_TRACEBACK ? XvNewPrinter(attachmentPtr, pathPtr) : NULL;
    if (watch != WATCH_COUNT) {
        attachmentPtr->tracerPtr =
            XvNewTracer(&attachmentPtr->sites, statePtr->recorderPtr, statePtr->elementsPtr,
                        (TracerClient){OnArisingError, DescribeError, OnEndOfError, OnLeavingError,
                                       attachmentPtr});
        XvHookCommands(attachmentPtr);
    }
    ChooseReplacements(&statePtr->installer, attachmentPtr, watch);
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

    Attachment *attachmentPtr = NewAttachment(statePtr, Tcl_NewListObj(objc, objv));

    if (Tcl_GetString(objv[1])[0] != '\0') {
        StartWatching(statePtr, objv[1], (Watch)watch);
    }
    if (cmdPtr != NULL) {
        cmdPtr->CORE_NRE_PROC = NRInterpObjCmd;
        cmdPtr->CORE_CLIENT_DATA = attachmentPtr;
    }
    XvShowOwnLibrary(interp);
    return XvInstallObjCmd(&statePtr->installer, interp, objc - 2, objv + 2);
}
