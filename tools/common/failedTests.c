/*
 * Finds the error that has made a test of tcltest fail. Tests may expect errors, so one counts only
 * when tcltest goes on to count a failure.
 */

#include "common/failedTests.h"

#include "common/frames.h"
#include "core/varTrace.h"

static bool
HasMessage(const CallFrame *framePtr, const char *name, const Traceback *tracebackPtr)
{
    const Tcl_Obj *valuePtr = PeekValue(framePtr, TextOf(name));

    return valuePtr != NULL && valuePtr->bytes != NULL && tracebackPtr->messagePtr->length > 0
           && strstr(valuePtr->bytes, tracebackPtr->messagePtr->bytes) != NULL;
}

void
XvForgetTestErrors(TestWatch *watchPtr)
{
    XvAssignTraceback(&watchPtr->thrownPtr, NULL);
    XvAssignTraceback(&watchPtr->caughtPtr, NULL);
}

/* An older style of test catches its own errors, and has the message in its result. */
static Traceback *
ErrorOfFailure(const TestWatch *watchPtr)
{
    const CallFrame *framePtr = watchPtr->iPtr->varFramePtr;
    Traceback *tracebackPtr = watchPtr->thrownPtr;

    if (tracebackPtr == NULL && watchPtr->caughtPtr != NULL
        && HasMessage(framePtr, "actualAnswer", watchPtr->caughtPtr)) {
        tracebackPtr = watchPtr->caughtPtr;
    }
    return tracebackPtr != NULL && !HasMessage(framePtr, "result", tracebackPtr) ? tracebackPtr
                                                                                 : NULL;
}

static char *
OnCount(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    TestWatch *watchPtr = clientData;
    const bool hasFailed =
        (flags & TCL_TRACE_WRITES) != 0 && name2 != NULL && strcmp(name2, "Failed") == 0;
    Traceback *tracebackPtr = hasFailed ? ErrorOfFailure(watchPtr) : NULL;

    (void)interp;
    (void)name1;
    if (tracebackPtr != NULL) {
        watchPtr->onFailure(watchPtr->clientData, tracebackPtr);
    }
    watchPtr->isCounting = (flags & TCL_TRACE_DESTROYED) == 0;
    XvForgetTestErrors(watchPtr);
    return NULL;
}

static void
StartCounting(TestWatch *watchPtr)
{
    Interp *iPtr = watchPtr->iPtr;
    Var *countsPtr = FindInTable(&iPtr->globalNsPtr->childTable, "tcltest") == NULL
                         ? NULL
                         : (Var *)Tcl_FindNamespaceVar(PublicInterp(iPtr), "::tcltest::numTests",
                                                       NULL, TCL_AVOID_RESOLVERS);

    if (countsPtr != NULL && TclIsVarArray(countsPtr)) {
        XvAddTrace(iPtr, countsPtr, TCL_TRACE_WRITES | TCL_TRACE_UNSETS, OnCount, watchPtr);
        watchPtr->isCounting = true;
    }
}

/*
 * An error has just been caught. The procedures of tcltest that run a test's scripts are those that
 * have its answer. What they try for themselves fails in the command that they catch it in.
 */
void
XvNoteErrorInTest(TestWatch *watchPtr, Traceback *tracebackPtr)
{
    const Interp *iPtr = watchPtr->iPtr;

    if (!watchPtr->isCounting) {
        StartCounting(watchPtr);
    }
    if (!watchPtr->isCounting) {
        return;
    }
    if (strcmp(iPtr->varFramePtr->nsPtr->fullName, "::tcltest") != 0) {
        XvAssignTraceback(&watchPtr->caughtPtr, tracebackPtr);
    } else if (watchPtr->thrownPtr == NULL
               && XvOwnVar(iPtr->varFramePtr, TextOf("actualAnswer")) != NULL
               && tracebackPtr->snapshotPtr->count > RunningDepth(iPtr) + 1) {
        XvAssignTraceback(&watchPtr->thrownPtr, tracebackPtr);
    }
}
