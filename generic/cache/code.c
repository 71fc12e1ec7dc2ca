/*
 * One script's bytecode, and whether running it is as good as compiling again.
 * Everything that a compilation reads is noted, and read again for each reuse.
 */

#include "cache/code.h"

#include "core/builtins.h"
#include "core/compiler.h"
#include "link/lookup.h"

/* What the allocator and the core's tables add to each block. */
#define BLOCK_OVERHEAD ((size_t)32)
#define OBJECT_WEIGHT (sizeof(Tcl_Obj) + 2 * BLOCK_OVERHEAD)

/* Gives an object the code of another with the same text. */
static inline void
ShareCode(const Tcl_Obj *fromPtr, Tcl_Obj *toPtr)
{
    ByteCodeOf(fromPtr)->refCount++;
    DropInternalRep(toPtr);
    toPtr->typePtr = fromPtr->typePtr;
    toPtr->internalRep = fromPtr->internalRep;
}

/* Weighing */

/* An entry has each literal twice, as model and for the run. A folded list holds its elements. */
static size_t
WeighLiteral(Tcl_Obj *objPtr)
{
    if (objPtr->bytes != NULL || objPtr->typePtr->freeIntRepProc == NULL) {
        return 2 * (OBJECT_WEIGHT + (objPtr->bytes == NULL ? 0 : (size_t)objPtr->length));
    }

    Tcl_Obj *copyPtr = Tcl_DuplicateObj(objPtr);
    size_t weight = 2 * OBJECT_WEIGHT;

    for (const char *at = Tcl_GetString(copyPtr); *at != '\0'; at++) {
        weight += *at == ' ' ? OBJECT_WEIGHT : 1;
    }
    Tcl_DecrRefCount(copyPtr);
    return 2 * weight;
}

/* An estimate of the memory that the code keeps alive when it is settled. */
static size_t
Weigh(const CompileEnv *envPtr)
{
    const LocalCache *localsPtr = envPtr->iPtr->varFramePtr->localCachePtr;
    size_t weight = sizeof(ByteCode) + sizeof(ExtCmdLoc) + 2 * OBJECT_WEIGHT + 10 * BLOCK_OVERHEAD;

    weight += (size_t)(envPtr->codeNext - envPtr->codeStart);
    weight += (size_t)envPtr->exceptArrayNext * sizeof(ExceptionRange);
    weight += (size_t)envPtr->numCommands * (2 * sizeof(ECL) + sizeof(CommandName) + OBJECT_WEIGHT);

    /* The text; a line number per word, which takes two bytes or more; the keys of jump tables. */
    weight += (size_t)envPtr->numSrcBytes * (envPtr->auxDataArrayNext > 0 ? 16 : 3);

    /* The code keeps the names of its frame's locals, even when the procedure is gone. */
    for (Tcl_Size i = 0; localsPtr != NULL && i < localsPtr->numVars; i++) {
        const Tcl_Obj *namePtr = (&localsPtr->varName0)[i];

        weight += namePtr == NULL ? sizeof(Tcl_Obj *) : OBJECT_WEIGHT + (size_t)namePtr->length;
    }
    for (Tcl_Size i = 0; i < envPtr->literalArrayNext; i++) {
        weight += sizeof(Literal) + WeighLiteral(envPtr->literalArrayPtr[i].objPtr);
    }
    return weight;
}

/* Compiling. A script that the cache refuses keeps its code just as the core made it. */

typedef struct Compilation {
    Code *codePtr;
    Tcl_Obj *errorInfoPtr; /* The value of ::errorInfo beforehand; held. */
    size_t mostWeight;
    bool mayFold;
    bool isReusable;
} Compilation;

static Tcl_Obj *
ValueOfErrorInfo(Interp *iPtr)
{
    const Var *varPtr = XvFindVar(PublicInterp(iPtr), iPtr->eiVar);

    return varPtr != NULL && TclIsVarScalar(varPtr) ? varPtr->value.objPtr : NULL;
}

/* An error while compiling shows in ::errorInfo, even if the compiler then took another way. */
static bool
RaisedError(const Compilation *compilationPtr, const CompileEnv *envPtr)
{
    Interp *iPtr = envPtr->iPtr;

    return iPtr->errorInfo != NULL || iPtr->errorCode != NULL
           || ValueOfErrorInfo(iPtr) != compilationPtr->errorInfoPtr
           || XvHasInstruction(envPtr, INSTRUCTION_SYNTAX_ERROR);
}

static int
FinishCompilation(Tcl_Interp *interp, CompileEnv *envPtr, void *clientData)
{
    Compilation *compilationPtr = clientData;
    Code *codePtr = compilationPtr->codePtr;

    codePtr->weight = Weigh(envPtr);

    /* The core ties continuation lines to the very objects that are literals. */
    if (codePtr->weight > compilationPtr->mostWeight || RaisedError(compilationPtr, envPtr)
        || envPtr->clNext != NULL || strstr(envPtr->source, "\\\n") != NULL
        || !XvHasDefaultPrecision()
        || !XvTakeLiterals(&codePtr->literals, envPtr, compilationPtr->mayFold)) {
        return TCL_OK;
    }
    compilationPtr->isReusable = XvNoteCommandNames(&codePtr->names, envPtr, &codePtr->literals);
    codePtr->isSafe = Tcl_IsSafe(interp) != 0;
    codePtr->showsLines = XvHasInstruction(envPtr, INSTRUCTION_CALL);

    /* Bytecode points into its script. With a copy among its literals it can outlive it. */
    Tcl_Obj *textPtr = Tcl_NewStringObj(envPtr->source, envPtr->numSrcBytes);

    (void)TclAddLiteralObj(envPtr, textPtr, NULL);
    envPtr->source = textPtr->bytes;
    codePtr->textPtr = textPtr;
    return TCL_OK;
}

/* Compiles a script for the current frame. Whatever the verdict, `codePtr` has to be freed. */
Verdict
XvCompileCode(Code *codePtr, Interp *iPtr, Tcl_Obj *scriptPtr, size_t mostWeight)
{
    Compilation compilation = {
        .codePtr = codePtr, .mostWeight = mostWeight, .mayFold = !Tcl_IsShared(scriptPtr)};

    *codePtr = (Code){.holderPtr = NewHeldString(""), .nsId = iPtr->varFramePtr->nsPtr->nsId};
    AssignObj(&compilation.errorInfoPtr, ValueOfErrorInfo(iPtr));
    XvCompileForFrame(iPtr, scriptPtr, FinishCompilation, &compilation);
    AssignObj(&compilation.errorInfoPtr, NULL);
    ShareCode(scriptPtr, codePtr->holderPtr);
    (void)XvBindLiterals(&codePtr->literals, ByteCodeOf(codePtr->holderPtr), scriptPtr);
    XvRefreshInvokedNames(&codePtr->names, ByteCodeOf(codePtr->holderPtr));
    return compilation.isReusable ? CODE_SUPPLIED : CODE_UNCACHEABLE;
}

/* Reusing */

/* Gives a script with the same text the code, if compiling it would come to the same. */
Verdict
XvReuseCode(Code *codePtr, Interp *iPtr, Tcl_Obj *scriptPtr, bool mayHideLines)
{
    ByteCode *byteCodePtr = ByteCodeOf(codePtr->holderPtr);

    if (!CodeFitsFrame(iPtr, byteCodePtr)
        || codePtr->nsId != (uint64_t)iPtr->varFramePtr->nsPtr->nsId
        || codePtr->isSafe != ((iPtr->flags & SAFE_INTERP) != 0)
        || !XvNamesMeanTheSame(&codePtr->names, iPtr)
        || (byteCodePtr->flags & TCL_BYTECODE_RECOMPILE) != 0) {
        return CODE_STALE;
    }

    /*
     * A run leaves state in its code, so an entry serves one at a time. Compiling nests a level
     * per command, and fails when that goes too deep; and it folds constants by tcl_precision.
     */
    if (CodeIsInUse(codePtr) || byteCodePtr->numCommands > iPtr->maxNestingDepth - iPtr->numLevels
        || (codePtr->literals.hasFolded && Tcl_IsShared(scriptPtr)) || !XvHasDefaultPrecision()
        || (mayHideLines && codePtr->showsLines && XvHasHiddenLines(iPtr, scriptPtr))) {
        return CODE_UNSUITABLE;
    }
    if (XvHasPathLiteral(&codePtr->literals, byteCodePtr)) {
        return CODE_UNCACHEABLE;
    }
    if (!XvBindLiterals(&codePtr->literals, byteCodePtr, scriptPtr)) {
        return CODE_INCOMPLETE;
    }
    XvRefreshInvokedNames(&codePtr->names, byteCodePtr);
    iPtr->errorLine = 1; /* As compiling leaves it. */
    ShareCode(codePtr->holderPtr, scriptPtr);
    return CODE_SUPPLIED;
}

/* Frees what runs have left in code that is no longer in use, which its weight does not count. */
Verdict
XvSettleCode(Code *codePtr)
{
    ByteCode *byteCodePtr = ByteCodeOf(codePtr->holderPtr);
    const bool hadPath = XvHasPathLiteral(&codePtr->literals, byteCodePtr);

    XvResetLiterals(&codePtr->literals, byteCodePtr);
    return hadPath ? CODE_UNCACHEABLE : CODE_SUPPLIED;
}

void
XvFreeCode(Code *codePtr)
{
    XvFreeCommandNames(&codePtr->names);
    XvFreeLiterals(&codePtr->literals, ByteCodeOf(codePtr->holderPtr));
    Tcl_DecrRefCount(codePtr->holderPtr);
}
