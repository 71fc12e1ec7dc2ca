/*
 * Finds where a name or script was written. It is meant for that frame. It is followed up
 * the stack, through the frames that only got it as an argument, to the command that spells it.
 */

#include "check/monitor/origin.h"

#include "core/builtins.h"
#include "inspect/spelling.h"

/* A longer list is data, and not a list of names or options. */
#define MOST_ELEMENTS 32

static bool
HasElement(Tcl_Obj *listPtr, const Tcl_Obj *valuePtr)
{
    Tcl_Obj **elements;
    Tcl_Size count = 0;

    if (listPtr->typePtr == xvBuiltins.listType) {
        (void)Tcl_ListObjGetElements(NULL, listPtr, &count, &elements);
    }
    for (Tcl_Size i = 0; i < count && count <= MOST_ELEMENTS; i++) {
        if (elements[i] == valuePtr) {
            return true;
        }
    }
    if (listPtr->typePtr != xvBuiltins.dictType) {
        return false;
    }

    Tcl_DictSearch search;
    Tcl_Obj *elementPtr = NULL;
    int isDone;

    (void)Tcl_DictObjFirst(NULL, listPtr, &search, NULL, &elementPtr, &isDone);
    while (!isDone && elementPtr != valuePtr && ++count < MOST_ELEMENTS) {
        Tcl_DictObjNext(&search, NULL, &elementPtr, &isDone);
    }
    Tcl_DictObjDone(&search);
    return elementPtr == valuePtr;
}

static bool
IsArgumentOf(const CallFrame *framePtr, const Tcl_Obj *valuePtr)
{
    for (Tcl_Size i = 1; i < framePtr->objc && FrameHasLocals(framePtr); i++) {
        if (framePtr->objv[i] == valuePtr
            || (framePtr->objv[i]->typePtr != NULL && HasElement(framePtr->objv[i], valuePtr))) {
            return true;
        }
    }
    return false;
}

/*
 * The first frame outwards that has not got this very value as an argument. That is a quick guess
 * at its origin; as equal literals are one value, it may go too far.
 */
const CallFrame *
XvFollowArgument(const CallFrame *framePtr, const Tcl_Obj *valuePtr)
{
    while (IsArgumentOf(framePtr, valuePtr)) {
        framePtr = framePtr->callerVarPtr;
    }
    return framePtr;
}

/* Whether `text` contains `part`, other than inside a longer name. */
bool
XvHasWord(Text text, Text part)
{
    const Span span = XvTrimSpan(part.start, (Span){0, part.length});

    for (const char *at = text.start;
         (at = FindText(at, TextFrom(text, at).length, part.start + span.start, span.length))
         != NULL;
         at++) {
        if ((at == text.start || !IsNameCharacter(at[-1]))
            && (at + span.length == EndOf(text) || !IsNameCharacter(at[span.length]))) {
            return true;
        }
    }
    return false;
}

static bool
Spells(const Place *placePtr, Text sought)
{
    Spelling spelling;
    bool isSpelled = false;

    XvReadSpelling(&spelling, placePtr->command, placePtr->length);
    for (size_t i = 0; i < spelling.count && !isSpelled; i++) {
        const Span span = spelling.items[i].span;

        isSpelled = XvHasWord(
            (Text){Tcl_DStringValue(&spelling.joined.text) + span.start, span.length}, sought);
    }
    XvFreeSpelling(&spelling);
    return isSpelled;
}

/* The word after [apply] is the frame's own body. */
static bool
HasArgumentWith(const CallFrame *framePtr, Text sought)
{
    const Tcl_Size first = (framePtr->isProcCallFrame & FRAME_IS_LAMBDA) != 0 ? 2 : 1;

    for (Tcl_Size i = first; i < framePtr->objc && FrameHasLocals(framePtr); i++) {
        if (XvHasWord(TextOfObj(framePtr->objv[i]), sought)) {
            return true;
        }
    }
    return false;
}

/*
 * Frames that [uplevel] hides count too. What a coroutine has been started with counts as written
 * in the global frame.
 */
Origin
XvFindOrigin(Interp *iPtr, Text sought)
{
    Origin origin = {NULL, 0};

    for (const CallFrame *framePtr = iPtr->framePtr; framePtr != NULL;
         framePtr = framePtr->callerPtr) {
        if (!HasArgumentWith(framePtr, sought)) {
            continue;
        }

        const CmdFrame *callPtr = XvCallOf(iPtr, framePtr);

        if (callPtr == NULL && framePtr->callerPtr == iPtr->rootFramePtr) {
            return origin.framePtr != NULL ? origin : (Origin){framePtr->callerVarPtr, 0};
        }

        /* A command in C, such as [oo::define], has passed on its own words. */
        if (callPtr == NULL) {
            continue;
        }

        const Place place = XvReadPlace(iPtr, callPtr);
        const bool isInBody = place.codePtr != NULL && place.codePtr->procPtr != NULL;

        /* A call that the caller has built round one of its arguments was not written there. */
        if (place.isCall || !Spells(&place, sought)
            || (!isInBody && place.filePtr == NULL && HasArgumentWith(framePtr->callerPtr, sought)
                && !HasArgumentWith(framePtr->callerPtr, TextOfPlace(&place)))) {
            continue;
        }
        origin = (Origin){framePtr->callerVarPtr, callPtr->level};

        /* Whoever has written a script for [namespace eval] has meant that frame. */
        if (isInBody || (origin.framePtr->isProcCallFrame == 0 && origin.framePtr->level > 0)) {
            break;
        }

        /* The command is in a script, which may itself have been written elsewhere. */
        sought = TextOfPlace(&place);
    }
    return origin;
}
