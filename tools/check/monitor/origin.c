/*
 * Evidence: where a name or script was written. It is meant for that frame. It is followed up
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
CallFrame *
XvFollowArgument(CallFrame *framePtr, const Tcl_Obj *valuePtr)
{
    while (IsArgumentOf(framePtr, valuePtr)) {
        framePtr = framePtr->callerVarPtr;
    }
    return framePtr;
}

bool
XvSpells(const Place *placePtr, Text sought, Sought how)
{
    Spelling spelling;
    bool isSpelled = false;

    if (!Contains(TextOfPlace(placePtr), XvFirstWord(sought))) {
        return false;
    }
    XvReadSpelling(&spelling, placePtr->command, placePtr->length);
    for (size_t i = 0; i < spelling.count && !isSpelled; i++) {
        const Span span = spelling.items[i].span;
        const Text literal = {Tcl_DStringValue(&spelling.joined.text) + span.start, span.length};

        isSpelled = how == SOUGHT_NAME ? IsSameText(XvBaseName(literal), sought)
                                       : XvFindName(literal, XvTrim(sought)) != NULL;
    }
    XvFreeSpelling(&spelling);
    return isSpelled;
}

/* A word that runs as a script has names in it that it does not pass as names. */
static bool
MayBeListOfNames(const Tcl_Obj *wordPtr)
{
    return wordPtr->typePtr != xvBuiltins.byteCodeType && strpbrk(wordPtr->bytes, "$[;") == NULL;
}

/* The word after [apply] is the frame's own body. */
static bool
HasArgumentWith(const CallFrame *framePtr, Text sought, Sought how)
{
    const Tcl_Size first = (framePtr->isProcCallFrame & FRAME_IS_LAMBDA) != 0 ? 2 : 1;

    for (Tcl_Size i = first; i < framePtr->objc && FrameHasLocals(framePtr); i++) {
        const Text word = TextOfObj(framePtr->objv[i]);

        if (XvFindName(word, XvTrim(sought)) != NULL
            && (how == SOUGHT_TEXT || IsSameText(XvBaseName(word), sought)
                || MayBeListOfNames(framePtr->objv[i]))) {
            return true;
        }
    }
    return false;
}

/* Whether a frame has got a name, and has built the command that it is running round it. */
static bool
HasBuiltCall(Interp *iPtr, const CallFrame *framePtr, Text call, Text sought, Sought how)
{
    if (!HasArgumentWith(framePtr, sought, how) || HasArgumentWith(framePtr, call, SOUGHT_TEXT)) {
        return false;
    }

    const CmdFrame *commandPtr = XvCommandInBody(iPtr, framePtr);
    const Place place = commandPtr == NULL ? (Place){.command = ""} : XvReadPlace(iPtr, commandPtr);

    return !XvSpells(&place, sought, how);
}

/*
 * Frames that [uplevel] hides count too. NULL if no running command spells what is sought. What
 * a coroutine has been started with counts as written in the global frame.
 */
CallFrame *
XvFindOrigin(Interp *iPtr, Text sought, Sought how)
{
    CallFrame *originPtr = NULL;

    for (const CallFrame *framePtr = iPtr->framePtr; framePtr != NULL;
         framePtr = framePtr->callerPtr) {
        if (!HasArgumentWith(framePtr, sought, how)) {
            continue;
        }

        const CmdFrame *callPtr = XvCallOf(iPtr, framePtr);

        if (callPtr == NULL && framePtr->callerPtr == iPtr->rootFramePtr) {
            return originPtr != NULL ? originPtr : framePtr->callerVarPtr;
        }

        /* A command in C, such as [oo::define], has passed on its own words. */
        if (callPtr == NULL) {
            continue;
        }

        const Place place = XvReadPlace(iPtr, callPtr);

        /* A call of [xuplevel]'s has been built from words that were written further out. */
        if (place.isCall || !XvSpells(&place, sought, how)
            || (!IsInBody(&place)
                && HasBuiltCall(iPtr, framePtr->callerPtr, TextOfPlace(&place), sought, how))) {
            continue;
        }
        originPtr = framePtr->callerVarPtr;

        /* Whoever has written a script for [namespace eval] has meant that frame. */
        if (IsInBody(&place) || (originPtr->isProcCallFrame == 0 && originPtr->level > 0)) {
            break;
        }

        /* The command is in a script, which may itself have been written elsewhere. */
        sought = TextOfPlace(&place);
        how = SOUGHT_TEXT;
    }
    return originPtr;
}
