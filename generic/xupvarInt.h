/* The per-interpreter state, and what the source files offer each other. */

#ifndef XUPVAR_INT_H
#define XUPVAR_INT_H

#include "core.h"
#include "xupvar.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For the rare path of a hot function, which would otherwise make it save registers. */
#ifdef __GNUC__
#define XV_NOINLINE __attribute__((noinline))
#else
#define XV_NOINLINE
#endif

/* The three entry points of a command. */
typedef struct CommandProcs {
    Tcl_ObjCmdProc *objProc;
    Tcl_ObjCmdProc *nreProc;
    CompileProc *compileProc;
} CommandProcs;

/* What Tcl's own commands are made of, whatever scripts did to this interpreter's. */
typedef struct Builtins {
    CommandProcs upvar;
    CommandProcs uplevel;
    CommandProcs stringCat;
} Builtins;

typedef struct State {
    Interp *iPtr;
    const Tcl_ObjType *listType;
    const Tcl_ObjType *byteCodeType;
    Tcl_Obj *callerWordPtr; /* The objects last seen as the levels 1 and #0; held. */
    Tcl_Obj *globalWordPtr;
    Builtins builtins;               /* Zero until XvBuiltins fills it. */
    struct Installed *installedList; /* The commands that install.c took over. */
    struct ScriptCache *cachePtr;
    struct ListCommand *spareCommands; /* Kept by evalList.c for reuse. */
    int spareCount;
    Tcl_HashTable elements; /* A proxy Var to its Element; see element.c. */
    size_t elementsAfterSweep;
} State;

/* state.c */

MODULE_SCOPE State *XvGetState(Tcl_Interp *interp);

/* coreCheck.c */

MODULE_SCOPE int XvCheckCore(Tcl_Interp *interp);

/* builtins.c */

MODULE_SCOPE const Builtins *XvBuiltins(State *statePtr);

/* Leaves a message and an errorCode, given word by word, in the interpreter; yields TCL_ERROR. */
#define XV_ERROR(interp, messagePtr, ...)                                                          \
    (Tcl_SetObjResult((interp), (messagePtr)),                                                     \
     Tcl_SetErrorCode((interp), __VA_ARGS__, (char *)NULL), TCL_ERROR)

/* With a reference for the caller. */
static inline Tcl_Obj *
NewHeldString(const char *text)
{
    Tcl_Obj *objPtr = Tcl_NewStringObj(text, -1);

    Tcl_IncrRefCount(objPtr);
    return objPtr;
}

/* The commands; each takes the State as its client data. */

MODULE_SCOPE Tcl_ObjCmdProc XvUpvarObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUplevelObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvNRUplevelObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvInstallObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUninstallObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvCacheObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvTargetObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvLinksObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvFramesObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUnlinkObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvElementObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUpvar73ObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUpvar84ObjCmd;
MODULE_SCOPE CompileProc XvCompileUpvar;

#define XV_UPVAR_USAGE "?level? otherVar localVar ?otherVar localVar ...?"

/* install.c */

MODULE_SCOPE void XvForgetInstalled(State *statePtr);

/* inspect.c and unlink.c */

MODULE_SCOPE Tcl_Obj *XvTarget(State *statePtr, Tcl_Obj *namePtr);
MODULE_SCOPE int XvUnlink(State *statePtr, Tcl_Size count, Tcl_Obj *const names[]);

/* api.c */

MODULE_SCOPE const XupvarStubs xvStubs;

#endif
