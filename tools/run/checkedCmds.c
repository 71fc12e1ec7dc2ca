/* [upvar] and [uplevel] as they run under xupvar-check, and under xupvar-run --traceback. */

#include "run/checkedCmds.h"

#include "check/model/scriptWord.h"
#include "check/monitor/links.h"
#include "check/monitor/scripts.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"
#include "core/builtins.h"
#include "core/frame.h"
#include "link/link.h"

static bool
IsParameter(const Proc *procPtr, Text name)
{
    for (const CompiledLocal *localPtr = procPtr == NULL ? NULL : procPtr->firstLocalPtr;
         localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr) {
        if (IsSameText((Text){localPtr->name, localPtr->nameLength}, name)) {
            return true;
        }
    }
    return false;
}

/* Whether a token may fail, or may see one of the links that the pairs before it have made. */
static bool
MaySeeLink(const Tcl_Token *tokenPtr, const Tcl_Token *firstPairPtr, const Proc *procPtr)
{
    if (tokenPtr->type != TCL_TOKEN_VARIABLE) {
        return tokenPtr->type == TCL_TOKEN_COMMAND;
    }
    for (const Tcl_Token *wordPtr = firstPairPtr; NextWord(wordPtr) < tokenPtr;
         wordPtr = NextWord(NextWord(wordPtr))) {
        if (IsSameText(XvReadWord(NextWord(wordPtr)).value, TextOfToken(&tokenPtr[1]))) {
            return true;
        }
    }
    return tokenPtr->numComponents > 1 || !IsParameter(procPtr, TextOfToken(&tokenPtr[1]));
}

/* Whether it can matter that a compiled [upvar] makes each link before it reads the next pair. */
static bool
DependsOnOrder(const Tcl_Parse *parsePtr, const Proc *procPtr)
{
    const Tcl_Token *firstPairPtr = NextWord(parsePtr->tokenPtr);

    firstPairPtr = parsePtr->numWords % 2 == 0 ? NextWord(firstPairPtr) : firstPairPtr;
    for (const Tcl_Token *tokenPtr = NextWord(NextWord(firstPairPtr));
         tokenPtr < parsePtr->tokenPtr + parsePtr->numTokens; tokenPtr++) {
        if (MaySeeLink(tokenPtr, firstPairPtr, procPtr)) {
            return true;
        }
    }
    return false;
}

/*
 * The checker sees only an invoked command. The core's compiler still gives the
 * locals their slots, and its code stays where invoking could come out otherwise.
 */
int
XvCompileCheckedUpvar(Tcl_Interp *interp, Tcl_Parse *parsePtr, Command *cmdPtr, CompileEnv *envPtr)
{
    if (xvBuiltins.upvar.compileProc(interp, parsePtr, cmdPtr, envPtr) != TCL_OK) {
        return TCL_ERROR;
    }

    return DependsOnOrder(parsePtr, envPtr->procPtr) ? TCL_OK : TCL_ERROR;
}

/* The core compiles a link only to a plain local, whose name is a literal. */
static bool
LinksOnlyLocals(const Place *placePtr, WordCount objc, Tcl_Obj *const objv[])
{
    for (WordCount i = 3; i < objc; i += 2) {
        const char *name = Tcl_GetString(objv[i]);

        if (placePtr->wordLines[i] < 0 || strstr(name, "::") != NULL
            || XvLooksLikeElement(name, objv[i]->length)) {
            return false;
        }
    }
    return true;
}

/* Compiled in a procedure's body, 8.6 takes a literal negative integer for the level 1. */
static bool
CompiledTakesLevel(Interp *iPtr, WordCount objc, Tcl_Obj *const objv[])
{
    int ignored;

    if (CORE_LEVEL_IS_ANY_INTEGER || Tcl_GetIntFromObj(NULL, objv[1], &ignored) != TCL_OK) {
        return false;
    }

    const Place place = XvReadPlace(iPtr, iPtr->cmdFramePtr);

    return place.codePtr != NULL && place.codePtr->procPtr != NULL && place.wordCount == objc
           && place.wordLines[1] >= 0 && LinksOnlyLocals(&place, objc, objv)
           && strchr("$[", place.command[0]) == NULL;
}

int
XvCheckedUpvarObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    Monitor *monitorPtr = ((const Attachment *)clientData)->monitorPtr;
    Sites *sitesPtr = monitorPtr->sitesPtr;
    Interp *iPtr = (Interp *)interp;
    bool isExact;
    Site *sitePtr = XvSiteOf(sitesPtr, iPtr->cmdFramePtr, &isExact);

    XvCountCall(monitorPtr, sitePtr, false);
    if (objc < 3 || iPtr->cmdFramePtr == NULL) {
        return XvUpvarObjCmd(NULL, interp, objc, objv);
    }

    Tcl_Obj *levelPtr = objc % 2 == 0 ? objv[1] : NULL;
    const Level level = levelPtr != NULL ? XvParseLevel(levelPtr) : (Level){LEVEL_NONE, 0};
    const bool isBadLevel =
        levelPtr != NULL && level.kind == LEVEL_NONE && !CompiledTakesLevel(iPtr, objc, objv);
    CallFrame *framePtr =
        isBadLevel ? XvRequireFrame(iPtr, levelPtr) : XvGetFrame(iPtr, level, levelPtr);

    if (framePtr == NULL) {
        return TCL_ERROR;
    }

    Reach reach = {monitorPtr, NULL, levelPtr, iPtr->varFramePtr, framePtr};
    int result = TCL_OK;

    /* A resolver may run a script. */
    AssignSite(&reach.sitePtr, sitePtr);
    for (WordCount i = levelPtr != NULL ? 2 : 1; i < objc && result == TCL_OK; i += 2) {
        result = XvCheckedLink(&reach, objv + i);
        if (result == TCL_OK) {
            XvNoteLink(sitesPtr, XvCreateLinkVar(iPtr, objv[i + 1], 0), sitePtr);
        }
    }
    AssignSite(&reach.sitePtr, NULL);
    return result;
}

/*
 * Completes the model, and begins to follow the call. NULL if its words are wrong, which the
 * command itself reports. A lone word is no level, and is not given a string.
 */
static Uplevel *
FollowUplevel(Uplevel *modelPtr, WordCount objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = modelPtr->reach.monitorPtr->iPtr;

    if (objc < 2 || iPtr->cmdFramePtr == NULL) {
        return NULL;
    }

    const Level level =
        objc == 2 && objv[1]->bytes == NULL ? (Level){LEVEL_NONE, 0} : XvParseLevel(objv[1]);
    const WordCount first = level.kind == LEVEL_NONE ? 1 : 2;

    modelPtr->reach.levelPtr = level.kind == LEVEL_NONE ? NULL : objv[1];
    modelPtr->reach.helperPtr = iPtr->varFramePtr;
    modelPtr->reach.targetPtr = XvFindFrame(iPtr, level);
    modelPtr->commandPtr = iPtr->cmdFramePtr;
    modelPtr->count = objc - first;
    return modelPtr->reach.targetPtr != NULL && first < objc
               ? XvBeginUplevel(modelPtr, objv + first)
               : NULL;
}

static const ByteCode *
CodeOf(const Tcl_Obj *scriptPtr)
{
    return scriptPtr->typePtr == xvBuiltins.byteCodeType ? ByteCodeOf(scriptPtr) : NULL;
}

/* Scheduling a script compiles it, so that is counted here. */
int
XvNRCheckedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc,
                         Tcl_Obj *const objv[])
{
    const Attachment *attachmentPtr = clientData;
    Evaluator *evaluatorPtr = attachmentPtr->evaluatorPtr;
    Monitor *monitorPtr = attachmentPtr->monitorPtr;
    Uplevel model = {.reach.monitorPtr = monitorPtr};

    model.reach.sitePtr =
        XvSiteOf(monitorPtr->sitesPtr, monitorPtr->iPtr->cmdFramePtr, &model.isAtSite);

    Uplevel *uplevelPtr = FollowUplevel(&model, objc, objv);
    const CacheStats before = evaluatorPtr->cache.stats;
    const ByteCode *formerCodePtr = CodeOf(objv[objc - 1]);
    const int result = XvNRUplevelObjCmd(evaluatorPtr, interp, objc, objv);
    const CacheStats *afterPtr = &evaluatorPtr->cache.stats;

    for (Tcl_Size i = 0; uplevelPtr != NULL && i < uplevelPtr->count; i++) {
        Tcl_IncrRefCount(uplevelPtr->words[i]);
    }
    XvCountCall(monitorPtr, model.reach.sitePtr,
                afterPtr->misses != before.misses
                    || (afterPtr->hits == before.hits && CodeOf(objv[objc - 1]) != formerCodePtr));
    return result;
}

int
XvCheckedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRCheckedUplevelObjCmd, clientData, objc, objv);
}
