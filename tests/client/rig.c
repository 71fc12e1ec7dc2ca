/* What the tests need of the core that scripts cannot do. It does not use the package. */

#include "core/literalTable.h"

DLLEXPORT int Rig_Init(Tcl_Interp *interp);

/* Sends the variable "resolved" to ::elsewhere. */
static int
ResolveVar(Tcl_Interp *interp, const char *name, Tcl_Namespace *nsPtr, int flags, Tcl_Var *varPtr)
{
    (void)nsPtr;
    (void)flags;
    if (strcmp(name, "resolved") != 0 && strcmp(name, "::resolved") != 0) {
        return TCL_CONTINUE;
    }
    *varPtr = Tcl_FindNamespaceVar(interp, "::elsewhere", NULL, 0);
    return TCL_OK;
}

/* Sends a command to its namesake in ::override, if there is one. */
static int
ResolveCommand(Tcl_Interp *interp, const char *name, Tcl_Namespace *nsPtr, int flags,
               Tcl_Command *commandPtr)
{
    (void)nsPtr;
    (void)flags;
    if (name[0] == ':') {
        return TCL_CONTINUE;
    }

    Tcl_Obj *namePtr = Tcl_ObjPrintf("::override::%s", name);

    *commandPtr = Tcl_FindCommand(interp, Tcl_GetString(namePtr), NULL, 0);
    Tcl_DecrRefCount(namePtr);
    return *commandPtr != NULL ? TCL_OK : TCL_CONTINUE;
}

/* rig::resolve variables|commands ?namespace? */
static int
ResolveCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const bool variables = strcmp(Tcl_GetString(objv[1]), "variables") == 0;
    Tcl_ResolveCmdProc *commandProc = variables ? NULL : ResolveCommand;
    Tcl_ResolveVarProc *varProc = variables ? ResolveVar : NULL;

    (void)clientData;
    if (objc == 2) {
        Tcl_AddInterpResolvers(interp, "rig", commandProc, varProc, NULL);
    } else {
        Tcl_SetNamespaceResolvers(Tcl_FindNamespace(interp, Tcl_GetString(objv[2]), NULL, 0),
                                  commandProc, varProc, NULL);
    }
    return TCL_OK;
}

/* rig::function command: the address of its C function. */
static int
FunctionCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_CmdInfo info;

    (void)clientData;
    if (objc != 2 || !Tcl_GetCommandInfo(interp, Tcl_GetString(objv[1]), &info)) {
        return TCL_ERROR;
    }
#if TCL_MAJOR_VERSION == 9 && TCL_MINOR_VERSION > 0
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj((Tcl_WideInt)(uintptr_t)info.objProc2));
#else
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj((Tcl_WideInt)(uintptr_t)info.objProc));
#endif
    return TCL_OK;
}

/* rig::call interp command ?arg ...?: calls its C function; the outcome goes to ::called. */
static int
CallCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Interp *target = Tcl_GetChild(interp, Tcl_GetString(objv[1]));
    Tcl_CmdInfo info;

    (void)clientData;
    if (target == NULL || !Tcl_GetCommandInfo(target, Tcl_GetString(objv[2]), &info)) {
        return TCL_ERROR;
    }

    const int code = info.objProc(info.objClientData, target, objc - 2, objv + 2);
    Tcl_Obj *const outcome[] = {Tcl_NewWideIntObj(code), Tcl_GetObjResult(target)};

    (void)Tcl_SetVar2Ex(interp, "::called", NULL, Tcl_NewListObj(2, outcome), 0);
    Tcl_ResetResult(target);
    return TCL_OK;
}

static void
OtherVersion(int *major, int *minor, int *patch, int *releaseType)
{
    *major = TCL_MAJOR_VERSION;
    *minor = TCL_MINOR_VERSION + 1;
    *patch = 20;
    *releaseType = TCL_FINAL_RELEASE;
}

static Tcl_Size
OtherRecursionLimit(Tcl_Interp *interp, Tcl_Size limit)
{
    (void)interp;
    return limit - 1;
}

/* rig::disguise version|layout: what this process loads from now on sees another Tcl. */
static int
DisguiseCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static TclStubs disguise;

    (void)clientData;
    disguise = *tclStubsPtr;
    if (objc == 2 && strcmp(Tcl_GetString(objv[1]), "version") == 0) {
        disguise.tcl_GetVersion = OtherVersion;
    } else {
        disguise.tcl_SetRecursionLimit = OtherRecursionLimit;
    }
    ((Interp *)interp)->stubTable = &disguise;
    (void)Tcl_PkgProvideEx(interp, "tcl", Tcl_PkgPresent(interp, "Tcl", NULL, 0), &disguise);
    return Tcl_PkgProvideEx(interp, "Tcl", Tcl_PkgPresent(interp, "Tcl", NULL, 0), &disguise);
}

/* rig::count varName: the reference count of a namespace variable, or -1 if there is none. */
static int
CountCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const VarInHash *varPtr =
        (VarInHash *)Tcl_FindNamespaceVar(interp, Tcl_GetString(objv[objc - 1]), NULL, 0);

    (void)clientData;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(varPtr == NULL ? -1 : varPtr->refCount));
    return TCL_OK;
}

/* rig::traced: how many variables have traces, those of C code included. */
static int
TracedCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    (void)objc;
    (void)objv;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(((Interp *)interp)->varTraces.numEntries));
    return TCL_OK;
}

/* rig::isLiteral text: whether the interpreter's table of literals has it. */
static int
IsLiteralCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Size length;
    const char *text = Tcl_GetStringFromObj(objv[objc - 1], &length);
    const Tcl_Obj *literalPtr =
        FindLiteral((Interp *)interp, text, length, HashLiteral(text, length), NULL);

    (void)clientData;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(literalPtr != NULL));
    return TCL_OK;
}

static void
RunAtExit(void *clientData)
{
    Tcl_Interp *interp = clientData;

    if (Tcl_EvalEx(interp, "eval $::atExit; flush stdout", -1, TCL_EVAL_GLOBAL) != TCL_OK) {
        (void)fprintf(stderr, "%s\n", Tcl_GetStringResult(interp));
    }
}

/* rig::atExit script: runs it from an exit handler. */
static int
AtExitCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    (void)Tcl_SetVar2Ex(interp, "::atExit", NULL, objv[objc - 1], 0);
    Tcl_CreateExitHandler(RunAtExit, interp);
    return TCL_OK;
}

static char *
RunTrace(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    (void)clientData;
    (void)name1;
    (void)name2;
    (void)flags;
    return Tcl_EvalEx(interp, "eval $::onTrace", -1, 0) == TCL_OK ? NULL : "refused";
}

/* rig::trace varName script: a trace on reads and writes, set as C code sets one. */
static int
TraceCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    (void)Tcl_SetVar2Ex(interp, "::onTrace", NULL, objv[objc - 1], 0);
    return Tcl_TraceVar2(interp, Tcl_GetString(objv[1]), NULL, TCL_TRACE_READS | TCL_TRACE_WRITES,
                         RunTrace, NULL);
}

/* rig::evalFile path: evaluates a file as a shell does its main script, without compiling it. */
static int
EvalFileCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    return Tcl_FSEvalFile(interp, objv[objc - 1]);
}

int
Rig_Init(Tcl_Interp *interp)
{
    if (Tcl_InitStubs(interp, TCL_VERSION, 0) == NULL) {
        return TCL_ERROR;
    }
    Tcl_CreateObjCommand(interp, "rig::resolve", ResolveCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::function", FunctionCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::call", CallCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::disguise", DisguiseCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::count", CountCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::isLiteral", IsLiteralCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::atExit", AtExitCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::trace", TraceCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::evalFile", EvalFileCmd, NULL, NULL);
    Tcl_CreateObjCommand(interp, "rig::traced", TracedCmd, NULL, NULL);
    return TCL_OK;
}
