/*
 * [xupvar::install] and [xupvar::uninstall].
 *
 * The core's two commands are changed in place and not replaced, so their
 * names, traces, imports and hidden state stay as scripts left them.
 */

#include "xupvarInt.h"

typedef struct Installed {
    Command *cmdPtr;             /* Held, so that it can be asked whether it was deleted. */
    const CommandProcs *corePtr; /* What to restore. */
    bool wasMissing;             /* The core's command had been deleted, and we made this one. */
    struct Installed *nextPtr;
} Installed;

static bool
IsAlive(const Command *cmdPtr)
{
    return (cmdPtr->flags & CORE_CMD_DYING) == 0;
}

/* An import keeps its own copy of the compile procedure. */
static void
SetCompileProc(Command *cmdPtr, CompileProc *compileProc)
{
    cmdPtr->compileProc = compileProc;
    for (const ImportRef *refPtr = cmdPtr->importRefPtr; refPtr != NULL; refPtr = refPtr->nextPtr) {
        SetCompileProc(refPtr->importedCmdPtr, compileProc);
    }
}

static void
SetProcs(Interp *iPtr, Command *cmdPtr, const CommandProcs *procsPtr, void *clientData)
{
    if (cmdPtr->compileProc != procsPtr->compileProc) {
        SetCompileProc(cmdPtr, procsPtr->compileProc);
        iPtr->compileEpoch++;
    }
    cmdPtr->objProc = procsPtr->objProc;
    cmdPtr->nreProc = procsPtr->nreProc;
    cmdPtr->objClientData = clientData;
}

static Command *
FindInCommandTable(Tcl_HashTable *tablePtr, Tcl_ObjCmdProc *objProc)
{
    Tcl_HashSearch search;
    const Tcl_HashEntry *entryPtr = tablePtr == NULL ? NULL : Tcl_FirstHashEntry(tablePtr, &search);

    for (; entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        Command *cmdPtr = Tcl_GetHashValue(entryPtr);

        if (cmdPtr->objProc == objProc && IsAlive(cmdPtr)) {
            return cmdPtr;
        }
    }
    return NULL;
}

/* Searches breadth first, since scripts can nest namespaces deeper than the C stack goes. */
static Command *
FindInNamespaces(Namespace *rootPtr, Tcl_ObjCmdProc *objProc)
{
    Tcl_DString queue;
    Command *cmdPtr = NULL;

    Tcl_DStringInit(&queue);
    Tcl_DStringAppend(&queue, (const char *)&rootPtr, sizeof(void *));
    for (Tcl_Size at = 0; cmdPtr == NULL && at < Tcl_DStringLength(&queue); at += sizeof(void *)) {
        Namespace *nsPtr;
        Tcl_HashSearch search;

        memcpy(&nsPtr, Tcl_DStringValue(&queue) + at, sizeof(void *));
        cmdPtr = FindInCommandTable(&nsPtr->cmdTable, objProc);
        for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(CoreChildTable(nsPtr), &search);
             entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
            const void *childPtr = Tcl_GetHashValue(entryPtr);

            Tcl_DStringAppend(&queue, (const char *)&childPtr, sizeof(void *));
        }
    }
    Tcl_DStringFree(&queue);
    return cmdPtr;
}

static void
Remember(State *statePtr, Command *cmdPtr, const CommandProcs *corePtr, bool wasMissing)
{
    Installed *installedPtr = (Installed *)ckalloc(sizeof *installedPtr);

    *installedPtr = (Installed){cmdPtr, corePtr, wasMissing, statePtr->installedList};
    statePtr->installedList = installedPtr;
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
FindInstalled(State *statePtr, const CommandProcs *corePtr)
{
    for (Installed **placePtr = &statePtr->installedList; *placePtr != NULL;
         placePtr = &(*placePtr)->nextPtr) {
        Installed *installedPtr = *placePtr;

        if (installedPtr->corePtr == corePtr) {
            if (IsAlive(installedPtr->cmdPtr)) {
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
TakeOver(State *statePtr, const char *name, const CommandProcs *corePtr)
{
    Tcl_Interp *interp = PublicInterp(statePtr->iPtr);
    Command *cmdPtr = FindInNamespaces(statePtr->iPtr->globalNsPtr, corePtr->objProc);
    bool wasMissing = false;

    if (cmdPtr == NULL) {
        cmdPtr = FindInCommandTable(statePtr->iPtr->hiddenCmdTablePtr, corePtr->objProc);
    }
    if (cmdPtr == NULL && Tcl_FindCommand(interp, name, NULL, 0) == NULL) {
        cmdPtr = (Command *)Tcl_CreateObjCommand(interp, name, corePtr->objProc, NULL, NULL);
        wasMissing = true;
    }
    if (cmdPtr != NULL) {
        Remember(statePtr, cmdPtr, corePtr, wasMissing);
    }
    return cmdPtr;
}

static void
Install(State *statePtr, const char *name, const CommandProcs *corePtr, CommandProcs ours)
{
    Command *cmdPtr = FindInstalled(statePtr, corePtr);

    if (cmdPtr == NULL) {
        cmdPtr = TakeOver(statePtr, name, corePtr);
    }
    if (cmdPtr != NULL) {
        SetProcs(statePtr->iPtr, cmdPtr, &ours, statePtr);
    }
}

int
XvInstallObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-nocompile", NULL};
    State *statePtr = clientData;
    int option;

    if (objc > 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "?-nocompile?");
        return TCL_ERROR;
    }
    if (objc == 2
        && Tcl_GetIndexFromObj(interp, objv[1], options, "option", TCL_EXACT, &option) != TCL_OK) {
        return TCL_ERROR;
    }

    const Builtins *builtinsPtr = XvBuiltins(statePtr);

    Install(statePtr, "::upvar", &builtinsPtr->upvar,
            (CommandProcs){XvUpvarObjCmd, NULL, objc == 2 ? NULL : XvCompileUpvar});
    Install(statePtr, "::uplevel", &builtinsPtr->uplevel,
            (CommandProcs){XvUplevelObjCmd, XvNRUplevelObjCmd, NULL});
    return TCL_OK;
}

int
XvUninstallObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    State *statePtr = clientData;
    Installed *installedPtr = statePtr->installedList;

    if (objc != 1) {
        Tcl_WrongNumArgs(interp, 1, objv, NULL);
        return TCL_ERROR;
    }

    /* A delete trace may install or uninstall again, so the list is ours alone from here. */
    statePtr->installedList = NULL;
    while (installedPtr != NULL) {
        Installed *nextPtr = installedPtr->nextPtr;
        Command *cmdPtr = installedPtr->cmdPtr;

        if (IsAlive(cmdPtr) && installedPtr->wasMissing) {
            (void)Tcl_DeleteCommandFromToken(interp, (Tcl_Command)cmdPtr);
        } else if (IsAlive(cmdPtr)) {
            SetProcs(statePtr->iPtr, cmdPtr, installedPtr->corePtr, NULL);
        }
        Forget(installedPtr);
        installedPtr = nextPtr;
    }
    Tcl_ResetResult(interp);
    return TCL_OK;
}

void
XvForgetInstalled(State *statePtr)
{
    while (statePtr->installedList != NULL) {
        Installed *installedPtr = statePtr->installedList;

        statePtr->installedList = installedPtr->nextPtr;
        Forget(installedPtr);
    }
}
