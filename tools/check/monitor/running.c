/*
 * Evidence: the checked [uplevel]s that are under way. Each has a callback for its end, and so
 * those of a coroutine are found among that coroutine's own callbacks.
 */

#include "check/monitor/running.h"

static int
EndUplevel(void *data[], Tcl_Interp *interp, int result)
{
    Uplevel *uplevelPtr = data[0];

    uplevelPtr->onEnd(uplevelPtr, result);
    TclStackFree(interp, uplevelPtr);
    return result;
}

/* Returns a copy of the model that lasts until its script is over. */
Uplevel *
XvBeginUplevel(const Uplevel *modelPtr)
{
    Tcl_Interp *interp = PublicInterp(modelPtr->checkerPtr->iPtr);
    Uplevel *uplevelPtr = TclStackAlloc(interp, sizeof *uplevelPtr);

    *uplevelPtr = *modelPtr;
    Tcl_NRAddCallback(interp, EndUplevel, uplevelPtr, NULL, NULL, NULL);
    return uplevelPtr;
}

/* Finds the next one outwards from a callback, and moves that on. */
static Uplevel *
NextUplevel(const NRE_callback **callbackPtrPtr)
{
    while (*callbackPtrPtr != NULL) {
        const NRE_callback *callbackPtr = *callbackPtrPtr;

        *callbackPtrPtr = callbackPtr->nextPtr;
        if (callbackPtr->procPtr == EndUplevel) {
            return callbackPtr->data[0];
        }
    }
    return NULL;
}

/* The innermost one that has begun since a frame was entered, and before any other was; or NULL. */
Uplevel *
XvUplevelIn(const Interp *iPtr, const CallFrame *framePtr)
{
    const NRE_callback *callbackPtr = iPtr->execEnvPtr->callbackPtr;
    Uplevel *uplevelPtr;

    while ((uplevelPtr = NextUplevel(&callbackPtr)) != NULL
           && uplevelPtr->commandPtr->framePtr != framePtr) {
    }
    return uplevelPtr;
}

bool
XvIsRunningAt(const Interp *iPtr, const Site *sitePtr)
{
    const NRE_callback *callbackPtr = iPtr->execEnvPtr->callbackPtr;
    const Uplevel *uplevelPtr;

    while ((uplevelPtr = NextUplevel(&callbackPtr)) != NULL && uplevelPtr->sitePtr != sitePtr) {
    }
    return uplevelPtr != NULL;
}
