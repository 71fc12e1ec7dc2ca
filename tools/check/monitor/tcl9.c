/*
 * Notes a call that Tcl 9 reads differently. It takes no negative or octal level, and does not go
 * on from a namespace to the global variables.
 */

#include "check/monitor/tcl9.h"

#include "core/frame.h"
#include "common/findVar.h"

#include <stdlib.h>

static const char *
NumberOf(const Tcl_Obj *levelPtr)
{
    const char *number = levelPtr->bytes + (levelPtr->bytes[0] == '#');

    return number + strspn(number, " \t\n\r\v\f+");
}

/* The frame that Tcl 9 would reach; NULL if it would refuse the level. */
static CallFrame *
FrameOn9(const Reach *reachPtr)
{
    const Tcl_Obj *levelPtr = reachPtr->levelPtr;
    CallFrame *framePtr = reachPtr->targetPtr;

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
    return XvFindFrame(reachPtr->monitorPtr->iPtr,
                       (Level){levelPtr->bytes[0] == '#' ? LEVEL_ABSOLUTE : LEVEL_RELATIVE,
                               (int)strtol(number, NULL, 10)});
}

static void
NoteLevel(const Reach *reachPtr)
{
    const FactKey key = {NumberOf(reachPtr->levelPtr)[0] == '-' ? "negative-level" : "octal-level",
                         reachPtr->sitePtr, 0, 0};

    if (XvIsNewFact(reachPtr->monitorPtr, key)) {
        Tcl_Obj *factPtr = Tcl_NewObj();

        AddText(factPtr, "level", TextOfObj(reachPtr->levelPtr));
        XvLogFact(reachPtr->monitorPtr, key, factPtr);
    }
}

static void
NoteFallback(const Reach *reachPtr, const Tcl_Obj *otherNamePtr, const char *baseName)
{
    const FactKey key = {"global-fallback", reachPtr->sitePtr, 0, 0};
    Namespace *nsPtr = reachPtr->targetPtr->nsPtr, *parentPtr, *ignoredPtr;
    const char *tail;

    if (XvIsNewFact(reachPtr->monitorPtr, key)) {
        Tcl_Obj *factPtr = Tcl_NewObj();

        (void)TclGetNamespaceForQualName(nsPtr->interp, baseName, nsPtr, TCL_NAMESPACE_ONLY,
                                         &parentPtr, &ignoredPtr, &ignoredPtr, &tail);
        AddText(factPtr, "name", TextOfObj(otherNamePtr));
        AddString(factPtr, "namespace", nsPtr->fullName);
        AddNumber(factPtr, "fails", parentPtr == NULL);
        XvLogFact(reachPtr->monitorPtr, key, factPtr);
    }
}

void
XvCompareLevelWithTcl9(const Reach *reachPtr)
{
    if (FrameOn9(reachPtr) != reachPtr->targetPtr) {
        NoteLevel(reachPtr);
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
void
XvCompareLinkWithTcl9(const Reach *reachPtr, Tcl_Obj *otherNamePtr)
{
    Interp *iPtr = reachPtr->monitorPtr->iPtr;
    CallFrame *framePtr = reachPtr->targetPtr;
    CallFrame *frameOn9Ptr = FrameOn9(reachPtr);
    const char *name = TclGetString(otherNamePtr);

    if (frameOn9Ptr == NULL) {
        NoteLevel(reachPtr);
        return;
    }
    if (frameOn9Ptr == framePtr
        && (!CORE_NAMES_FALL_BACK || framePtr->nsPtr == iPtr->globalNsPtr
            || strncmp(name, "::", 2) == 0 || IsLocalName(framePtr, name))) {
        return;
    }

    Tcl_Obj *basePtr = XvNewBaseName(otherNamePtr);
    const char *baseName = Tcl_GetString(basePtr);
    Var *arrayPtr;
    const Var *varPtr = XvFindVarIn(iPtr, framePtr, basePtr, &arrayPtr);
    const Var *varOn9Ptr = IsLocalName(frameOn9Ptr, baseName)
                               ? XvFindVarIn(iPtr, frameOn9Ptr, basePtr, &arrayPtr)
                               : FindInNamespace(frameOn9Ptr->nsPtr, baseName, TCL_NAMESPACE_ONLY);

    if (varPtr != varOn9Ptr && frameOn9Ptr != framePtr) {
        NoteLevel(reachPtr);
    } else if (varOn9Ptr == NULL && varPtr != NULL && framePtr->nsPtr->varResProc == NULL
               && varPtr == FindInNamespace(framePtr->nsPtr, baseName, TCL_GLOBAL_ONLY)) {
        NoteFallback(reachPtr, otherNamePtr, baseName);
    }
    Tcl_DecrRefCount(basePtr);
}
