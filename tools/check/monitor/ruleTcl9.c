/*
 * tcl9: a call that Tcl 9 reads differently. It takes no negative or octal level, and does not go
 * on from a namespace to the global variables.
 */

#include "check/monitor/rules.h"

#include "core/frame.h"
#include "common/findVar.h"

#include <stdlib.h>

static const char *
NumberOf(const Tcl_Obj *levelPtr)
{
    const char *number = levelPtr->bytes + (levelPtr->bytes[0] == '#');

    return number + strspn(number, " \t\n\r\v\f+");
}

/* Of a word that has just led to `framePtr`. Tcl 9 takes no negative level, and reads no octal. */
static CallFrame *
FrameOn9(const Interp *iPtr, const Tcl_Obj *levelPtr, CallFrame *framePtr)
{
    if (CORE_LEVEL_IS_ANY_INTEGER || levelPtr == NULL || levelPtr->bytes == NULL
        || levelPtr->length < 2) {
        return framePtr;
    }

    const char *number = NumberOf(levelPtr);

    if (number[0] == '-') {
        return strpbrk(number + 1 + strspn(number + 1, "0xXoObB"), "123456789abcdefABCDEF") != NULL
                   ? NULL
                   : framePtr;
    }
    if (number[0] != '0' || !IsDigit(number[1])) {
        return framePtr;
    }
    return XvFindFrame(iPtr, (Level){levelPtr->bytes[0] == '#' ? LEVEL_ABSOLUTE : LEVEL_RELATIVE,
                                     (int)strtol(number, NULL, 10)});
}

static void
ReportLevel(Checker *checkerPtr, Site *sitePtr, const Tcl_Obj *levelPtr)
{
    const char *what = NumberOf(levelPtr)[0] == '-' ? "negative-level" : "octal-level";
    Finding *findingPtr = XvSuspect(checkerPtr, (Charge){.what = what, .sitePtr = sitePtr}, NULL);

    XvAddText(findingPtr, "level", TextOfObj(levelPtr));
    XvConclude(findingPtr);
}

static void
ReportFallback(const Link *linkPtr, const char *baseName)
{
    Finding *findingPtr = SuspectLink(linkPtr, "global-fallback");
    Namespace *nsPtr = linkPtr->targetPtr->nsPtr, *parentPtr, *ignoredPtr;
    const char *tail;

    (void)TclGetNamespaceForQualName(nsPtr->interp, baseName, nsPtr, TCL_NAMESPACE_ONLY, &parentPtr,
                                     &ignoredPtr, &ignoredPtr, &tail);
    XvAddText(findingPtr, "namespace", TextOf(nsPtr->fullName));
    XvAddFlag(findingPtr, "fails", parentPtr == NULL);
    XvConclude(findingPtr);
}

void
XvJudgeLevelOn9(const Uplevel *uplevelPtr, const Tcl_Obj *levelPtr)
{
    if (FrameOn9(uplevelPtr->checkerPtr->iPtr, levelPtr, uplevelPtr->targetPtr)
        != uplevelPtr->targetPtr) {
        ReportLevel(uplevelPtr->checkerPtr, uplevelPtr->sitePtr, levelPtr);
    }
}

static bool
IsLocalName(const CallFrame *framePtr, const char *name)
{
    return FrameHasLocals(framePtr) && strstr(name, "::") == NULL;
}

static Var *
FindInNamespace(Namespace *nsPtr, const char *name, int scope)
{
    Var *varPtr = (Var *)Tcl_FindNamespaceVar(nsPtr->interp, name, (Tcl_Namespace *)nsPtr,
                                              scope | TCL_AVOID_RESOLVERS);

    return varPtr == NULL ? NULL : EndOfLinks(varPtr);
}

/* Tcl 9 does not look for a name in the global namespace too. */
XV_NOINLINE static void
CompareLink(const Link *linkPtr)
{
    Interp *iPtr = linkPtr->checkerPtr->iPtr;
    const Tcl_Obj *levelPtr = linkPtr->levelPtr;
    CallFrame *framePtr = linkPtr->targetPtr;
    CallFrame *frameOn9Ptr = FrameOn9(iPtr, levelPtr, framePtr);
    const char *name = TclGetString(linkPtr->otherNamePtr);

    if (frameOn9Ptr == NULL) {
        ReportLevel(linkPtr->checkerPtr, linkPtr->sitePtr, levelPtr);
        return;
    }
    if (frameOn9Ptr == framePtr
        && (!CORE_NAMES_FALL_BACK || framePtr->nsPtr == iPtr->globalNsPtr
            || strncmp(name, "::", 2) == 0 || IsLocalName(framePtr, name))) {
        return;
    }

    Tcl_Obj *basePtr = XvNewBaseName(linkPtr->otherNamePtr);
    const char *baseName = Tcl_GetString(basePtr);
    Var *arrayPtr;
    const Var *varPtr = XvFindVarIn(iPtr, framePtr, basePtr, &arrayPtr);
    const Var *varOn9Ptr = IsLocalName(frameOn9Ptr, baseName)
                               ? XvFindVarIn(iPtr, frameOn9Ptr, basePtr, &arrayPtr)
                               : FindInNamespace(frameOn9Ptr->nsPtr, baseName, TCL_NAMESPACE_ONLY);

    if (varPtr != varOn9Ptr && frameOn9Ptr != framePtr) {
        ReportLevel(linkPtr->checkerPtr, linkPtr->sitePtr, levelPtr);
    } else if (varOn9Ptr == NULL && varPtr != NULL && framePtr->nsPtr->varResProc == NULL
               && varPtr == FindInNamespace(framePtr->nsPtr, baseName, TCL_GLOBAL_ONLY)) {
        ReportFallback(linkPtr, baseName);
    }
    Tcl_DecrRefCount(basePtr);
}

/* Most links have a level of one digit, and lead to a local. */
void
XvJudgeLinkOn9(const Link *linkPtr)
{
    if (TextOfObj(linkPtr->levelPtr).length > 1 || !FrameHasLocals(linkPtr->targetPtr)
        || linkPtr->name.length == 0) {
        CompareLink(linkPtr);
    }
}
