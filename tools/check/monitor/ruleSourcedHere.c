/*
 * missing-uplevel: a procedure calls [source] by itself. The file then misses a variable that the
 * caller or the global frame has, or sets one that either of them then misses.
 */

#include "check/monitor/rules.h"

#include "check/monitor/misses.h"
#include "check/monitor/pending.h"

#define LONGEST_NAMES 4000

/* The running [source] of a procedure's own text, also if a wrapper has renamed it; or NULL. */
static Site *
SourceSiteOf(Checker *checkerPtr, const CallFrame *framePtr)
{
    Interp *iPtr = checkerPtr->iPtr;
    const CmdFrame *commandPtr = framePtr->procPtr == NULL || framePtr != iPtr->framePtr
                                     ? NULL
                                     : XvCommandInBody(iPtr, framePtr);
    const Place place = commandPtr == NULL ? (Place){.command = ""} : XvReadPlace(iPtr, commandPtr);
    bool isExact;

    return XvIsNamedAfter(XvFirstWord(TextOfPlace(&place)), "source")
               ? XvSiteOf(checkerPtr->sitesPtr, commandPtr, &isExact)
               : NULL;
}

static Finding *
Suspect(Checker *checkerPtr, const char *what, const CallFrame *meantPtr, Traceback *tracebackPtr)
{
    const CallFrame *helperPtr = checkerPtr->iPtr->varFramePtr;
    Finding *findingPtr = XvSuspect(
        checkerPtr, (Charge){what, SourceSiteOf(checkerPtr, helperPtr), NULL, SHOWN_BY_FAILURE},
        tracebackPtr);

    XvAddFrame(findingPtr, "reached", helperPtr);
    XvAddFrame(findingPtr, "meant", meantPtr);
    XvAddText(findingPtr, "level", TextOf(meantPtr == helperPtr->callerVarPtr ? "1" : "#0"));
    return findingPtr;
}

static void
ExpectMissIn(Checker *checkerPtr, const CallFrame *meantPtr, Text names)
{
    Finding *findingPtr = Suspect(checkerPtr, "sourced-here", meantPtr, NULL);

    XvExpectMiss(findingPtr, meantPtr, names);
    XvReleaseFinding(findingPtr);
}

/* A [source] has just ended. What the body does not name itself is in the frame's table. */
void
XvSuspectSourcedVariables(Checker *checkerPtr)
{
    const CallFrame *helperPtr = checkerPtr->iPtr->varFramePtr;
    Tcl_HashSearch search;
    Tcl_DString names;

    if (helperPtr->varTablePtr == NULL) {
        return;
    }
    Tcl_DStringInit(&names);
    for (const Tcl_HashEntry *entryPtr =
             Tcl_FirstHashEntry(&helperPtr->varTablePtr->table, &search);
         entryPtr != NULL && Tcl_DStringLength(&names) < LONGEST_NAMES;
         entryPtr = Tcl_NextHashEntry(&search)) {
        const Text name = TextOfObj(entryPtr->key.objPtr);
        const Var *varPtr = XvOwnVar(helperPtr, name);

        if (varPtr != NULL && !TclIsVarLink(varPtr) && !TclIsVarUndefined(varPtr)) {
            Tcl_DStringAppend(&names, name.start, name.length);
            Tcl_DStringAppend(&names, " ", 1);
        }
    }
    if (Tcl_DStringLength(&names) > 0) {
        ExpectMissIn(checkerPtr, helperPtr->callerVarPtr, TextOf(Tcl_DStringValue(&names)));
        if (helperPtr->level > 1) {
            ExpectMissIn(checkerPtr, checkerPtr->iPtr->rootFramePtr,
                         TextOf(Tcl_DStringValue(&names)));
        }
    }
    Tcl_DStringFree(&names);
}

bool
XvJudgeSourcedFile(const Arising *arisingPtr)
{
    const CallFrame *helperPtr = arisingPtr->checkerPtr->iPtr->varFramePtr;
    const Text name = MissingVariable(arisingPtr);

    if (name.length == 0 || helperPtr->procPtr == NULL || IsInBody(arisingPtr->failurePtr)) {
        return false;
    }

    const CallFrame *meantPtr = XvHasValue(helperPtr->callerVarPtr, name)
                                    ? helperPtr->callerVarPtr
                                    : arisingPtr->checkerPtr->iPtr->rootFramePtr;
    Finding *findingPtr =
        XvHasValue(meantPtr, name)
            ? Suspect(arisingPtr->checkerPtr, "sourced-without", meantPtr, arisingPtr->tracebackPtr)
            : NULL;

    XvAddText(findingPtr, "name", name);
    XvProveIfEscapes(findingPtr, helperPtr);
    return findingPtr != NULL;
}
