/*
 * Follows each checked [uplevel], and notes a script that may not run where it was meant to. Each
 * has a callback for its end, so those of a coroutine are found among that coroutine's callbacks.
 */

#include "check/monitor/scripts.h"

#include "check/monitor/joinedValues.h"
#include "check/monitor/origin.h"
#include "check/monitor/tcl9.h"
#include "core/builtins.h"

/* The later words of a long command are data, and no names or scripts. */
#define MOST_ELEMENTS 8

/* The end of a script */

/* Whether another command follows in the same script, so that nobody gets this one's result. */
static bool
IsResultDropped(const Place *placePtr)
{
    const char *next = EndOf(TextOfPlace(placePtr));
    const char *const end = placePtr->codePtr->source + placePtr->codePtr->numSrcBytes;

    while (next < end && ((unsigned char)*next <= ' ' || *next == ';')) {
        next++;
    }
    return next < end && strchr("]}\"#", *next) == NULL;
}

static void
NoteReturn(const Uplevel *uplevelPtr)
{
    const Reach *reachPtr = &uplevelPtr->reach;
    Interp *iPtr = reachPtr->monitorPtr->iPtr;
    const bool hasValue = iPtr->objResultPtr->bytes == NULL || iPtr->objResultPtr->length > 0;
    const FactKey key = {"return", reachPtr->sitePtr,
                         VariantOfFrames(reachPtr->helperPtr, reachPtr->targetPtr) + hasValue, 0};

    if (iPtr->returnLevel != 1 || iPtr->returnCode != TCL_OK
        || reachPtr->helperPtr->callerPtr != reachPtr->targetPtr
        || reachPtr->targetPtr->procPtr == NULL || !XvIsNewFact(reachPtr->monitorPtr, key)) {
        return;
    }

    const CmdFrame *callPtr = XvCallOf(iPtr, reachPtr->helperPtr);
    const Place call = callPtr == NULL ? (Place){.command = ""} : XvReadPlace(iPtr, callPtr);

    if (call.codePtr != NULL && call.length > 0 && IsResultDropped(&call)) {
        Tcl_Obj *factPtr = XvNewReachFact(reachPtr, NULL, TextOf(""));

        AddNumber(factPtr, "hasValue", hasValue);
        XvLogFact(reachPtr->monitorPtr, key, factPtr);
    }
}

static int
EndUplevel(void *data[], Tcl_Interp *interp, int result)
{
    Uplevel *uplevelPtr = data[0];
    Monitor *monitorPtr = uplevelPtr->reach.monitorPtr;
    Tcl_Obj *factPtr = uplevelPtr->waitingPtr;

    if (result == TCL_BREAK || result == TCL_CONTINUE) {
        AssignSite(&monitorPtr->breakSitePtr, uplevelPtr->reach.sitePtr);
        monitorPtr->breakTime = (Tcl_WideInt)monitorPtr->iPtr->cmdCount;
    } else if (result == TCL_RETURN && monitorPtr->watch != WATCH_TRACEBACK) {
        NoteReturn(uplevelPtr);
    } else if (result == TCL_ERROR && uplevelPtr->hasChangedData) {
        XvTellChangedData(uplevelPtr, NULL);
    }
    if (factPtr != NULL
        && XvPeekVar(uplevelPtr->reach.targetPtr, StringOf(FieldOf(factPtr, "text"))) != NULL) {
        XvLogFact(monitorPtr, uplevelPtr->waitingKey, factPtr);
    } else if (factPtr != NULL) {
        Tcl_DecrRefCount(factPtr);
    }
    for (Tcl_Size i = 0; i < uplevelPtr->count; i++) {
        Tcl_DecrRefCount(uplevelPtr->words[i]);
    }
    AssignSite(&uplevelPtr->reach.sitePtr, NULL);
    TclStackFree(interp, uplevelPtr);
    return result;
}

/* The uplevels that are running */

/* Finds the next uplevel outwards from a callback, and advances the pointer past it. */
const Uplevel *
XvNextUplevel(const NRE_callback **callbackPtrPtr)
{
    while (*callbackPtrPtr != NULL) {
        const NRE_callback *callbackPtr = *callbackPtrPtr;

        *callbackPtrPtr = callbackPtr->nextPtr;
        if (callbackPtr->procPtr == EndUplevel) {
            return callbackPtr->data[0];
        }
    }
    return NULL;
}

/* The innermost running uplevel that was called while `framePtr` was on top; or NULL. */
const Uplevel *
XvUplevelIn(const Interp *iPtr, const CallFrame *framePtr)
{
    const NRE_callback *callbackPtr = iPtr->execEnvPtr->callbackPtr;
    const Uplevel *uplevelPtr;

    while ((uplevelPtr = XvNextUplevel(&callbackPtr)) != NULL
           && uplevelPtr->commandPtr->framePtr != framePtr) {
    }
    return uplevelPtr;
}

/*
 * A new dict with the frames helper, reached and meant. If an outer [uplevel] has run the helper in
 * the wrong frame, the helper is not at fault; the site of that uplevel is the "chooser".
 */
Tcl_Obj *
XvNewReachFact(const Reach *reachPtr, const CallFrame *meantPtr, Text text)
{
    const CallFrame *helperPtr = reachPtr->helperPtr;
    const Uplevel *outerPtr = helperPtr->callerVarPtr == reachPtr->targetPtr
                                  ? XvUplevelIn(reachPtr->monitorPtr->iPtr, helperPtr->callerPtr)
                                  : NULL;
    const bool hasChosen = outerPtr != NULL && outerPtr->reach.targetPtr == reachPtr->targetPtr
                           && outerPtr->reach.helperPtr->callerVarPtr != reachPtr->targetPtr;
    Tcl_Obj *factPtr = Tcl_NewObj();

    XvAddFrame(factPtr, "helper", helperPtr, text);
    XvAddFrame(factPtr, "reached", reachPtr->targetPtr, text);
    XvAddFrame(factPtr, "meant", meantPtr, text);
    AddSite(factPtr, "chooser", hasChosen ? outerPtr->reach.sitePtr : NULL);
    return factPtr;
}

/* The start of a script */

/* Notes a word that the helper was passed by another frame than the one that runs the script. */
static void
NoteMisdirection(Uplevel *uplevelPtr, const Tcl_Obj *valuePtr)
{
    const Reach *reachPtr = &uplevelPtr->reach;
    const CallFrame *guessPtr = XvFollowArgument(reachPtr->helperPtr, valuePtr);
    const Text text = TextOfObj(valuePtr);

    if (guessPtr == reachPtr->helperPtr || guessPtr == reachPtr->targetPtr || text.length == 0
        || text.length > LONGEST_SCRIPT) {
        return;
    }

    const FactKey key = {"misdirected-script", reachPtr->sitePtr,
                         VariantOfFrames(reachPtr->targetPtr, guessPtr), HashOf(text)};
    const CallFrame *meantPtr = XvIsNewFact(reachPtr->monitorPtr, key)
                                    ? XvFindOrigin(reachPtr->monitorPtr->iPtr, text).framePtr
                                    : NULL;

    if (meantPtr != NULL && !ShareVariables(meantPtr, reachPtr->targetPtr)) {
        Tcl_Obj *factPtr = XvNewReachFact(reachPtr, meantPtr, text);

        AddText(factPtr, "text", text);
        XvAddWords(factPtr, uplevelPtr);
        if (uplevelPtr->waitingPtr == NULL && strpbrk(text.start, " \t\n;$[(:") == NULL) {
            uplevelPtr->waitingPtr = factPtr;
            uplevelPtr->waitingKey = key;
        } else {
            XvLogFact(reachPtr->monitorPtr, key, factPtr);
        }
    }
}

/* The script's first word may mean another command in the helper than in the frame that runs it. */
static void
NoteShadowing(const Uplevel *uplevelPtr, const Tcl_Obj *firstPtr)
{
    const Reach *reachPtr = &uplevelPtr->reach;
    const Text name = {firstPtr->bytes, (Tcl_Size)strcspn(firstPtr->bytes, " \t\n")};
    const FactKey key = {"shadowed", reachPtr->sitePtr,
                         (size_t)(uintptr_t)reachPtr->targetPtr->procPtr, HashOf(name)};
    Command *ownPtr =
        XvIsNewFact(reachPtr->monitorPtr, key) ? XvCommandIn(reachPtr->helperPtr, name) : NULL;

    if (ownPtr != NULL && ownPtr != XvCommandIn(reachPtr->targetPtr, name)) {
        Tcl_Obj *factPtr = XvNewReachFact(reachPtr, NULL, TextOf("")), *fullNamePtr = Tcl_NewObj();

        Tcl_GetCommandFullName(ownPtr->nsPtr->interp, (Tcl_Command)ownPtr, fullNamePtr);
        AddText(factPtr, "name", name);
        AddField(factPtr, "fullName", fullNamePtr);
        XvAddWords(factPtr, uplevelPtr);
        XvLogFact(reachPtr->monitorPtr, key, factPtr);
    }
}

static void
NoteWords(Uplevel *uplevelPtr)
{
    const Reach *reachPtr = &uplevelPtr->reach;
    const bool isInOtherNamespace = reachPtr->targetPtr->nsPtr != reachPtr->helperPtr->nsPtr;

    for (Tcl_Size i = 0; i < uplevelPtr->count && i < MOST_ELEMENTS; i++) {
        Tcl_Obj **elements = (Tcl_Obj **)&uplevelPtr->words[i];
        Tcl_Size count = 1;

        if (IsCanonicalList(uplevelPtr->words[i])) {
            (void)Tcl_ListObjGetElements(NULL, uplevelPtr->words[i], &count, &elements);
        }
        if (isInOtherNamespace && i == 0 && count > 0 && elements[0]->bytes != NULL
            && elements[0]->bytes[0] != ':' && elements[0]->typePtr != xvBuiltins.byteCodeType) {
            NoteShadowing(uplevelPtr, elements[0]);
        }
        for (Tcl_Size j = 0; j < count && j < MOST_ELEMENTS; j++) {
            NoteMisdirection(uplevelPtr, elements[j]);
        }
    }
}

/*
 * Returns a copy of `modelPtr` that lasts until the script is over. The caller has to hold the
 * words, but only after it has scheduled the script: a shared word would be compiled, not invoked.
 */
Uplevel *
XvBeginUplevel(const Uplevel *modelPtr, Tcl_Obj *const words[])
{
    Tcl_Interp *interp = PublicInterp(modelPtr->reach.monitorPtr->iPtr);
    const size_t size = (size_t)modelPtr->count * sizeof(Tcl_Obj *);
    Uplevel *uplevelPtr = TclStackAlloc(interp, (Tcl_Size)(sizeof *uplevelPtr + size));

    *uplevelPtr = *modelPtr;
    uplevelPtr->reach.sitePtr = NULL;
    AssignSite(&uplevelPtr->reach.sitePtr, modelPtr->reach.sitePtr);
    memcpy(uplevelPtr->words, words, size);
    NoteWords(uplevelPtr);
    if (modelPtr->reach.monitorPtr->watch != WATCH_TRACEBACK) {
        XvCompareLevelWithTcl9(&modelPtr->reach);
        uplevelPtr->hasChangedData = XvSampleData(uplevelPtr);
    }
    Tcl_NRAddCallback(interp, EndUplevel, uplevelPtr, NULL, NULL, NULL);
    return uplevelPtr;
}
