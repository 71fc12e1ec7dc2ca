/*
 * The rules. Each file opens with the mistake that it finds, and judges evidence that the other
 * files of this folder gather. tools/check/kinds.tcl has the words for what they report.
 */

#ifndef XUPVAR_RULES_H
#define XUPVAR_RULES_H

#include "check/monitor/arising.h"
#include "check/monitor/frames.h"
#include "check/monitor/misreading.h"

/* One pair of an [upvar] that has just been linked. */
typedef struct Link {
    Checker *checkerPtr;
    Site *sitePtr;        /* May be NULL. */
    Tcl_Obj *levelPtr;    /* NULL if there is none. */
    CallFrame *helperPtr; /* The frame of the link. */
    CallFrame *targetPtr;
    Tcl_Obj *otherNamePtr;
    Tcl_Obj *myNamePtr;
    Text name; /* The other name without an index; empty if it is qualified. */
    bool isElement;
    bool isNew; /* The link has made the variable, in a frame that had no use for the name. */
} Link;

static inline Finding *
SuspectLink(const Link *linkPtr, const char *what)
{
    Finding *findingPtr =
        XvSuspect(linkPtr->checkerPtr, (Charge){.what = what, .sitePtr = linkPtr->sitePtr}, NULL);

    XvAddText(findingPtr, "name", TextOfObj(linkPtr->otherNamePtr));
    return findingPtr;
}

/* When a link has been made. Of the first four, one that returns true has the explanation. */
MODULE_SCOPE bool XvJudgeLevelAsName(const Link *linkPtr);
MODULE_SCOPE bool XvJudgeNameForValue(const Link *linkPtr);
MODULE_SCOPE bool XvJudgeValueForName(const Link *linkPtr);
MODULE_SCOPE bool XvJudgeLinkFrame(const Link *linkPtr);
MODULE_SCOPE void XvJudgeLinkOn9(const Link *linkPtr);
MODULE_SCOPE void XvJudgeSkippedTrace(const Link *linkPtr);

/* When the script of an [uplevel] is about to run. */
MODULE_SCOPE void XvJudgeLevelOn9(const Uplevel *uplevelPtr, const Tcl_Obj *levelPtr);
MODULE_SCOPE void XvExpectNewcomers(Uplevel *uplevelPtr, Words words);
MODULE_SCOPE void XvSuspectShadow(Uplevel *uplevelPtr, Words words);
MODULE_SCOPE void XvSuspectLookup(const Uplevel *uplevelPtr, Words words);
MODULE_SCOPE void XvJudgeCodeValue(const Uplevel *uplevelPtr, Words words, const Sample *samplePtr);
MODULE_SCOPE void XvJudgeUnquoted(const Uplevel *uplevelPtr, const Sample *samplePtr);

/* When it is over. */
MODULE_SCOPE void XvJudgeNewcomers(const Uplevel *uplevelPtr);
MODULE_SCOPE void XvExcuseSplitValues(const Uplevel *uplevelPtr);
MODULE_SCOPE void XvExcuseUnquoted(const Uplevel *uplevelPtr);
MODULE_SCOPE void XvJudgeExit(const Uplevel *uplevelPtr, int result);

/* When a file has been read. */
MODULE_SCOPE void XvSuspectSourcedVariables(Checker *checkerPtr);

/* When an error arises. Each returns whether it has the explanation. */
typedef bool ErrorRule(const Arising *arisingPtr);

MODULE_SCOPE ErrorRule XvJudgeFailingUpvar;
MODULE_SCOPE ErrorRule XvJudgeBadLevel;
MODULE_SCOPE ErrorRule XvJudgeShadow;
MODULE_SCOPE ErrorRule XvJudgeSplitValue;
MODULE_SCOPE ErrorRule XvJudgePastedValue;
MODULE_SCOPE ErrorRule XvJudgeJoinedPrefix;
MODULE_SCOPE ErrorRule XvJudgeLinkName;
MODULE_SCOPE ErrorRule XvJudgeNameForScript;
MODULE_SCOPE ErrorRule XvJudgeLinkToName;
MODULE_SCOPE ErrorRule XvJudgeMisdirectedLink;
MODULE_SCOPE ErrorRule XvJudgeLinkToNothing;
MODULE_SCOPE ErrorRule XvJudgeUnreadableName;
MODULE_SCOPE ErrorRule XvJudgeJoinedArguments;
MODULE_SCOPE ErrorRule XvJudgeExpectedMiss;
MODULE_SCOPE ErrorRule XvJudgeMissingUpvar;
MODULE_SCOPE ErrorRule XvJudgeOtherFramesName;
MODULE_SCOPE ErrorRule XvJudgeScriptFrame;
MODULE_SCOPE ErrorRule XvJudgeMissingUplevel;
MODULE_SCOPE ErrorRule XvJudgeSourcedFile;
MODULE_SCOPE ErrorRule XvJudgeMissedCommand;
MODULE_SCOPE ErrorRule XvJudgeEmptyCommand;
MODULE_SCOPE ErrorRule XvJudgeLostBreak;

#endif
