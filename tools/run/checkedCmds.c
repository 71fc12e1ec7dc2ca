/* [upvar] and [uplevel] as they run under xupvar-check. */

#include "run/checkedCmds.h"

#include "check/monitor/pairs.h"
#include "commands/uplevelCmd.h"
#include "commands/upvarCmd.h"
#include "core/builtins.h"
#include "core/frame.h"
#include "link/link.h"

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

    Tcl_DString parameters;
    const bool staysCompiled =
        XvDependsOnOrder(parsePtr, XvInitScope(&parameters, envPtr->procPtr));

    Tcl_DStringFree(&parameters);
    return staysCompiled ? TCL_OK : TCL_ERROR;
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
    Sites *sitesPtr = &((Checking *)clientData)->sites;
    Interp *iPtr = (Interp *)interp;
    bool isExact;
    Site *sitePtr = XvSiteOf(sitesPtr, iPtr->cmdFramePtr, &isExact);

    if (checkerPtr != NULL) {
        XvCountCall(checkerPtr, sitePtr, false);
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
        if ((checkerPtr != NULL ? XvCheckedLink(checkerPtr, sitePtr, levelPtr, framePtr, objv + i)
                                : XvLinkPairs(iPtr, framePtr, 2, objv + i, 0))
            != TCL_OK) {
            return TCL_ERROR;
        }
        XvNoteLink(sitesPtr, XvCreateLinkVar(iPtr, objv[i + 1], 0), sitePtr);
    }
    return TCL_OK;
}

/* A lone word is no level, and is not given a string. The command itself reports wrong words. */
static void
CheckUplevel(Uplevel *modelPtr, WordCount objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = modelPtr->checkerPtr->iPtr;

    if (objc < 2 || iPtr->cmdFramePtr == NULL) {
        return;
    }

    const Level level =
        objc == 2 && objv[1]->bytes == NULL ? (Level){LEVEL_NONE, 0} : XvParseLevel(objv[1]);
    const Words words = {objc, objv, level.kind == LEVEL_NONE ? 1 : 2};

    modelPtr->targetPtr = XvFindFrame(iPtr, level);
    if (modelPtr->targetPtr != NULL && words.first < objc) {
        XvCheckUplevel(modelPtr, words);
    }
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
    const Checking *checkingPtr = clientData;
    Evaluator *evaluatorPtr = checkingPtr->evaluatorPtr;
    Checker *checkerPtr = checkingPtr->checkerPtr;
    Uplevel model = {.checkerPtr = checkerPtr};

    model.sitePtr = XvSiteOf(checkerPtr->sitesPtr, checkerPtr->iPtr->cmdFramePtr, &model.isExact);
    CheckUplevel(&model, objc, objv);

    const CacheStats before = evaluatorPtr->cache.stats;
    const ByteCode *formerCodePtr = CodeOf(objv[objc - 1]);
    const int result = XvNRUplevelObjCmd(evaluatorPtr, interp, objc, objv);
    const CacheStats *afterPtr = &evaluatorPtr->cache.stats;

    XvCountCall(checkerPtr, model.sitePtr,
                afterPtr->misses != before.misses
                    || (afterPtr->hits == before.hits && CodeOf(objv[objc - 1]) != formerCodePtr));
    return result;
}

int
XvCheckedUplevelObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    return CoreCallNRProc(interp, XvNRCheckedUplevelObjCmd, clientData, objc, objv);
}
