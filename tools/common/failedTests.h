#ifndef XUPVAR_FAILED_TESTS_H
#define XUPVAR_FAILED_TESTS_H

#include "inspect/traceback.h"

typedef struct TestWatch {
    Interp *iPtr;
    void (*onFailure)(void *clientData, Traceback *tracebackPtr);
    void *clientData;
    bool isCounting;      /* There is a trace on tcltest's counts. */
    Traceback *thrownPtr; /* Of the running test, the first error that has left its scripts... */
    Traceback *caughtPtr; /* ...and the last that those have caught themselves. Both are held. */
} TestWatch;

MODULE_SCOPE void XvNoteErrorInTest(TestWatch *watchPtr, Traceback *tracebackPtr);
MODULE_SCOPE void XvForgetTestErrors(TestWatch *watchPtr);

#endif
