/* [upvar] and [uplevel] as they run under xupvar-check. */

#include "commands/checkedCmds.h"

#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"
#include "core/builtins.h"
#include "core/frame.h"
#include "inspect/checkJoin.h"
#include "inspect/checkLink.h"
#include "inspect/checkScript.h"
#include "inspect/checkTcl9.h"
#include "inspect/place.h"
#include "link/link.h"

static bool
HasText(const Tcl_Token *tokenPtr, const char *text, Tcl_Size length)
{
    return tokenPtr->size == length && memcmp(tokenPtr->start, text, (size_t)length) == 0;
}

static bool
NamesArgument(const Proc *procPtr, const Tcl_Token *namePtr)
{
    for (const CompiledLocal *localPtr = procPtr == NULL ? NULL : procPtr->firstLocalPtr;
         localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr) {
        if (HasText(namePtr, localPtr->name, localPtr->nameLength)) {
            return true;
        }
    }
    return false;
}

/* Whether it matters that a word is substituted after a link is made: it may see that, or fail. */
static bool
MustFollowLink(const Proc *procPtr, const Tcl_Token *wordPtr, const Tcl_Token *myVarPtr)
{
    for (Tcl_Size i = 1; i <= wordPtr->numComponents; i++) {
        const Tcl_Token *namePtr = &wordPtr[i + 1];

        if (wordPtr[i].type == TCL_TOKEN_COMMAND
            || (wordPtr[i].type == TCL_TOKEN_VARIABLE
                && (wordPtr[i].numComponents > 1 || !NamesArgument(procPtr, namePtr)
                    || HasText(namePtr, myVarPtr[1].start, myVarPtr[1].size)))) {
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

    const Tcl_Token *wordPtr = parsePtr->tokenPtr;

    for (Tcl_Size left = parsePtr->numWords - 1; left > 0; left--, wordPtr = NextWord(wordPtr)) {
        const bool isMyVar = left % 2 == 0 && left < parsePtr->numWords - 2;
        const Tcl_Token *laterPtr = NextWord(wordPtr);

        for (Tcl_Size i = 0; isMyVar && i < left; i++, laterPtr = NextWord(laterPtr)) {
            if (MustFollowLink(envPtr->procPtr, laterPtr, wordPtr)) {
                return TCL_OK;
            }
        }
    }
    return TCL_ERROR;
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
    Checker *checkerPtr = ((const Checking *)clientData)->checkerPtr;
    Sites *sitesPtr = &((const Checking *)clientData)->tracerPtr->sites;
    Interp *iPtr = (Interp *)interp;
    bool isExact;

    if (checkerPtr != NULL) {
        XvCountAtSite(checkerPtr, XvCountCall(checkerPtr), false);
    }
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
    for (WordCount i = levelPtr != NULL ? 2 : 1; i < objc; i += 2) {
        if ((checkerPtr != NULL ? XvCheckedLink(checkerPtr, framePtr, objv + i)
                                : XvLinkPairs(iPtr, framePtr, 2, objv + i, 0))
            != TCL_OK) {
            return TCL_ERROR;
        }
        XvNoteLink(sitesPtr, XvCreateLinkVar(iPtr, objv[i + 1], 0),
                   XvSiteOf(sitesPtr, iPtr->cmdFramePtr, &isExact));
        if (checkerPtr != NULL) {
            XvCheckLinkOn9(checkerPtr, levelPtr, framePtr, objv[i]);
        }
    }
    return TCL_OK;
}

/* A pure list is no level and no mistake, and is not given a string. */
static void
CheckUplevel(Checker *checkerPtr, WordCount objc, Tcl_Obj *const objv[])
{
    if (objc < 2 || (objc == 2 && objv[1]->bytes == NULL)
        || checkerPtr->iPtr->cmdFramePtr == NULL) {
        return;
    }

    const Level level = XvParseLevel(objv[1]);
    CallFrame *framePtr = XvFindFrame(checkerPtr->iPtr, level);
    const int first = level.kind == LEVEL_NONE ? 1 : 2;

    if (framePtr == NULL || first == objc) {
        return;
    }
    if (first == 2) {
        XvCheckLevelOn9(checkerPtr, objv[1], framePtr);
    }
    if (first == objc - 1) {
        XvCheckScript(checkerPtr, framePtr, objv[first]);
    } else {
        XvCheckJoin(checkerPtr, framePtr, objc, objv, first);
    }
}

static const ByteCode *
CodeOf(const Tcl_Obj *scriptPtr)
{
    return scriptPtr->typePtr == xvBuiltins.byteCodeType ? ByteCodeOf(scriptPtr) : NULL;
}

/* Scheduling a script compiles it, through the cache or not. */
int
XvNRCheckedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc,
                         Tcl_Obj *const objv[])
{
    const Checking *checkingPtr = clientData;
    Evaluator *evaluatorPtr = checkingPtr->evaluatorPtr;
    Tally *sitePtr = XvCountCall(checkingPtr->checkerPtr);

    CheckUplevel(checkingPtr->checkerPtr, objc, objv);
    if (sitePtr == NULL) {
        return XvNRUplevelObjCmd(evaluatorPtr, interp, objc, objv);
    }

    const CacheStats before = *XvCacheStats(evaluatorPtr->cachePtr);
    const ByteCode *formerCodePtr = CodeOf(objv[objc - 1]);
    const int result = XvNRUplevelObjCmd(evaluatorPtr, interp, objc, objv);
    const CacheStats *afterPtr = XvCacheStats(evaluatorPtr->cachePtr);

    XvCountAtSite(
        checkingPtr->checkerPtr, sitePtr,
        afterPtr->misses != before.misses
            || (afterPtr->hits == before.hits && CodeOf(objv[objc - 1]) != formerCodePtr));
    return result;
}

int
XvCheckedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRCheckedUplevelObjCmd, clientData, objc, objv);
}
