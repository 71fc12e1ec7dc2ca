/* The accessors for the core's private structures. check.c verifies at load what it can. */

#ifndef XUPVAR_CORE_H
#define XUPVAR_CORE_H

#include "core/version.h"

#include <stdint.h>
#include <string.h>

_Static_assert(offsetof(VarInHash, var) == 0, "a hashed Var starts its VarInHash");

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* For the rare path of a hot function, which would otherwise make it save registers. */
#ifdef __GNUC__
#define XV_NOINLINE __attribute__((noinline))
#else
#define XV_NOINLINE
#endif

/* Leaves a message and an errorCode, given word by word, in the interpreter; yields TCL_ERROR. */
#define XV_ERROR(interp, messagePtr, ...)                                                          \
    (Tcl_SetObjResult((interp), (messagePtr)),                                                     \
     Tcl_SetErrorCode((interp), __VA_ARGS__, (char *)NULL), TCL_ERROR)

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

/* The names of a frame's compiled locals, if it has any. A temporary's name is NULL. */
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

/* Hashed variables: the Var, its count and its hash entry are one block, keyed by a Tcl_Obj. */

static inline void
InitVarTable(TclVarHashTable *tablePtr, Namespace *nsPtr)
{
    TclInitVarHashTable(tablePtr, nsPtr);
    CoreSetParentArray(tablePtr, NULL);
}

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

/* The table of an array. Only Tcl 9 has the second field, for [array default]. */
typedef struct ElementTable {
    TclVarHashTable variables;
    Tcl_Obj *defaultPtr;
} ElementTable;

/* Values */

/* Returns a new string, with a reference for the caller. */
static inline Tcl_Obj *
NewHeldString(const char *text)
{
    Tcl_Obj *objPtr = Tcl_NewStringObj(text, -1);

    Tcl_IncrRefCount(objPtr);
    return objPtr;
}

/* Changes what a place holds. Either value may be NULL. */
static inline void
AssignObj(Tcl_Obj **placePtr, Tcl_Obj *valuePtr)
{
    Tcl_Obj *formerPtr = *placePtr;

    if (valuePtr != NULL) {
        Tcl_IncrRefCount(valuePtr);
    }
    *placePtr = valuePtr;
    if (formerPtr != NULL) {
        Tcl_DecrRefCount(formerPtr);
    }
}

/* The object must have the bytecode type. */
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

/* Tables with pointers for keys and values. NULL is no value. */

static inline void *
FindInTable(Tcl_HashTable *tablePtr, const void *key)
{
    const Tcl_HashEntry *entryPtr =
        tablePtr->numEntries == 0 ? NULL : Tcl_FindHashEntry(tablePtr, key);

    return entryPtr == NULL ? NULL : Tcl_GetHashValue(entryPtr);
}

static inline void
PutInTable(Tcl_HashTable *tablePtr, const void *key, const void *value)
{
    int isNew;
    Tcl_HashEntry *entryPtr = Tcl_CreateHashEntry(tablePtr, key, &isNew);

    if (value == NULL) {
        Tcl_DeleteHashEntry(entryPtr);
    } else {
        Tcl_SetHashValue(entryPtr, value);
    }
}

/* Bytecode */

static inline const Tcl_Token *
NextWord(const Tcl_Token *wordPtr)
{
    return wordPtr + wordPtr->numComponents + 1;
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

/* Whether there is no signal, cancellation or limit to attend to. */
static inline bool
NothingIsPending(const Interp *iPtr)
{
    return (iPtr->limit.active | (iPtr->flags & (DELETED | CANCELED | TCL_CANCEL_UNWIND))
            | TclAsyncReady(iPtr))
           == 0;
}

/* The core keeps the literal words of running commands in two tables: evaluated, and compiled. */
static inline bool
KnowsLocations(const Interp *iPtr)
{
    return (iPtr->lineLAPtr->numEntries | iPtr->lineLABCPtr->numEntries) != 0;
}

#endif
