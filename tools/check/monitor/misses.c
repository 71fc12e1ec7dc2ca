/*
 * Evidence: the latest few variables that a frame has asked a helper for, and that went elsewhere.
 * If that frame then fails to read one, the helper was wrong.
 */

#include "check/monitor/misses.h"

typedef struct Miss {
    Finding *findingPtr;
    const CallFrame *framePtr; /* Only an address, which the next call may have too. */
    const Proc *procPtr;
    Tcl_Size length;
    char name[];
} Miss;

static void
Forget(Miss **placePtr)
{
    if (*placePtr != NULL) {
        XvReleaseFinding((*placePtr)->findingPtr);
        ckfree(*placePtr);
        *placePtr = NULL;
    }
}

/* A name that starts with "::" is the same from any frame. */
static const CallFrame *
FrameOfName(const Checker *checkerPtr, const CallFrame *framePtr, Text *namePtr)
{
    if (namePtr->length < 2 || strncmp(namePtr->start, "::", 2) != 0) {
        return framePtr;
    }
    *namePtr = TextFrom(*namePtr, namePtr->start + 2);
    return checkerPtr->iPtr->rootFramePtr;
}

/* Several names are separated by spaces. */
void
XvExpectMiss(Finding *findingPtr, const CallFrame *framePtr, Text name)
{
    if (findingPtr == NULL) {
        return;
    }

    Checker *checkerPtr = findingPtr->checkerPtr;

    framePtr = FrameOfName(checkerPtr, framePtr, &name);

    Miss **placePtr = &checkerPtr->misses[checkerPtr->nextMiss++ % MOST_MISSES];
    Miss *missPtr = (Miss *)ckalloc(sizeof *missPtr + (size_t)name.length);

    *missPtr = (Miss){.framePtr = framePtr, .procPtr = framePtr->procPtr, .length = name.length};
    memcpy(missPtr->name, name.start, (size_t)name.length);
    XvAssignFinding(&missPtr->findingPtr, findingPtr);
    Forget(placePtr);
    *placePtr = missPtr;
}

/* The newest finding that has expected a frame to miss a variable, held for the caller; or NULL. */
Finding *
XvTakeMiss(Checker *checkerPtr, const CallFrame *framePtr, Text name)
{
    Finding *findingPtr = NULL;

    framePtr = FrameOfName(checkerPtr, framePtr, &name);
    for (size_t age = 1; age <= MOST_MISSES && findingPtr == NULL; age++) {
        Miss **placePtr = &checkerPtr->misses[(checkerPtr->nextMiss - age) % MOST_MISSES];
        const Miss *missPtr = *placePtr;

        if (missPtr != NULL && missPtr->framePtr == framePtr
            && missPtr->procPtr == framePtr->procPtr
            && (IsSameText((Text){missPtr->name, missPtr->length}, name)
                || XvIsAmong((Text){missPtr->name, missPtr->length}, name))) {
            XvAssignFinding(&findingPtr, missPtr->findingPtr);
            Forget(placePtr);
        }
    }
    return findingPtr;
}

void
XvForgetMisses(Checker *checkerPtr)
{
    for (size_t i = 0; i < MOST_MISSES; i++) {
        Forget(&checkerPtr->misses[i]);
    }
}
