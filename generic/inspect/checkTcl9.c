/* What the checker notes of calls that Tcl 9 reads differently. */

#include "inspect/checkTcl9.h"

#include "core/frame.h"
#include "link/lookup.h"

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
Conclude(Checker *checkerPtr, const Finding *findingPtr)
{
    XvAddBacktrace(checkerPtr, findingPtr);
    XvReport(checkerPtr, findingPtr);
    XvFreeFinding(findingPtr);
}

static void
ReportLevel(Checker *checkerPtr, Tcl_Obj *levelPtr)
{
    const Finding finding = XvSuspect(
        checkerPtr, NumberOf(levelPtr)[0] == '-' ? "negative-level" : "octal-level", NULL);

    XvAddText(&finding, "level", levelPtr);
    Conclude(checkerPtr, &finding);
}

static void
ReportFallback(Checker *checkerPtr, Namespace *nsPtr, Tcl_Obj *namePtr, const char *baseName)
{
    const Finding finding = XvSuspect(checkerPtr, "global-fallback", NULL);
    Namespace *parentPtr, *ignoredPtr;
    const char *tail;

    (void)TclGetNamespaceForQualName(nsPtr->interp, baseName, nsPtr, TCL_NAMESPACE_ONLY, &parentPtr,
                                     &ignoredPtr, &ignoredPtr, &tail);
    XvAddText(&finding, "name", namePtr);
    XvAddDetail(&finding, "namespace", Tcl_NewStringObj(nsPtr->fullName, -1));
    XvAddDetail(&finding, "fails", Tcl_NewWideIntObj(parentPtr == NULL));
    Conclude(checkerPtr, &finding);
}

void
XvCheckLevelOn9(Checker *checkerPtr, Tcl_Obj *levelPtr, CallFrame *framePtr)
{
    if (FrameOn9(checkerPtr->iPtr, levelPtr, framePtr) != framePtr) {
        ReportLevel(checkerPtr, levelPtr);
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
CompareLink(Checker *checkerPtr, Tcl_Obj *levelPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr)
{
    Interp *iPtr = checkerPtr->iPtr;
    CallFrame *frameOn9Ptr = FrameOn9(iPtr, levelPtr, framePtr);
    const char *name = TclGetString(otherNamePtr);

    if (frameOn9Ptr == NULL) {
        ReportLevel(checkerPtr, levelPtr);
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
        ReportLevel(checkerPtr, levelPtr);
    } else if (varOn9Ptr == NULL && varPtr != NULL && framePtr->nsPtr->varResProc == NULL
               && varPtr == FindInNamespace(framePtr->nsPtr, baseName, TCL_GLOBAL_ONLY)) {
        ReportFallback(checkerPtr, framePtr->nsPtr, otherNamePtr, baseName);
    }
    Tcl_DecrRefCount(basePtr);
}

/* Of a link that has just been made. Most have a level of one digit, and lead to a local. */
void
XvCheckLinkOn9(Checker *checkerPtr, Tcl_Obj *levelPtr, CallFrame *framePtr, Tcl_Obj *otherNamePtr)
{
    if ((levelPtr != NULL && levelPtr->length != 1) || !FrameHasLocals(framePtr)
        || strchr(TclGetString(otherNamePtr), ':') != NULL) {
        CompareLink(checkerPtr, levelPtr, framePtr, otherNamePtr);
    }
}
