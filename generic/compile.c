/*
 * Compiles [xupvar] to the engine's link instruction in just the cases in which
 * the core compiles [upvar], because scripts can tell compiled from invoked.
 */

#include "compile.h"
#include "frame.h"
#include "link.h"

/*
 * The slot for a myVar, or -1 if it is not a plain local. Of "a(b)" the core
 * gives `a` a slot before it gives up, which decides the order of the locals.
 */
static Tcl_Size
SlotForLink(Proc *procPtr, const Tcl_Token *wordPtr)
{
    if (wordPtr->type != TCL_TOKEN_SIMPLE_WORD) {
        return -1;
    }

    const char *name = wordPtr[1].start;
    Tcl_Size length = wordPtr[1].size;
    const bool isElement = XvLooksLikeElement(name, length);

    if (isElement) {
        length = (Tcl_Size)((const char *)memchr(name, '(', (size_t)length) - name);
    }
    if (XvIsQualified(name, length)) {
        return -1;
    }

    const Tcl_Size slot = XvCreateLocal(procPtr, name, length);

    return isElement ? -1 : slot;
}

/* One pair of [xupvar #0]. */
typedef struct GlobalLink {
    Operand otherName;
    Tcl_Size slot;
} GlobalLink;

/* Does what INST_UPVAR does, without walking the stack. Errors and resolvers are left to it. */
static bool
TryToLinkGlobal(Interp *iPtr, void *clientData)
{
    const GlobalLink *pairPtr = clientData;
    Var *linkPtr = &iPtr->varFramePtr->compiledLocals[pairPtr->slot];
    Tcl_Obj *otherNamePtr = XvOperandValue(&pairPtr->otherName, iPtr->varFramePtr);
    Var *arrayPtr;

    if (otherNamePtr == NULL || HasVarResolver(iPtr, iPtr->globalNsPtr) || TclIsVarTraced(linkPtr)
        || !(TclIsVarUndefined(linkPtr) || TclIsVarLink(linkPtr))) {
        return false;
    }

    Var *targetPtr = XvCreateTarget(iPtr, iPtr->rootFramePtr, otherNamePtr, NULL, &arrayPtr);

    if (targetPtr == NULL) {
        return false;
    }
    XvPointAt(linkPtr, targetPtr);
    return true;
}

static void
FreeGlobalLink(void *clientData)
{
    GlobalLink *pairPtr = clientData;

    XvFreeOperand(&pairPtr->otherName);
    ckfree(pairPtr);
}

static void
EmitGlobalLink(CompileEnv *envPtr, Operand otherName, Tcl_Size slot)
{
    GlobalLink *pairPtr = (GlobalLink *)ckalloc(sizeof *pairPtr);

    *pairPtr = (GlobalLink){otherName, slot};

    const Tcl_Size toLinked = XvEmitProbe(envPtr, TryToLinkGlobal, FreeGlobalLink, pairPtr);

    XvEmitPushText(envPtr, "#0", -1, 0);
    XvEmitOperand(envPtr, &otherName);
    XvEmit(envPtr, INST_UPVAR, slot);
    XvEmit(envPtr, INST_POP, 0);
    XvLandJump(envPtr, toLinked);
}

/*
 * The core takes the first word for a level if parsing it changes its type:
 * any integer does, even one that is no level, and so does a valid "#n". It
 * looks the level up as well, and leaves the error if that fails; on the first
 * run of the body a script can see that errorCode.
 */
static bool
CompilesAsLevel(Interp *iPtr, Tcl_Obj *wordPtr, Level *levelPtr)
{
    const Tcl_ObjType *textType = wordPtr->typePtr;
    int ignored;

    (void)Tcl_GetIntFromObj(NULL, wordPtr, &ignored);

    const bool isInteger = wordPtr->typePtr != textType;

    *levelPtr = XvParseLevel(wordPtr);
    (void)XvGetFrame(iPtr, *levelPtr, wordPtr);
    return isInteger || levelPtr->kind == LEVEL_ABSOLUTE;
}

/* TCL_ERROR is no error: it has the command invoked. */
int
XvCompileUpvar(Tcl_Interp *interp, Tcl_Parse *parsePtr, Command *cmdPtr, CompileEnv *envPtr)
{
    if (envPtr->procPtr == NULL || parsePtr->numWords < 3) {
        return TCL_ERROR;
    }

    const Tcl_Size commandIndex = envPtr->extCmdMapPtr->nuloc - 1;
    Tcl_Obj *firstPtr = XvConstantWord(XvWordToken(parsePtr, 1));

    if (firstPtr == NULL) {
        return XvCompilePrologueUpvar(envPtr, parsePtr, cmdPtr);
    }

    Level level;
    const bool hasLevel = CompilesAsLevel((Interp *)interp, firstPtr, &level);
    const bool isGlobal = level.kind == LEVEL_ABSOLUTE && level.number == 0;

    Tcl_DecrRefCount(firstPtr);
    if (hasLevel != (parsePtr->numWords % 2 == 0)) {
        return TCL_ERROR;
    }
    if (!isGlobal && hasLevel) {
        XvEmitWord(envPtr, parsePtr, commandIndex, 1);
    } else if (!isGlobal) {
        XvEmitPushText(envPtr, "1", -1, 0);
    }
    for (Tcl_Size other = hasLevel ? 2 : 1; other < parsePtr->numWords; other += 2) {
        const Tcl_Token *otherPtr = XvWordToken(parsePtr, other);
        const bool isOperand = isGlobal && XvIsOperand(envPtr->procPtr, otherPtr);

        if (!isOperand) {
            XvEmitWord(envPtr, parsePtr, commandIndex, other);
        }

        const Tcl_Size slot = SlotForLink(envPtr->procPtr, TokenAfter(otherPtr));

        if (slot < 0) {
            return TCL_ERROR;
        }
        if (isGlobal) {
            EmitGlobalLink(envPtr,
                           isOperand ? XvMakeOperand(envPtr, otherPtr, 0) : XvPopToOperand(envPtr),
                           slot);
        } else {
            XvEmit(envPtr, INST_UPVAR, slot);
        }
    }
    if (!isGlobal) {
        XvEmit(envPtr, INST_POP, 0);
    }
    XvEmitPushText(envPtr, "", 0, 0);
    return TCL_OK;
}
