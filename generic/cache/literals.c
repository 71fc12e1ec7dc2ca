/*
 * The literals of cached code, which each run gets as if it had just been compiled.
 *
 * A literal gathers state: it becomes a number, a pattern, a path, a script. The
 * core frees it with the last code that has it, and until then shares it among
 * all code. So cached code is not entered in the table of literals, where it would
 * keep that state alive for others. For each run it borrows those that are in the
 * table, and has new ones for the rest.
 */

#include "cache/literals.h"

#include "core/builtins.h"
#include "core/literalTable.h"

/* A copy that shares no object with the original. */
static Tcl_Obj *
NewDeepCopy(Tcl_Obj *objPtr)
{
    Tcl_Obj *copyPtr;

    if (objPtr->typePtr == xvBuiltins.listType && objPtr->bytes == NULL) {
        Tcl_Obj **elements;
        Tcl_Size count;

        (void)Tcl_ListObjGetElements(NULL, objPtr, &count, &elements);
        copyPtr = Tcl_NewListObj(0, NULL);
        for (Tcl_Size i = 0; i < count; i++) {
            (void)Tcl_ListObjAppendElement(NULL, copyPtr, NewDeepCopy(elements[i]));
        }
    } else if (objPtr->typePtr == xvBuiltins.dictType && objPtr->bytes == NULL) {
        Tcl_DictSearch search;
        Tcl_Obj *keyPtr, *valuePtr;
        int isDone;

        copyPtr = Tcl_NewDictObj();
        (void)Tcl_DictObjFirst(NULL, objPtr, &search, &keyPtr, &valuePtr, &isDone);
        for (; !isDone; Tcl_DictObjNext(&search, &keyPtr, &valuePtr, &isDone)) {
            (void)Tcl_DictObjPut(NULL, copyPtr, NewDeepCopy(keyPtr), NewDeepCopy(valuePtr));
        }
    } else if (objPtr->bytes == NULL || objPtr->typePtr == NULL
               || objPtr->typePtr->freeIntRepProc == NULL || HasTypeNamed(objPtr, "bignum")) {
        copyPtr = Tcl_DuplicateObj(objPtr);
    } else {
        copyPtr = Tcl_NewStringObj(objPtr->bytes, objPtr->length);
    }
    return copyPtr;
}

/* The compiler of expressions makes a literal that reads so a number, unless it has a type. */
static bool
ReadsAsNumber(const Tcl_Obj *objPtr)
{
    Tcl_Obj *copyPtr = Tcl_NewStringObj(objPtr->bytes, objPtr->length);
    int ignored;
    const bool isNumber = Tcl_GetBooleanFromObj(NULL, copyPtr, &ignored) == TCL_OK;

    Tcl_DecrRefCount(copyPtr);
    return isNumber;
}

/* A path remembers where links led, so it matters with which other code it is shared. */
static inline bool
IsPath(const Tcl_Obj *objPtr)
{
    return objPtr->typePtr != NULL && objPtr->typePtr->name[0] == 'p'
           && HasTypeNamed(objPtr, "path");
}

/* At the end of a compilation: notes the literals and takes them out of the table, if it may. */
bool
XvTakeLiterals(Literals *literalsPtr, CompileEnv *envPtr, bool mayFold)
{
    for (Tcl_Size i = 0; i < envPtr->literalArrayNext; i++) {
        const Tcl_Obj *objPtr = envPtr->literalArrayPtr[i].objPtr;

        literalsPtr->hasFolded = literalsPtr->hasFolded || objPtr->bytes == NULL;
        if (IsPath(objPtr) || (objPtr->bytes == NULL && !mayFold)) {
            return false;
        }
    }
    literalsPtr->count = envPtr->literalArrayNext;
    literalsPtr->items = (Literal *)ckalloc((size_t)(literalsPtr->count + 1) * sizeof(Literal));
    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        Tcl_Obj *objPtr = envPtr->literalArrayPtr[i].objPtr;
        const LiteralEntry *entryPtr = EntryOfLiteral(envPtr->iPtr, objPtr);
        const bool isOlder = entryPtr != NULL && entryPtr->refCount > 1;
        Literal *literalPtr = &literalsPtr->items[i];

        *literalPtr =
            (Literal){.isInTable = entryPtr != NULL,
                      .isFormUnknown = isOlder && objPtr->typePtr != NULL && ReadsAsNumber(objPtr),
                      .namesCommand = objPtr->typePtr == xvBuiltins.commandNameType && !isOlder};
        AssignObj(&literalPtr->modelPtr,
                  isOlder ? Tcl_NewStringObj(objPtr->bytes, objPtr->length) : NewDeepCopy(objPtr));
        if (entryPtr != NULL) {
            literalPtr->scopePtr = entryPtr->nsPtr;
            literalPtr->hash = HashLiteral(objPtr->bytes, objPtr->length);
            literalPtr->namesCommand = literalPtr->namesCommand || entryPtr->nsPtr != NULL;
            TclHideLiteral(PublicInterp(envPtr->iPtr), envPtr, (int)i);
        }
        AssignObj(&envPtr->literalArrayPtr[i].objPtr, literalPtr->modelPtr);
    }
    return true;
}

/*
 * Whether a literal of the last run can serve the next. It can if it has the type that compiling
 * gave it and holds no other objects, or if it is a command's name, which is looked up again.
 */
static inline bool
IsAsGoodAsNew(const Literal *literalPtr, const Tcl_Obj *objPtr)
{
    const Tcl_Obj *modelPtr = literalPtr->modelPtr;

    if (literalPtr->isBorrowed || Tcl_IsShared(objPtr)) {
        return false;
    }
    if (objPtr->typePtr != modelPtr->typePtr) {
        return literalPtr->namesCommand && objPtr->typePtr == xvBuiltins.commandNameType;
    }
    return objPtr->typePtr == NULL
           || (objPtr->typePtr->freeIntRepProc == NULL
               && (objPtr->bytes == NULL) == (modelPtr->bytes == NULL));
}

/* Readies code that is not in use for a run. False if only compiling can tell a literal's form. */
bool
XvBindLiterals(Literals *literalsPtr, ByteCode *codePtr, const Tcl_Obj *scriptPtr)
{
    const Interp *iPtr = *codePtr->interpHandle;
    bool isExact = true;

    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        Literal *literalPtr = &literalsPtr->items[i];
        Tcl_Obj *modelPtr = literalPtr->modelPtr;
        Tcl_Obj **placePtr = &codePtr->objArrayPtr[i];
        Tcl_Obj *sharedPtr = literalPtr->isInTable
                                 ? FindLiteral(iPtr, modelPtr->bytes, modelPtr->length,
                                               literalPtr->hash, literalPtr->scopePtr)
                                 : NULL;

        /* A script that held itself through its code would never be freed. */
        if (sharedPtr != NULL && sharedPtr != scriptPtr) {
            AssignObj(placePtr, sharedPtr);
            literalPtr->isBorrowed = true;
            continue;
        }
        if (!IsAsGoodAsNew(literalPtr, *placePtr)) {
            AssignObj(placePtr, NewDeepCopy(modelPtr));
            literalPtr->isBorrowed = false;
        }
        isExact = isExact && !literalPtr->isFormUnknown;
    }
    return isExact;
}

/* Replaces the literals that runs have changed, in code that is not in use. */
void
XvResetLiterals(Literals *literalsPtr, ByteCode *codePtr)
{
    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        Literal *literalPtr = &literalsPtr->items[i];

        if (!IsAsGoodAsNew(literalPtr, codePtr->objArrayPtr[i])) {
            AssignObj(&codePtr->objArrayPtr[i], literalPtr->modelPtr);
            literalPtr->isBorrowed = false;
        }
    }
}

/* Whether the run that has just ended handed on a literal without text; may give each its text. */
bool
XvEndFoldedLiterals(const Literals *literalsPtr, const ByteCode *codePtr, bool givesText)
{
    bool lacksText = false;

    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        Tcl_Obj *objPtr = codePtr->objArrayPtr[i];

        if (givesText && Tcl_IsShared(objPtr)) {
            (void)TclGetString(objPtr);
        }
        lacksText = lacksText || (objPtr->bytes == NULL && Tcl_IsShared(objPtr));
    }
    return lacksText;
}

bool
XvHasPathLiteral(const Literals *literalsPtr, const ByteCode *codePtr)
{
    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        if (IsPath(codePtr->objArrayPtr[i])) {
            return true;
        }
    }
    return false;
}

/*
 * The code may live on, and the core, freeing it, counts down the table's entries for
 * its literals; so those that it has borrowed are now counted. A literal that was run
 * as a script may hold this very code, and is replaced.
 */
void
XvFreeLiterals(Literals *literalsPtr, ByteCode *codePtr)
{
    const Interp *iPtr = *codePtr->interpHandle;

    for (Tcl_Size i = 0; i < literalsPtr->count; i++) {
        Tcl_Obj **placePtr = &codePtr->objArrayPtr[i];

        if ((*placePtr)->typePtr == xvBuiltins.byteCodeType && ByteCodeOf(*placePtr) == codePtr) {
            AssignObj(placePtr, Tcl_DuplicateObj(*placePtr));
        } else if (literalsPtr->items[i].isBorrowed && iPtr != NULL) {
            CountUseOfLiteral(iPtr, *placePtr);
        }
        Tcl_DecrRefCount(literalsPtr->items[i].modelPtr);
    }
    if (literalsPtr->items != NULL) {
        ckfree(literalsPtr->items);
    }
}
