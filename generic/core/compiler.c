/* Questions to the core's compiler, and about its code. */

#include "core/compiler.h"

#include <limits.h>

#define LONGEST_INSTRUCTION 9

/* The length and kind of each instruction, by opcode. Constant once the package is loaded. */
static struct {
    unsigned char length;
    InstructionKind kind;
} instructions[UCHAR_MAX + 1];

/* The core's InstructionDesc, whose second field changed its width within Tcl 9.0. */
typedef struct NarrowDesc {
    const char *name;
    int numBytes;
    int others[4];
} NarrowDesc;

typedef struct WideDesc {
    const char *name;
    ptrdiff_t numBytes;
    int others[4];
} WideDesc;

_Static_assert(sizeof(NarrowDesc) == sizeof(WideDesc), "the width does not move the rows");

static InstructionKind
KindOf(const char *name)
{
    static const char *const calls[] = {"invoke",    "evalStk",  "exprStk", "yield",
                                        "tclooNext", "tailcall", "uplevel"};

    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        if (strncmp(name, calls[i], strlen(calls[i])) == 0) {
            return INSTRUCTION_CALL;
        }
    }
    return strcmp(name, "syntax") == 0 ? INSTRUCTION_SYNTAX_ERROR : INSTRUCTION_OTHER;
}

/* Copies the core's table. Its first row, "done", has known values that tell the table's layout. */
bool
XvLearnInstructions(void)
{
    const NarrowDesc *narrow = TclGetInstructionTable();
    const WideDesc *wide = TclGetInstructionTable();
    const bool isNarrow = narrow->numBytes == 1 && narrow->others[0] == -1;
    unsigned kindsSeen = 0;

    if (strcmp(narrow->name, "done") != 0 || !(isNarrow || wide->numBytes == 1)) {
        return false;
    }
    for (size_t opcode = 0; opcode <= UCHAR_MAX && narrow[opcode].name != NULL; opcode++) {
        const ptrdiff_t length = isNarrow ? narrow[opcode].numBytes : wide[opcode].numBytes;

        if (length < 0 || length > LONGEST_INSTRUCTION) {
            return false;
        }
        instructions[opcode].length = (unsigned char)length;
        instructions[opcode].kind = KindOf(narrow[opcode].name);
        kindsSeen |= 1U << instructions[opcode].kind;
    }
    return (kindsSeen & 1U << INSTRUCTION_CALL) && (kindsSeen & 1U << INSTRUCTION_SYNTAX_ERROR);
}

/* An instruction that the core did not describe may be of any kind. */
bool
XvHasInstruction(const CompileEnv *envPtr, InstructionKind kind)
{
    for (const unsigned char *pc = envPtr->codeStart; pc < envPtr->codeNext;
         pc += instructions[*pc].length) {
        if (instructions[*pc].kind == kind || instructions[*pc].length == 0) {
            return true;
        }
    }
    return false;
}

/* The value of a word that substitutes no variable or command, held for the caller; else NULL. */
Tcl_Obj *
XvConstantWord(const Tcl_Token *wordPtr)
{
    Tcl_Obj *textPtr = NewHeldString("");
    bool isConstant = wordPtr->type != TCL_TOKEN_EXPAND_WORD;

    for (Tcl_Size i = 1; isConstant && i <= wordPtr->numComponents; i++) {
        char character[8] = "";

        if (wordPtr[i].type == TCL_TOKEN_BS) {
            Tcl_AppendToObj(textPtr, character,
                            Tcl_UtfBackslash(wordPtr[i].start, NULL, character));
        } else {
            isConstant = wordPtr[i].type == TCL_TOKEN_TEXT;
            Tcl_AppendToObj(textPtr, wordPtr[i].start, wordPtr[i].size);
        }
    }
    if (!isConstant) {
        AssignObj(&textPtr, NULL);
    }
    return textPtr;
}

/* Compiles a script as evaluating it would. The hook has to return TCL_OK. */
void
XvCompileForFrame(Interp *iPtr, Tcl_Obj *scriptPtr, CompileHookProc *hookProc, void *clientData)
{
    LocalCache *localsPtr = iPtr->varFramePtr->localCachePtr;

    Tcl_ResetResult(PublicInterp(iPtr));
    iPtr->errorLine = 1;
    iPtr->invokeCmdFramePtr = NULL;
    (void)TclSetByteCodeFromAny(PublicInterp(iPtr), scriptPtr, hookProc, clientData);
    ByteCodeOf(scriptPtr)->localCachePtr = localsPtr;
    if (localsPtr != NULL) {
        localsPtr->refCount++;
    }
}

/*
 * Any interpreter of the thread can set tcl_precision, so printing is the only way to ask.
 * Up to 15 digits shorten the first number, and 16 or 17 show the error of the second.
 */
bool
XvHasDefaultPrecision(void)
{
    char first[TCL_DOUBLE_SPACE], second[TCL_DOUBLE_SPACE];

    if (!CORE_HAS_PRECISION) {
        return true;
    }
    Tcl_PrintDouble(NULL, 1.000000000000001, first);
    Tcl_PrintDouble(NULL, 9.3, second);
    return first[3] != '\0' && second[3] == '\0'; /* Not "1.0", and just "9.3". */
}

static int
NoteHiddenLines(Tcl_Interp *interp, CompileEnv *envPtr, void *clientData)
{
    (void)interp;
    for (Tcl_Size i = 0; envPtr->clNext != NULL && envPtr->clNext[i] >= 0; i++) {
        Tcl_DStringAppend(clientData, (const char *)&(Tcl_Size){envPtr->clNext[i]},
                          sizeof(Tcl_Size));
    }
    return TCL_ERROR; /* No code is wanted. */
}

/*
 * Adds the offsets, as Tcl_Size, at which a held script once had continuation lines. Its text no
 * longer shows them; the core remembers them for [info frame], and tells only the compiler.
 * Appending to a shared value makes a copy that inherits them, so the compiler is shown such a
 * copy, emptied to spare it the work.
 */
void
XvListHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr, Tcl_DString *offsetsPtr)
{
    const CmdFrame *invokerPtr = iPtr->invokeCmdFramePtr;
    Var scratch = {0};

    AssignObj(&scratch.value.objPtr, scriptPtr);

    Tcl_Obj *copyPtr = TclPtrSetVar(PublicInterp(iPtr), (Tcl_Var)&scratch, NULL, scriptPtr, NULL,
                                    iPtr->emptyObjPtr, TCL_APPEND_VALUE);

    Tcl_SetObjLength(copyPtr, 0);
    iPtr->invokeCmdFramePtr = NULL;
    (void)TclSetByteCodeFromAny(PublicInterp(iPtr), copyPtr, NoteHiddenLines, offsetsPtr);
    iPtr->invokeCmdFramePtr = invokerPtr;
    AssignObj(&scratch.value.objPtr, NULL);
}

bool
XvHasHiddenLines(Interp *iPtr, Tcl_Obj *scriptPtr)
{
    Tcl_DString offsets;

    /* A continuation line leaves a space behind, so a script without one has none. */
    Tcl_DStringInit(&offsets);
    if (memchr(scriptPtr->bytes, ' ', (size_t)scriptPtr->length) != NULL) {
        XvListHiddenLines(iPtr, scriptPtr, &offsets);
    }

    const bool hasAny = Tcl_DStringLength(&offsets) > 0;

    Tcl_DStringFree(&offsets);
    return hasAny;
}
