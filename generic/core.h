/*
 * Every difference between Tcl versions, and the accessors for the core's
 * private structures. coreCheck.c verifies at load what can be verified.
 */

#ifndef XUPVAR_CORE_H
#define XUPVAR_CORE_H

#include <tclInt.h>
#include <tclCompile.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if TCL_MAJOR_VERSION == 8 && TCL_MINOR_VERSION == 6

#ifndef TCL_SIZE_MAX
typedef int Tcl_Size;
#endif

#define CORE_OLDEST_PATCH 11
#define CORE_CMD_DYING CMD_IS_DELETED
#define CORE_OPTIMIZER(iPtr) ((iPtr)->extra.optimizer)

/*
 * 8.6 takes a word that starts with a digit for a level, and a negative number
 * for none. Tcl_UpVar reads its level by older rules, with another errorCode.
 */
#define CORE_LEVEL_IS_ANY_INTEGER false
#define CORE_C_API_HAS_OWN_LEVELS true
#define CORE_ARRAYS_HAVE_DEFAULTS false

static inline void
CoreInitVarTable(TclVarHashTable *tablePtr, Namespace *nsPtr)
{
    TclInitVarHashTable(tablePtr, nsPtr);
}

static inline bool
CoreIsAbstractList(const Tcl_Obj *objPtr)
{
    (void)objPtr;
    return false;
}

#elif TCL_MAJOR_VERSION == 9 && TCL_MINOR_VERSION == 0

#define CORE_OLDEST_PATCH 1
#define CORE_CMD_DYING CMD_DYING
#define CORE_OPTIMIZER(iPtr) ((iPtr)->optimizer)

/* 9.0 takes every integer for a level, and no other word without a "#". */
#define CORE_LEVEL_IS_ANY_INTEGER true
#define CORE_C_API_HAS_OWN_LEVELS false
#define CORE_ARRAYS_HAVE_DEFAULTS true

/* 9.0 follows `arrayPtr` from a linked element, to fire the array's traces. */
static inline void
CoreInitVarTable(TclVarHashTable *tablePtr, Namespace *nsPtr)
{
    TclInitVarHashTable(tablePtr, nsPtr);
    tablePtr->arrayPtr = NULL;
}

/* In 9.0 other types, such as that of [lseq], can act as lists. */
static inline bool
CoreIsAbstractList(const Tcl_Obj *objPtr)
{
    return objPtr->typePtr != NULL && objPtr->typePtr->version >= offsetof(Tcl_ObjType, indexProc);
}

#else
#error "xupvar knows the private structures of Tcl 8.6 and 9.0 only"
#endif

_Static_assert(offsetof(VarInHash, var) == 0, "a hashed Var starts its VarInHash");
_Static_assert(sizeof(((Interp *)NULL)->compileEpoch) == sizeof(Tcl_Size), "epochs are Tcl_Size");
_Static_assert(sizeof(*((ECL *)NULL)->line) == sizeof(Tcl_Size), "line numbers are Tcl_Size");

static inline Tcl_Interp *
PublicInterp(Interp *iPtr)
{
    return (Tcl_Interp *)iPtr;
}

/* Frames */

static inline bool
FrameHasLocals(const CallFrame *framePtr)
{
    return (framePtr->isProcCallFrame & FRAME_IS_PROC) != 0;
}

/* Only for a frame that has compiled locals. A temporary's name is NULL. */
static inline Tcl_Obj *const *
FrameLocalNames(const CallFrame *framePtr)
{
    return &framePtr->localCachePtr->varName0;
}

static inline bool
HasVarResolver(const Interp *iPtr, const Namespace *nsPtr)
{
    return iPtr->resolverPtr != NULL || nsPtr->varResProc != NULL;
}

static inline bool
HasCommandResolver(const Interp *iPtr, const Namespace *nsPtr)
{
    return iPtr->resolverPtr != NULL || nsPtr->cmdResProc != NULL;
}

static inline Tcl_HashTable *
CoreChildTable(Namespace *nsPtr)
{
    return &nsPtr->childTable;
}

/* Hashed variables: the Var, its count and its hash entry are one block, keyed by a Tcl_Obj. */

static inline Var *
VarOfEntry(Tcl_HashEntry *entryPtr)
{
    return entryPtr == NULL ? NULL : (Var *)((char *)entryPtr - offsetof(VarInHash, entry));
}

static inline Tcl_Obj *
HashedVarName(const Var *varPtr)
{
    return ((const VarInHash *)varPtr)->entry.key.objPtr;
}

static inline TclVarHashTable *
HashedVarTable(const Var *varPtr)
{
    return (TclVarHashTable *)((const VarInHash *)varPtr)->entry.tablePtr;
}

static inline Var *
FindHashedVar(TclVarHashTable *tablePtr, Tcl_Obj *namePtr)
{
    return VarOfEntry(Tcl_FindHashEntry(&tablePtr->table, (const char *)namePtr));
}

static inline Var *
CreateHashedVar(TclVarHashTable *tablePtr, Tcl_Obj *namePtr)
{
    int isNew;

    return VarOfEntry(Tcl_CreateHashEntry(&tablePtr->table, (const char *)namePtr, &isNew));
}

/* The table of an element. Only 9.0 has the second field, which it reads through links too. */
typedef struct ElementTable {
    TclVarHashTable variables;
    Tcl_Obj *defaultPtr;
} ElementTable;

/* What [array default] set for an element's array, or NULL. */
static inline Tcl_Obj *
ElementDefault(const Var *elementPtr)
{
    if (!CORE_ARRAYS_HAVE_DEFAULTS || TclIsVarDeadHash(elementPtr)) {
        return NULL;
    }
    return ((const ElementTable *)HashedVarTable(elementPtr))->defaultPtr;
}

/* Values */

/* Of an object whose type is the list type. */
static inline bool
ListIsCanonical(const Tcl_Obj *listPtr)
{
    return ListObjIsCanonical(listPtr);
}

/* Of an object whose type is the bytecode type. */
static inline ByteCode *
ByteCodeOf(const Tcl_Obj *objPtr)
{
    return objPtr->internalRep.twoPtrValue.ptr1;
}

static inline void
DropInternalRep(Tcl_Obj *objPtr)
{
    if (objPtr->typePtr != NULL && objPtr->typePtr->freeIntRepProc != NULL) {
        objPtr->typePtr->freeIntRepProc(objPtr);
    }
    objPtr->typePtr = NULL;
}

/* Bytecode */

static inline const InstructionDesc *
DescribeInstruction(int opcode)
{
    return (const InstructionDesc *)TclGetInstructionTable() + opcode;
}

/* Whether a script's code was compiled for the current frame, and is not out of date. */
static inline bool
CodeFitsFrame(const Interp *iPtr, const ByteCode *codePtr)
{
    const CallFrame *framePtr = iPtr->varFramePtr;

    return codePtr->localCachePtr == framePtr->localCachePtr && codePtr->nsPtr == framePtr->nsPtr
           && codePtr->nsEpoch == framePtr->nsPtr->resolverEpoch
           && codePtr->compileEpoch == iPtr->compileEpoch && *codePtr->interpHandle == iPtr;
}

/* False only if the core is sure to compile the script again; it has its own rules for bodies. */
static inline bool
CoreKeepsCode(const Interp *iPtr, const ByteCode *codePtr)
{
    return CodeFitsFrame(iPtr, codePtr) || codePtr->procPtr != NULL
           || (codePtr->flags & TCL_BYTECODE_PRECOMPILED) != 0;
}

/* The core keeps the literal words of running commands in two tables: evaluated, and compiled. */
static inline bool
KnowsLocations(const Interp *iPtr)
{
    return (iPtr->lineLAPtr->numEntries | iPtr->lineLABCPtr->numEntries) != 0;
}

/* Whether the end of a command has no signal, cancellation or limit to attend to. */
static inline bool
NothingIsPending(const Interp *iPtr)
{
    return (iPtr->limit.active | (iPtr->flags & (DELETED | CANCELED | TCL_CANCEL_UNWIND))
            | TclAsyncReady(iPtr))
           == 0;
}

/*
 * Having compiled a script, TclNREvalObjEx schedules two steps: the engine, and
 * one that zeroes evalFlags and releases data[1], the script. This is the latter.
 */
static inline NRE_callback *
ScriptEndCallback(const Interp *iPtr)
{
    return iPtr->execEnvPtr->callbackPtr->nextPtr;
}

/*
 * Whether the running command returns straight to bytecode that drops its result:
 * only the end of the command lies before the engine's step, whose data[1] is
 * where it resumes.
 */
static inline bool
ResultIsUnused(const Interp *iPtr, const NRE_callback *commandEndPtr)
{
    const CmdFrame *framePtr = iPtr->cmdFramePtr;

    return framePtr != NULL && framePtr->type == TCL_LOCATION_BC && commandEndPtr->nextPtr != NULL
           && commandEndPtr->nextPtr->data[1] == framePtr->data.tebc.pc + 2
           && framePtr->data.tebc.pc[2] == INST_POP;
}

/* Tells the engine, which has just been scheduled, not to store the script's result. */
static inline void
DiscardScriptResult(const Interp *iPtr)
{
    iPtr->execEnvPtr->callbackPtr->data[3] = INT2PTR(TCL_EVAL_DISCARD_RESULT);
}

/* Of the step that ends a command. */
static inline bool
HasTailcall(const NRE_callback *commandEndPtr)
{
    return commandEndPtr->data[1] != NULL;
}

/* Whether Tcl_ResetResult would find no error or return option to clear. */
static inline bool
HasNoReturnState(const Interp *iPtr)
{
    return iPtr->returnOpts == NULL && iPtr->errorInfo == NULL && iPtr->errorCode == NULL;
}

#endif
