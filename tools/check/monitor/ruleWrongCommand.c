/*
 * wrong-command: a helper names a command in the script of its [uplevel]. The name is looked up in
 * the caller's namespace, which has no such command, or another one.
 */

#include "check/monitor/rules.h"

#include "check/monitor/misses.h"
#include "check/monitor/pending.h"
#include "core/builtins.h"

#define MOST_WORDS 8

/* Methods call these in their caller's frame on purpose. */
static bool
IsMeantForCaller(Text name)
{
    return XvIsOneOf(name, "my next nextto self");
}

static Finding *
Suspect(const Uplevel *uplevelPtr, const char *what, Text name, Traceback *tracebackPtr)
{
    Checker *checkerPtr = uplevelPtr->checkerPtr;
    Finding *findingPtr =
        XvSuspect(checkerPtr, (Charge){.what = what, .sitePtr = uplevelPtr->sitePtr}, tracebackPtr);
    Tcl_Obj *fullNamePtr = Tcl_NewObj();

    Tcl_GetCommandFullName(PublicInterp(checkerPtr->iPtr),
                           (Tcl_Command)XvCommandIn(uplevelPtr->helperPtr, name), fullNamePtr);
    XvAddText(findingPtr, "name", name);
    XvAddFact(findingPtr, "fullName", fullNamePtr);
    XvAddText(findingPtr, "namespace", TextOf(uplevelPtr->targetPtr->nsPtr->fullName));
    return findingPtr;
}

bool
XvJudgeMissedCommand(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Text name = MissingCommand(arisingPtr);

    if (uplevelPtr == NULL || name.length == 0 || IsMeantForCaller(name)
        || XvFindName(BodyOfFrame(uplevelPtr->helperPtr), name) == NULL
        || XvCommandIn(uplevelPtr->helperPtr, name) == NULL
        || XvCommandIn(uplevelPtr->targetPtr, name) != NULL) {
        return false;
    }
    XvProveIfEscapes(Suspect(uplevelPtr, "missing-command", name, arisingPtr->tracebackPtr),
                     uplevelPtr->helperPtr);
    return true;
}

static bool
IsShadowed(const Uplevel *uplevelPtr, Text name)
{
    if (!XvHasOwnCommand(uplevelPtr->targetPtr->nsPtr, name) || IsMeantForCaller(name)
        || !XvIsWorthTrying(uplevelPtr->checkerPtr,
                            (Charge){.what = "shadowed-command", .sitePtr = uplevelPtr->sitePtr})) {
        return false;
    }

    const Command *ownPtr = XvCommandIn(uplevelPtr->helperPtr, name);

    return ownPtr != NULL && ownPtr != XvCommandIn(uplevelPtr->targetPtr, name);
}

/* The other command may be meant. It is not if it refuses the words, or leaves a variable unset. */
void
XvSuspectShadow(Uplevel *uplevelPtr, Words words)
{
    const Text name = uplevelPtr->notesPtr->joining.command;
    Tcl_Obj **elements = (Tcl_Obj **)&words.objects[words.first];
    Tcl_Size count = words.count - words.first;

    if (name.length == 0 || uplevelPtr->targetPtr->nsPtr == uplevelPtr->helperPtr->nsPtr
        || !IsShadowed(uplevelPtr, name)) {
        return;
    }
    uplevelPtr->shadowPtr = Suspect(uplevelPtr, "shadowed-command", name, NULL);
    if (IsCanonicalList(elements[0])) {
        (void)Tcl_ListObjGetElements(NULL, elements[0], &count, &elements);
    }
    for (Tcl_Size i = 1; i < count && i < MOST_WORDS; i++) {
        const Text variable = XvBaseName(TextOfObj(elements[i]));

        XvExpectMiss(variable.length > 0 ? uplevelPtr->shadowPtr : NULL, uplevelPtr->targetPtr,
                     variable);
    }
}

bool
XvJudgeShadow(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    Finding *findingPtr = NULL;

    if (uplevelPtr != NULL && uplevelPtr->shadowPtr != NULL
        && XvHasCode(arisingPtr, "WRONGARGS", NULL)
        && IsSameText(XvFailingName(arisingPtr), uplevelPtr->notesPtr->joining.command)) {
        XvAssignFinding(&findingPtr, uplevelPtr->shadowPtr);
        XvProveIfEscapes(findingPtr, uplevelPtr->helperPtr);
    }
    return findingPtr != NULL;
}
