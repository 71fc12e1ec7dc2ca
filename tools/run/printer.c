/* Prints the tracebacks of xupvar-run. print.tcl words them, in an interpreter of its own. */

#include "run/printer.h"

#include "check/model/walkCmd.h"
#include "check/monitor/monitor.h"
#include "common/background.h"
#include "common/valueText.h"
#include "inspect/backtrace.h"
#include "run/errorOutput.h"

#include <stdlib.h>

#define LONGEST_ARGUMENT 40

/* Of the different errors that are caught, so many are kept for the end. The rest are counted. */
#define MOST_KEPT 500

typedef struct Kept {
    Traceback *tracebackPtr; /* The first of its sort; held. */
    Tcl_WideInt count;
} Kept;

typedef struct ExitHook {
    Printer *printerPtr;
    CommandProc *proc; /* What it goes on to; NULL if it is not in use. */
    void *clientData;
} ExitHook;

struct Printer {
    Attachment *attachmentPtr;
    Tcl_Obj *scriptPtr;  /* The path of print.tcl; held. */
    Tcl_Obj *libraryPtr; /* The folder of Tcl's own library; held. */
    Tcl_Interp *interp;  /* NULL until it is needed. */
    bool showsValues;
    bool keepsCaught;
    bool hasPrinted;
    Traceback *lastCaughtPtr; /* Held. */
    ExitHook exitHooks[2]; /* For the core's [exit], and for one that the shell has made since. */
    int spareOutput;       /* For the end, by when a shell may have closed its stderr; or -1. */
    Tcl_HashTable keptByKey;
    Kept kept[MOST_KEPT];
    Tcl_WideInt unkeptCount;
    Printer *nextPtr; /* In `keepers`. */
};

/*
 * The printers of this thread that keep caught errors. A host may end by C's exit(), and Tcl then
 * runs no exit handler. One of C's own takes no argument, so it finds them here.
 */
static _Thread_local Printer *keepers;
static _Thread_local bool hasCExitHandler;

/* Call this early: the core makes no new interpreter once the process is exiting. */
void
XvPreparePrinter(Printer *printerPtr)
{
    if (printerPtr->interp == NULL && !TclInExit()) {
        printerPtr->interp = Tcl_CreateInterp();
        (void)CoreCreateCommand(printerPtr->interp, "::xupvar::run::walk", XvWalkObjCmd, NULL, NULL,
                                NULL);
        (void)Tcl_FSEvalFileEx(printerPtr->interp, printerPtr->scriptPtr, "utf-8");
    }
}

/* Runs a procedure of print.tcl on a new value, and writes what it returns. */
static void
Print(Printer *printerPtr, const char *procedure, Tcl_Obj *valuePtr)
{
    Attachment *attachmentPtr = printerPtr->attachmentPtr;
    Tcl_Obj *const words[] = {Tcl_NewStringObj(procedure, -1), valuePtr,
                              Tcl_DuplicateObj(attachmentPtr->monitorPtr->factsPtr),
                              NewKeysObj(&attachmentPtr->files), printerPtr->libraryPtr};
    Tcl_Obj *commandPtr = Tcl_NewListObj(COUNT_OF(words), words);

    Tcl_IncrRefCount(commandPtr);
    XvPreparePrinter(printerPtr);
    if (printerPtr->interp != NULL && Tcl_EvalObjEx(printerPtr->interp, commandPtr, 0) == TCL_OK) {
        const int descriptor =
            printerPtr->spareOutput >= 0 ? printerPtr->spareOutput : XvOpenErrorOutput();

        XvWriteErrorOutput(descriptor, Tcl_GetObjResult(printerPtr->interp));
        if (descriptor != printerPtr->spareOutput) {
            XvCloseErrorOutput(descriptor);
        }
    }
    Tcl_DecrRefCount(commandPtr);
}

static void
PrintTraceback(Printer *printerPtr, Traceback *tracebackPtr, const char *end, Tcl_WideInt count)
{
    Tcl_Obj *errorPtr = XvNewErrorFact(printerPtr->attachmentPtr->monitorPtr, tracebackPtr, end);

    AddNumber(errorPtr, "count", count);
    Print(printerPtr, "print::error", errorPtr);
}

/* Errors that the program catches */

/* If a program fails without a printed error, the last error that it caught may be the cause. */
static int
ExitObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    const ExitHook *hookPtr = clientData;
    Printer *printerPtr = hookPtr->printerPtr;
    int status;

    if (objc == 2 && Tcl_GetIntFromObj(NULL, objv[1], &status) == TCL_OK && status != 0
        && !printerPtr->hasPrinted && !printerPtr->keepsCaught
        && printerPtr->lastCaughtPtr != NULL) {
        printerPtr->hasPrinted = true;
        PrintTraceback(printerPtr, printerPtr->lastCaughtPtr, "last", 1);
    }
    return hookPtr->proc(hookPtr->clientData, interp, objc, objv);
}

/* The command is changed in place, so no script can tell. A procedure or alias is left alone. */
static void
HookExit(Printer *printerPtr, ExitHook *hookPtr)
{
    Command *cmdPtr =
        FindInTable(&printerPtr->attachmentPtr->sites.iPtr->globalNsPtr->cmdTable, "exit");

    if (hookPtr->proc == NULL && cmdPtr != NULL && cmdPtr->CORE_NRE_PROC == NULL
        && cmdPtr->deleteProc == NULL && cmdPtr->CORE_OBJ_PROC != ExitObjCmd) {
        *hookPtr = (ExitHook){printerPtr, cmdPtr->CORE_OBJ_PROC, cmdPtr->CORE_CLIENT_DATA};
        cmdPtr->CORE_OBJ_PROC = ExitObjCmd;
        cmdPtr->CORE_CLIENT_DATA = hookPtr;
    }
}

static bool
IsInLibrary(const Printer *printerPtr, const Step *stepPtr)
{
    const char *library = Tcl_GetString(printerPtr->libraryPtr);
    const char *slash = strrchr(library, '/');
    const char *file = stepPtr->filePtr == NULL ? "" : Tcl_GetString(stepPtr->filePtr);
    const size_t parentLength = slash == NULL ? 0 : (size_t)(slash - library);

    /* Tcl's modules, such as tcltest, may lie in a folder tcl8 or tcl9 beside it. */
    return slash != NULL && strncmp(file, library, parentLength) == 0
           && ((strncmp(file, library, strlen(library)) == 0 && file[strlen(library)] == '/')
               || Tcl_StringMatch(file + parentLength, "/tcl[89]/*"));
}

/* Errors are of one sort if they have the same message, and arose at the same place. */
static void
Keep(Printer *printerPtr, Traceback *tracebackPtr)
{
    const Snapshot *snapshotPtr = tracebackPtr->snapshotPtr;
    const Step *stepPtr = LastStep(snapshotPtr);
    Tcl_Obj *keyPtr = Tcl_ObjPrintf("%ld ", (long)stepPtr->line);

    Tcl_AppendLimitedToObj(keyPtr, CommandOfStep(snapshotPtr, stepPtr), stepPtr->command.length,
                           LONGEST_EXCERPT, NULL);
    Tcl_AppendToObj(keyPtr, TextOfSpan(snapshotPtr, stepPtr->procedure), stepPtr->procedure.length);
    Tcl_AppendStringsToObj(keyPtr, " ",
                           stepPtr->filePtr == NULL ? "" : Tcl_GetString(stepPtr->filePtr), " ",
                           tracebackPtr->messagePtr->bytes, (char *)NULL);

    Kept *keptPtr = FindInTable(&printerPtr->keptByKey, Tcl_GetString(keyPtr));

    if (keptPtr == NULL && printerPtr->keptByKey.numEntries < MOST_KEPT) {
        keptPtr = &printerPtr->kept[printerPtr->keptByKey.numEntries];
        XvAssignTraceback(&keptPtr->tracebackPtr, tracebackPtr);
        PutInTable(&printerPtr->keptByKey, Tcl_GetString(keyPtr), keptPtr);
    }
    ++*(keptPtr != NULL ? &keptPtr->count : &printerPtr->unkeptCount);
    Tcl_DecrRefCount(keyPtr);
}

/* What Tcl's own library tries is not the program's concern. One error may be caught on and on. */
static void
NoteCaught(Printer *printerPtr, Traceback *tracebackPtr)
{
    const Snapshot *snapshotPtr = tracebackPtr->snapshotPtr;
    const size_t depth = RunningDepth(printerPtr->attachmentPtr->sites.iPtr);

    if (snapshotPtr->count == 0
        || IsInLibrary(printerPtr, depth < snapshotPtr->count ? &snapshotPtr->steps[depth]
                                                              : LastStep(snapshotPtr))) {
        return;
    }
    if (printerPtr->keepsCaught && !tracebackPtr->isCounted) {
        tracebackPtr->isCounted = true;
        Keep(printerPtr, tracebackPtr);
        XvPreparePrinter(printerPtr);
        printerPtr->spareOutput =
            printerPtr->spareOutput < 0 ? XvOpenErrorOutput() : printerPtr->spareOutput;
    }
    HookExit(printerPtr, &printerPtr->exitHooks[1]);
    XvAssignTraceback(&printerPtr->lastCaughtPtr, tracebackPtr);
}

/* One that came only once, and has then got out, has been printed. */
static void
PrintKept(Printer *printerPtr)
{
    for (Tcl_Size i = 0; i < printerPtr->keptByKey.numEntries; i++) {
        Kept *keptPtr = &printerPtr->kept[i];

        if (keptPtr->tracebackPtr != NULL
            && (keptPtr->count > 1 || keptPtr->tracebackPtr->end == NULL)) {
            PrintTraceback(printerPtr, keptPtr->tracebackPtr, "caught", keptPtr->count);
        }
        XvAssignTraceback(&keptPtr->tracebackPtr, NULL);
    }
    if (printerPtr->unkeptCount > 0) {
        Print(printerPtr, "print::unkept", Tcl_NewWideIntObj(printerPtr->unkeptCount));
        printerPtr->unkeptCount = 0;
    }
}

static void
OnCExit(void)
{
    for (Printer *printerPtr = keepers; printerPtr != NULL; printerPtr = printerPtr->nextPtr) {
        PrintKept(printerPtr);
    }
}

/* As its interpreter or its thread ends. After that, Tcl itself may be gone. */
static void
FinishPrinting(void *clientData)
{
    Printer **placePtr = &keepers;

    PrintKept(clientData);
    while (*placePtr != NULL && *placePtr != clientData) {
        placePtr = &(*placePtr)->nextPtr;
    }
    if (*placePtr != NULL) {
        *placePtr = (*placePtr)->nextPtr;
    }
}

/* For each end of each error. A program's own handler of background errors is one more [catch]. */
void
XvPrintError(Printer *printerPtr, Traceback *tracebackPtr, const char *end)
{
    if (strcmp(end, "caught") == 0
        || (strcmp(end, "background") == 0
            && XvHasOwnHandler(printerPtr->attachmentPtr->sites.iPtr))) {
        NoteCaught(printerPtr, tracebackPtr);
    } else if (tracebackPtr->end == NULL) {
        printerPtr->hasPrinted = true;
        PrintTraceback(printerPtr, tracebackPtr, end, 1);
    }
}

/* The values of arguments */

static Tcl_Obj *
NewArgumentsObj(const CallFrame *framePtr)
{
    Tcl_Obj *argumentsPtr = Tcl_NewObj();

    for (Tcl_Size i = 0; i < framePtr->procPtr->numArgs && i < framePtr->numCompiledLocals; i++) {
        const Var *varPtr = &framePtr->compiledLocals[i];

        if (TclIsVarScalar(varPtr) && !TclIsVarUndefined(varPtr)) {
            AddField(argumentsPtr, Tcl_GetString(FrameLocalNames(framePtr)[i]),
                     XvNewValueText(varPtr->value.objPtr, LONGEST_ARGUMENT));
        }
    }
    return argumentsPtr;
}

/* The error has just arisen, so the frames of its steps are alive. */
void
XvNoteArguments(const Printer *printerPtr, Traceback *tracebackPtr)
{
    Snapshot *snapshotPtr = tracebackPtr->snapshotPtr;

    for (size_t i = 0; i < snapshotPtr->count && printerPtr->showsValues; i++) {
        Step *stepPtr = &snapshotPtr->steps[i];

        if (stepPtr->isInOwnBody && stepPtr->framePtr != NULL
            && stepPtr->framePtr->procPtr != NULL) {
            AssignObj(&stepPtr->argumentsPtr, NewArgumentsObj(stepPtr->framePtr));
        }
    }
}

Printer *
XvNewPrinter(Attachment *attachmentPtr, Tcl_Obj *scriptPtr)
{
    Printer *printerPtr = memset(ckalloc(sizeof *printerPtr), 0, sizeof *printerPtr);
    const char *options = getenv("XUPVAR_TRACEBACK");
    const char *library =
        Tcl_GetVar2(PublicInterp(attachmentPtr->sites.iPtr), "::tcl_library", NULL, 0);

    printerPtr->attachmentPtr = attachmentPtr;
    printerPtr->showsValues = options != NULL && strstr(options, "values") != NULL;
    printerPtr->keepsCaught = options != NULL && strstr(options, "caught") != NULL;
    printerPtr->scriptPtr = NewHeldString(Tcl_GetString(scriptPtr));
    printerPtr->libraryPtr = NewHeldString(library != NULL ? library : "");
    Tcl_InitHashTable(&printerPtr->keptByKey, TCL_STRING_KEYS);
    Tcl_CreateThreadExitHandler(FinishPrinting, printerPtr);
    if (printerPtr->keepsCaught) {
        printerPtr->nextPtr = keepers;
        keepers = printerPtr;
        hasCExitHandler = hasCExitHandler || atexit(OnCExit) == 0;
    }
    printerPtr->spareOutput = -1;
    HookExit(printerPtr, &printerPtr->exitHooks[0]);
    XvClaimErrorOutput();
    return printerPtr;
}

void
XvDeletePrinter(Printer *printerPtr)
{
    Tcl_DeleteThreadExitHandler(FinishPrinting, printerPtr);
    FinishPrinting(printerPtr);
    if (printerPtr->interp != NULL) {
        Tcl_DeleteInterp(printerPtr->interp);
    }
    XvCloseErrorOutput(printerPtr->spareOutput);
    XvAssignTraceback(&printerPtr->lastCaughtPtr, NULL);
    Tcl_DeleteHashTable(&printerPtr->keptByKey);
    Tcl_DecrRefCount(printerPtr->scriptPtr);
    Tcl_DecrRefCount(printerPtr->libraryPtr);
    ckfree(printerPtr);
}
