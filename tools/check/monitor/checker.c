/* Hands each link, script and error of a checked interpreter to the rules. */

#include "check/monitor/checker.h"

#include "check/monitor/misses.h"
#include "check/monitor/pending.h"
#include "check/monitor/rules.h"
#include "check/monitor/strays.h"
#include "link/link.h"

/* The site may be NULL. */
void
XvCountCall(Checker *checkerPtr, Site *sitePtr, bool hadToCompile)
{
    Count(&checkerPtr->log, &checkerPtr->log.calls);
    if (checkerPtr->watch != WATCH_CHECK && sitePtr != NULL) {
        Tally *tallyPtr = XvTallyOfSite(checkerPtr, sitePtr);

        tallyPtr->compilations += hadToCompile;
        Count(&checkerPtr->log, tallyPtr);
    }
}

/* Links */

int
XvCheckedLink(Checker *checkerPtr, Site *sitePtr, Tcl_Obj *levelPtr, CallFrame *targetPtr,
              Tcl_Obj *const names[2])
{
    Interp *iPtr = checkerPtr->iPtr;
    const char *otherName = TclGetString(names[0]);
    const Text name = XvBaseName((Text){otherName, names[0]->length});
    Link link = {.checkerPtr = checkerPtr,
                 .sitePtr = sitePtr,
                 .levelPtr = levelPtr,
                 .helperPtr = iPtr->varFramePtr,
                 .targetPtr = targetPtr,
                 .otherNamePtr = names[0],
                 .myNamePtr = names[1],
                 .name = IsQualifiedName(name) ? TextOf("") : name,
                 .isElement = name.length < names[0]->length};
    const bool wasUnknown = link.name.length > 0 && XvOwnVar(targetPtr, name) == NULL;

    checkerPtr->linkerPtr = link.helperPtr->procPtr;

    const int result = XvLinkPairs(iPtr, targetPtr, 2, names, 0);

    if (result == TCL_OK) {
        XvJudgeLinkOn9(&link);
        XvJudgeSkippedTrace(&link);
    }
    checkerPtr->linkerPtr = NULL;
    if (result == TCL_OK && link.name.length > 0 && sitePtr != NULL) {
        /* A resolver, or the global namespace, may have had the variable after all. */
        link.isNew = wasUnknown && XvOwnVar(targetPtr, name) != NULL;
        if (checkerPtr->strayList != NULL) {
            XvNoteLinkForStrays(checkerPtr, targetPtr, name);
        }
        (void)(XvJudgeLevelAsName(&link) || XvJudgeNameForValue(&link) || XvJudgeValueForName(&link)
               || XvJudgeLinkFrame(&link));
    }
    return result;
}

/* Scripts */

static void
OnEndOfScript(Uplevel *uplevelPtr, int result)
{
    if (uplevelPtr->newcomersPtr != NULL) {
        XvJudgeNewcomers(uplevelPtr);
    }
    if (uplevelPtr->misreadingPtr != NULL) {
        if (result != TCL_ERROR) {
            XvExcuseSplitValues(uplevelPtr);
            XvExcuseUnquoted(uplevelPtr);
        }
        XvFreeMisreading(uplevelPtr->misreadingPtr);
    }
    if (result == TCL_ERROR) {
        XvNoteScriptFailed(uplevelPtr);
    } else if (result != TCL_OK) {
        XvJudgeExit(uplevelPtr, result);
    }
    XvReleaseFinding(uplevelPtr->shadowPtr);
}

static void
CheckData(Uplevel *uplevelPtr, Words words)
{
    for (size_t i = 0; i < uplevelPtr->notesPtr->joining.count; i++) {
        Sample sample = {.index = i};

        if (!XvTakeSample(uplevelPtr, words, &sample)) {
            sample = (Sample){.index = i};
        } else if (sample.reading.isChanged) {
            XvJudgeCodeValue(uplevelPtr, words, &sample);
            XvKeepSample(uplevelPtr, &sample);
        }
        XvJudgeUnquoted(uplevelPtr, &sample);
    }
}

/* The model has its checker, site and target. The caller goes on to schedule the script. */
void
XvCheckUplevel(Uplevel *modelPtr, Words words)
{
    Checker *checkerPtr = modelPtr->checkerPtr;

    modelPtr->commandPtr = checkerPtr->iPtr->cmdFramePtr;
    modelPtr->helperPtr = checkerPtr->iPtr->varFramePtr;
    modelPtr->notesPtr = XvNotesOf(modelPtr, words.first);
    modelPtr->onEnd = OnEndOfScript;

    Uplevel *uplevelPtr = XvBeginUplevel(modelPtr);

    if (checkerPtr->strayList != NULL) {
        XvNoteUplevelForStrays(checkerPtr, uplevelPtr->targetPtr);
    }
    if (words.first == 2) {
        XvJudgeLevelOn9(uplevelPtr, words.objects[1]);
    }
    if (uplevelPtr->notesPtr != NULL) {
        XvSuspectShadow(uplevelPtr, words);
        XvSuspectLookup(uplevelPtr, words);
        CheckData(uplevelPtr, words);
    }
    XvExpectNewcomers(uplevelPtr, words);
}

/* Errors */

void
XvCheckError(void *clientData, Traceback *tracebackPtr, const Place *failurePtr,
             const VarError *variablePtr)
{
    /* Those that need the most particular evidence come first. */
    static ErrorRule *const rules[] = {
        XvJudgeFailingUpvar,   XvJudgeBadLevel,        XvJudgeShadow,          XvJudgeSplitValue,
        XvJudgeJoinedPrefix,   XvJudgeJoinedArguments, XvJudgeLinkName,        XvJudgeNameForScript,
        XvJudgeLinkToName,     XvJudgeExpectedMiss,    XvJudgeMisdirectedLink, XvJudgeLinkToNothing,
        XvJudgeScriptFrame,    XvJudgeMissingUplevel,  XvJudgeSourcedFile,     XvJudgeMissingUpvar,
        XvJudgeUnreadableName, XvJudgeMissedCommand,   XvJudgeEmptyCommand,    XvJudgeLostBreak,
        XvJudgePastedValue,    XvJudgeOtherFramesName};
    Checker *checkerPtr = clientData;

    XvNoteErrorGoesOn(checkerPtr, failurePtr != NULL);
    if (failurePtr != NULL) {
        const Arising arising = XvReadArising(checkerPtr, tracebackPtr, failurePtr, variablePtr);
        size_t tried = 0;

        while (tried < COUNT_OF(rules) && !rules[tried](&arising)) {
            tried++;
        }
    }
}

void
XvCheckUnhandled(void *clientData, Traceback *tracebackPtr, Tcl_Obj *detailsPtr)
{
    Checker *checkerPtr = clientData;

    XvNoteUnhandled(checkerPtr, tracebackPtr);
    XvWriteEvent(&checkerPtr->log, "error", detailsPtr);
}

/* Beginning and end */

static void
EndRun(void *clientData)
{
    Checker *checkerPtr = clientData;

    XvEndStrays(checkerPtr);
    XvFlushLog(&checkerPtr->log);
}

Checker *
XvNewChecker(Sites *sitesPtr, const char *path, Watch watch)
{
    Checker *checkerPtr = (Checker *)ckalloc(sizeof *checkerPtr);

    *checkerPtr = (Checker){.iPtr = sitesPtr->iPtr, .watch = watch, .sitesPtr = sitesPtr};
    XvOpenLog(&checkerPtr->log, sitesPtr->iPtr, path);
    XvInitRecords(checkerPtr);
    Tcl_CreateThreadExitHandler(EndRun, checkerPtr);
    return checkerPtr;
}

void
XvDeleteChecker(Checker *checkerPtr)
{
    Tcl_DeleteThreadExitHandler(EndRun, checkerPtr);
    EndRun(checkerPtr);
    XvForgetPending(checkerPtr);
    XvForgetMisses(checkerPtr);
    XvFreeNotes(checkerPtr);
    XvFreeRecords(checkerPtr);
    XvCloseLog(&checkerPtr->log);
    ckfree(checkerPtr);
}
