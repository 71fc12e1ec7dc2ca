/*
 * wrong-frame, without an error: a script or name that was written in one frame makes a variable in
 * another. That is a mistake if its own frame has or then misses the variable, and it is lost.
 */

#include "check/monitor/rules.h"

#include "check/monitor/blame.h"
#include "check/monitor/misses.h"
#include "check/monitor/origin.h"
#include "check/monitor/strays.h"
#include "core/builtins.h"

#define MOST_NEWCOMERS 16
#define MOST_ELEMENTS 8
#define LONGEST_SCRIPT 8000

/* The names in a text that the target frame has no variable of. */
typedef struct Newcomers {
    const CallFrame *originPtr;
    bool isLoop; /* The command binds its names for a body, which need not use them. */
    size_t count;
    Text names[MOST_NEWCOMERS];
    Text text;
    char bytes[];
} Newcomers;

static void
AddNames(Newcomers *newPtr, const Uplevel *uplevelPtr)
{
    const CallFrame *targetPtr = uplevelPtr->targetPtr;
    const Text text = newPtr->text;

    for (const char *at = text.start; at < EndOf(text) && newPtr->count < MOST_NEWCOMERS; at++) {
        Text name = {at, 0};

        for (; at < EndOf(text) && IsNameCharacter(*at); at++) {
            name.length++;
        }
        if (name.length > 0
            && (XvOwnVar(targetPtr, name) == NULL
                || (uplevelPtr->isPastOrigin && XvIsStray(uplevelPtr->checkerPtr, targetPtr, name)))
            && (XvOwnVar(newPtr->originPtr, name) != NULL || IsSameText(name, XvBaseName(text))
                || XvFollowsWord(text, name.start, "set incr append lappend"))
            && XvFindName(text, name) == name.start) {
            newPtr->names[newPtr->count++] = name;
        }
    }
}

static void
Expect(Uplevel *uplevelPtr, const Tcl_Obj *valuePtr, Text command)
{
    const Text text = TextOfObj(valuePtr);
    const CallFrame *guessPtr = XvFollowArgument(uplevelPtr->helperPtr, valuePtr);

    if (guessPtr == uplevelPtr->helperPtr || guessPtr == uplevelPtr->targetPtr || text.length == 0
        || text.length > LONGEST_SCRIPT
        || !XvIsWorthTrying(uplevelPtr->checkerPtr, (Charge){.what = "search for a script's origin",
                                                             .sitePtr = uplevelPtr->sitePtr})) {
        return;
    }

    const CallFrame *originPtr = XvFindOrigin(uplevelPtr->checkerPtr->iPtr, text, SOUGHT_TEXT);

    if (originPtr == NULL || ShareVariables(originPtr, uplevelPtr->targetPtr)) {
        return;
    }

    Newcomers *newPtr = (Newcomers *)ckalloc(sizeof *newPtr + (size_t)text.length);

    *newPtr =
        (Newcomers){.originPtr = originPtr, .isLoop = XvIsOneOf(command, "foreach lmap dict")};
    newPtr->text = (Text){memcpy(newPtr->bytes, text.start, (size_t)text.length), text.length};
    uplevelPtr->isPastOrigin =
        FrameHasLocals(uplevelPtr->targetPtr) && uplevelPtr->targetPtr->level < originPtr->level;
    AddNames(newPtr, uplevelPtr);
    if (newPtr->count > 0) {
        uplevelPtr->newcomersPtr = newPtr;
    } else {
        ckfree(newPtr);
    }
}

/* Looks for a word, or an element of one, that the helper has been handed. */
void
XvExpectNewcomers(Uplevel *uplevelPtr, Words words)
{
    Text command = TextOfObj(words.objects[words.first]);

    for (Tcl_Size i = words.first; i < words.count && uplevelPtr->newcomersPtr == NULL; i++) {
        Tcl_Obj **elements = (Tcl_Obj **)&words.objects[i];
        Tcl_Size count = 1;

        if (IsCanonicalList(words.objects[i])) {
            (void)Tcl_ListObjGetElements(NULL, words.objects[i], &count, &elements);
            command = i == words.first && count > 0 ? TextOfObj(elements[0]) : command;
        }
        for (Tcl_Size j = 0; j < count && j < MOST_ELEMENTS && uplevelPtr->newcomersPtr == NULL;
             j++) {
            Expect(uplevelPtr, elements[j], command);
        }
    }
}

/* A script may have variables of its own, and may be meant to set a global. */
static bool
IsOrigins(const Uplevel *uplevelPtr, const Newcomers *newPtr, Text name)
{
    const Text rest = TextFrom(newPtr->text, EndOf(name));

    return XvOwnVar(newPtr->originPtr, name) != NULL
           && !(newPtr->isLoop && name.length == newPtr->text.length)
           && (!XvIsWrittenFirst(newPtr->text, name)
               || (FrameHasLocals(uplevelPtr->targetPtr) && XvFindName(rest, name) == NULL));
}

static Finding *
Suspect(const Uplevel *uplevelPtr, Text name, size_t shownBy)
{
    Finding *findingPtr = XvSuspectFrame(
        uplevelPtr->checkerPtr,
        (Misdirection){"misplaced-script", uplevelPtr->sitePtr, uplevelPtr->helperPtr,
                       uplevelPtr->targetPtr, uplevelPtr->newcomersPtr->originPtr, name, shownBy},
        NULL);

    XvAddFlag(findingPtr, "isMade",
              !XvIsStray(uplevelPtr->checkerPtr, uplevelPtr->targetPtr, name));
    return findingPtr;
}

void
XvJudgeNewcomers(const Uplevel *uplevelPtr)
{
    Newcomers *newPtr = uplevelPtr->newcomersPtr;

    for (size_t i = 0;
         i < newPtr->count && !Tcl_InterpDeleted(PublicInterp(uplevelPtr->checkerPtr->iPtr)); i++) {
        const Text name = newPtr->names[i];
        const Var *varPtr = XvOwnVar(uplevelPtr->targetPtr, name);

        if (varPtr == NULL || TclIsVarLink(varPtr) || TclIsVarUndefined(varPtr)
            || TclIsVarTraced(varPtr)) {
            continue;
        }

        Finding *findingPtr = Suspect(uplevelPtr, name, SHOWN_BY_FAILURE);

        XvExpectMiss(findingPtr, newPtr->originPtr, name);
        XvReleaseFinding(findingPtr);
        if (IsOrigins(uplevelPtr, newPtr, name)) {
            /* A bare name is like that of a link: a loop may be binding it for its body. */
            findingPtr = Suspect(uplevelPtr, name, SHOWN_BY_DISUSE);
            XvWatchStray((StraySighting){
                findingPtr, uplevelPtr->targetPtr, name,
                name.length == newPtr->text.length ? uplevelPtr->helperPtr : NULL, true});
            XvReleaseFinding(findingPtr);
        }
    }
    ckfree(newPtr);
}
