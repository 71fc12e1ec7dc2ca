/*
 * [xupvar::install] and [xupvar::uninstall].
 *
 * The core's two commands are changed in place and not replaced, so their
 * names, traces, imports and hidden state stay as scripts left them.
 */

#include "commands/install.h"

#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"

typedef struct Installed {
    Command *cmdPtr;             /* Held, so that it can be asked whether it was deleted. */
    const CommandProcs *corePtr; /* What to restore. */
    bool wasMissing;             /* The core's command had been deleted, and we made this one. */
    struct Installed *nextPtr;
} Installed;

/* An import keeps its own copy of the compile procedure. */
static void
SetCompileProc(Command *cmdPtr, CompileProc *compileProc)
{
    cmdPtr->compileProc = compileProc;
    for (const ImportRef *refPtr = cmdPtr->importRefPtr; refPtr != NULL; refPtr = refPtr->nextPtr) {
        SetCompileProc(refPtr->importedCmdPtr, compileProc);
    }
}

void
XvSetProcs(Interp *iPtr, Command *cmdPtr, const CommandProcs *procsPtr, void *clientData)
{
    if (cmdPtr->compileProc != procsPtr->compileProc) {
        SetCompileProc(cmdPtr, procsPtr->compileProc);
        iPtr->compileEpoch++;
    }
    cmdPtr->CORE_OBJ_PROC = procsPtr->objProc;
    cmdPtr->CORE_NRE_PROC = procsPtr->nreProc;
    cmdPtr->CORE_CLIENT_DATA = clientData;
}

static void
Remember(Installer *installerPtr, Command *cmdPtr, const CommandProcs *corePtr, bool wasMissing)
{
    Installed *installedPtr = (Installed *)ckalloc(sizeof *installedPtr);

    *installedPtr = (Installed){cmdPtr, corePtr, wasMissing, installerPtr->installedList};
    installerPtr->installedList = installedPtr;
    cmdPtr->refCount++;
}

static void
Forget(Installed *installedPtr)
{
    TclCleanupCommand(installedPtr->cmdPtr);
    ckfree(installedPtr);
}

/* The command that an earlier install took over, if it still exists. */
static Command *
FindInstalled(Installer *installerPtr, const CommandProcs *corePtr)
{
    for (Installed **placePtr = &installerPtr->installedList; *placePtr != NULL;
         placePtr = &(*placePtr)->nextPtr) {
        Installed *installedPtr = *placePtr;

        if (installedPtr->corePtr == corePtr) {
            if (CommandIsAlive(installedPtr->cmdPtr)) {
                return installedPtr->cmdPtr;
            }
            *placePtr = installedPtr->nextPtr;
            Forget(installedPtr);
            break;
        }
    }
    return NULL;
}

/* Finds the core's command wherever it went. If it is gone and its name is free, makes one. */
static Command *
TakeOver(Installer *installerPtr, const char *name, const CommandProcs *corePtr)
{
    Tcl_Interp *interp = PublicInterp(installerPtr->evaluatorPtr->iPtr);
    Command *cmdPtr = XvFindBuiltin(installerPtr->evaluatorPtr->iPtr, corePtr);
    bool wasMissing = false;

    if (cmdPtr == NULL && Tcl_FindCommand(interp, name, NULL, 0) == NULL) {
        cmdPtr = (Command *)CoreCreateCommand(interp, name, corePtr->objProc, NULL, NULL, NULL);
        wasMissing = true;
    }
    if (cmdPtr != NULL) {
        Remember(installerPtr, cmdPtr, corePtr, wasMissing);
    }
    return cmdPtr;
}

static void
Install(Installer *installerPtr, const char *name, const CommandProcs *corePtr, Replacement ours,
        bool compiles)
{
    Command *cmdPtr = FindInstalled(installerPtr, corePtr);

    if (cmdPtr == NULL) {
        cmdPtr = TakeOver(installerPtr, name, corePtr);
    }
    if (!compiles) {
        ours.procs.compileProc = NULL;
    }
    if (cmdPtr != NULL) {
        XvSetProcs(installerPtr->evaluatorPtr->iPtr, cmdPtr, &ours.procs, ours.clientData);
    }
}

/* A core that compiles [uplevel] has to think again about [xuplevel]; see XvCompileUplevel. */
static void
SetWhatIsKept(Evaluator *evaluatorPtr, bool keepsValues, bool keepsScripts)
{
    if (KeepsAnything(evaluatorPtr) != (keepsValues || keepsScripts)
        && xvBuiltins.uplevel.compileProc != NULL) {
        evaluatorPtr->iPtr->compileEpoch++;
    }
    evaluatorPtr->splitter.keepsValues = keepsValues;
    XvSwitchCache(&evaluatorPtr->cache, keepsScripts);
}

void
XvInitInstaller(Installer *installerPtr, Evaluator *evaluatorPtr)
{
    *installerPtr = (Installer){
        .evaluatorPtr = evaluatorPtr,
        .upvar = {{XvUpvarObjCmd, NULL, xvBuiltins.upvar.compileProc}, NULL},
        .uplevel = {{XvUplevelObjCmd, XvNRUplevelObjCmd, xvBuiltins.uplevel.compileProc},
                    evaluatorPtr}};
}

int
XvInstallObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-keepscripts", "-keepvalues", "-nocompile", NULL};
    enum {
        KEEP_SCRIPTS,
        KEEP_VALUES,
        NO_COMPILE
    };
    Installer *installerPtr = clientData;
    bool isGiven[] = {false, false, false};

    for (WordCount i = 1; i < objc; i++) {
        int option;
        const int code =
            Tcl_GetIndexFromObj(interp, objv[i], options, "option", TCL_EXACT, &option);

        if (objc > 2 && (code != TCL_OK || isGiven[option])) {
            Tcl_WrongNumArgs(interp, 1, objv, "?-keepscripts? ?-keepvalues? ?-nocompile?");
            return TCL_ERROR;
        }
        if (code != TCL_OK) {
            return TCL_ERROR;
        }
        isGiven[option] = true;
    }
    SetWhatIsKept(installerPtr->evaluatorPtr, isGiven[KEEP_VALUES], isGiven[KEEP_SCRIPTS]);
    Install(installerPtr, "::upvar", &xvBuiltins.upvar, installerPtr->upvar, !isGiven[NO_COMPILE]);
    Install(installerPtr, "::uplevel", &xvBuiltins.uplevel, installerPtr->uplevel,
            !isGiven[NO_COMPILE] && !KeepsAnything(installerPtr->evaluatorPtr));
    return TCL_OK;
}

int
XvUninstallObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Installer *installerPtr = clientData;
    Installed *installedPtr = installerPtr->installedList;

    if (objc != 1) {
        Tcl_WrongNumArgs(interp, 1, objv, NULL);
        return TCL_ERROR;
    }

    SetWhatIsKept(installerPtr->evaluatorPtr, false, false);

    /* A delete trace may install or uninstall again, so the list is ours alone from here. */
    installerPtr->installedList = NULL;
    while (installedPtr != NULL) {
        Installed *nextPtr = installedPtr->nextPtr;
        Command *cmdPtr = installedPtr->cmdPtr;

        if (CommandIsAlive(cmdPtr) && installedPtr->wasMissing) {
            (void)Tcl_DeleteCommandFromToken(interp, (Tcl_Command)cmdPtr);
        } else if (CommandIsAlive(cmdPtr)) {
            XvSetProcs(installerPtr->evaluatorPtr->iPtr, cmdPtr, installedPtr->corePtr, NULL);
        }
        Forget(installedPtr);
        installedPtr = nextPtr;
    }
    Tcl_ResetResult(interp);
    return TCL_OK;
}

void
XvForgetInstalled(Installer *installerPtr)
{
    while (installerPtr->installedList != NULL) {
        Installed *installedPtr = installerPtr->installedList;

        installerPtr->installedList = installedPtr->nextPtr;
        Forget(installedPtr);
    }
}
