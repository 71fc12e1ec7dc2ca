/*
 * Estimates the memory that a value keeps alive. Running a script turns its
 * literals into lists, patterns and more, so its text alone says too little.
 */

#include "scriptCache.h"

/* What the allocator and the core's tables add to each block. */
#define BLOCK_OVERHEAD 32
#define OBJECT_WEIGHT (sizeof(Tcl_Obj) + sizeof(LiteralEntry) + (size_t)2 * BLOCK_OVERHEAD)

/* For a form that we cannot look into, such as a dict. */
#define OPAQUE_WEIGHT_PER_BYTE 96

/* A value nested deeper than this counts as too heavy for any cache. */
#define DEEPEST_NESTING 12
#define TOO_HEAVY (SIZE_MAX / 4)

static size_t WeighNested(const State *statePtr, Tcl_Obj *objPtr, int depth);

static size_t
WeighAll(const State *statePtr, Tcl_Size count, Tcl_Obj *const objects[], int depth)
{
    size_t weight = 0;

    for (Tcl_Size i = 0; i < count && weight < TOO_HEAVY; i++) {
        weight += sizeof(Tcl_Obj *) + WeighNested(statePtr, objects[i], depth + 1);
    }
    return weight < TOO_HEAVY ? weight : TOO_HEAVY;
}

static size_t
WeighByteCode(const State *statePtr, const ByteCode *codePtr, int depth)
{
    const LocalCache *localsPtr = codePtr->localCachePtr;
    size_t weight = sizeof(ByteCode) + sizeof(ExtCmdLoc) + (size_t)4 * BLOCK_OVERHEAD;

    weight += (size_t)codePtr->numCodeBytes + (size_t)codePtr->numCmdLocBytes;
    weight += (size_t)codePtr->numExceptRanges * sizeof(ExceptionRange);
    weight += (size_t)codePtr->numCommands * (2 * sizeof(ECL) + BLOCK_OVERHEAD);

    /* A line number per word, which takes two bytes or more; jump tables copy their keys. */
    weight += (size_t)codePtr->numSrcBytes * (codePtr->numAuxDataItems > 0 ? 16 : 2);

    /* The code keeps the names of its frame's locals, even when the procedure is gone. */
    for (Tcl_Size i = 0; localsPtr != NULL && i < localsPtr->numVars; i++) {
        const Tcl_Obj *namePtr = (&localsPtr->varName0)[i];

        weight += namePtr == NULL ? sizeof(Tcl_Obj *) : OBJECT_WEIGHT + (size_t)namePtr->length;
    }
    return weight + WeighAll(statePtr, codePtr->numLitObjects, codePtr->objArrayPtr, depth);
}

static bool
IsOfType(const Tcl_Obj *objPtr, const char *typeName)
{
    return strcmp(objPtr->typePtr->name, typeName) == 0;
}

static size_t
WeighNested(const State *statePtr, Tcl_Obj *objPtr, int depth)
{
    const size_t length = objPtr->bytes == NULL ? 0 : (size_t)objPtr->length;
    const size_t weight = OBJECT_WEIGHT + length;

    if (objPtr->typePtr == NULL || objPtr->typePtr->freeIntRepProc == NULL) {
        return weight;
    }
    if (depth > DEEPEST_NESTING) {
        return TOO_HEAVY;
    }
    if (objPtr->typePtr == statePtr->byteCodeType) {
        return weight + WeighByteCode(statePtr, ByteCodeOf(objPtr), depth);
    }
    if (objPtr->typePtr == statePtr->listType) {
        Tcl_Obj **elements;
        Tcl_Size count;

        (void)Tcl_ListObjGetElements(NULL, objPtr, &count, &elements);
        return weight + WeighAll(statePtr, count, elements, depth);
    }
    if (IsOfType(objPtr, "regexp")) {
        /* A short pattern can compile to megabytes. */
        return TOO_HEAVY;
    }
    if (IsOfType(objPtr, "string") || IsOfType(objPtr, "bytearray") || IsOfType(objPtr, "cmdName")
        || IsOfType(objPtr, "localVarName") || IsOfType(objPtr, "parsedVarName")) {
        return weight + BLOCK_OVERHEAD + 4 * length;
    }
    return weight + OPAQUE_WEIGHT_PER_BYTE * length;
}

size_t
XvWeigh(const State *statePtr, Tcl_Obj *objPtr)
{
    const size_t weight = WeighNested(statePtr, objPtr, 0);

    return weight < TOO_HEAVY ? weight : TOO_HEAVY;
}
