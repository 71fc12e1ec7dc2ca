/*
 * Hears of [source] and [eval]. The core's commands are changed in place, so no script can
 * tell, and nothing here runs a command that the program could have redefined.
 */

#include "run/hooks.h"

#include "check/monitor/monitor.h"

/* Of further files, the log is told each time that they are read. */
#define MOST_FILES 2048

/* Reports search these files for bodies whose place Tcl has not kept. */
static void
NoteFile(Attachment *attachmentPtr, Tcl_Obj *pathPtr)
{
    Tcl_Obj *fullPtr = Tcl_FSGetNormalizedPath(NULL, pathPtr);

    if (fullPtr != NULL && FindInTable(&attachmentPtr->files, Tcl_GetString(fullPtr)) == NULL) {
        XvWriteEvent(&attachmentPtr->monitorPtr->log, "file",
                     Tcl_NewStringObj(Tcl_GetString(fullPtr), -1));
        if (attachmentPtr->files.numEntries < MOST_FILES) {
            PutInTable(&attachmentPtr->files, Tcl_GetString(fullPtr), attachmentPtr);
        }
    }
}

/* data: the Monitor, and the fact's name. */
static int
OnEndOfEvaluation(void *data[], Tcl_Interp *interp, int result)
{
    (void)interp;
    XvNoteEvaluation(data[0], data[1]);
    return result;
}

static bool
IsPackageIndex(Tcl_Obj *pathPtr)
{
    const char *slash = strrchr(Tcl_GetString(pathPtr), '/');

    return slash != NULL && strcmp(slash, "/pkgIndex.tcl") == 0;
}

static int
NRSourceObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Attachment *attachmentPtr = clientData;

    if (objc > 1 && !IsPackageIndex(objv[objc - 1])) {
        NoteFile(attachmentPtr, objv[objc - 1]);
        Tcl_NRAddCallback(interp, OnEndOfEvaluation, attachmentPtr->monitorPtr, "sourced", NULL,
                          NULL);
    }
    return attachmentPtr->sourceProc(NULL, interp, objc, objv);
}

static int
NREvalObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    const Attachment *attachmentPtr = clientData;

    Tcl_NRAddCallback(interp, OnEndOfEvaluation, attachmentPtr->monitorPtr, "evaluated", NULL,
                      NULL);
    return attachmentPtr->evalProc(NULL, interp, objc, objv);
}

/* Returns the procedure that the hook has to go on to. One of the core's has no client data. */
static CommandProc *
Hook(Attachment *attachmentPtr, const char *name, CommandProc *hookProc)
{
    Command *cmdPtr = FindInTable(&attachmentPtr->sites.iPtr->globalNsPtr->cmdTable, name);
    CommandProc *formerProc =
        cmdPtr == NULL || cmdPtr->CORE_CLIENT_DATA != NULL ? NULL : cmdPtr->CORE_NRE_PROC;

    if (formerProc != NULL) {
        cmdPtr->CORE_NRE_PROC = hookProc;
        cmdPtr->CORE_CLIENT_DATA = attachmentPtr;
    }
    return formerProc;
}

void
XvHookCommands(Attachment *attachmentPtr)
{
    Tcl_Obj *scriptPtr = Tcl_GetStartupScript(NULL);

    attachmentPtr->sourceProc = Hook(attachmentPtr, "source", NRSourceObjCmd);
    attachmentPtr->evalProc = Hook(attachmentPtr, "eval", NREvalObjCmd);

    /* A copy, so that the shell's own value gets no type. */
    if (scriptPtr != NULL && Tcl_GetParent(PublicInterp(attachmentPtr->sites.iPtr)) == NULL) {
        Tcl_Obj *copyPtr = NewHeldString(Tcl_GetString(scriptPtr));

        NoteFile(attachmentPtr, copyPtr);
        Tcl_DecrRefCount(copyPtr);
    }
}

static char *
OnReadOfLibrary(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2,
                int flags)
{
    const char *library = getenv("TCL_LIBRARY"), *hook = getenv("XUPVAR_HOOK");
    Tcl_Obj *ownPtr = Tcl_GetVar2Ex(interp, "::env", "XUPVAR_TCL_LIBRARY", 0);

    (void)clientData;
    (void)name1;
    (void)name2;
    (void)flags;
    if (library != NULL && hook != NULL && ownPtr != NULL && strcmp(library, hook) == 0) {
        (void)Tcl_SetVar2Ex(interp, "::env", "TCL_LIBRARY", ownPtr, 0);
    }
    return NULL;
}

/* The environment has to lead to the tools. A script that looks sees the user's own value. */
void
XvShowOwnLibrary(Tcl_Interp *interp)
{
    const char *own = getenv("XUPVAR_TCL_LIBRARY");

    if (own != NULL && own[0] != '\0' && !Tcl_IsSafe(interp)) {
        (void)Tcl_TraceVar2(interp, "::env", "TCL_LIBRARY", TCL_TRACE_READS, OnReadOfLibrary, NULL);
    }
}
