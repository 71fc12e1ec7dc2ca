#ifndef XUPVAR_BACKTRACE_H
#define XUPVAR_BACKTRACE_H

#include "inspect/traceback.h"

/* How much of a name, value or command the tools are told. */
#define LONGEST_EXCERPT 200

MODULE_SCOPE Tcl_Obj *XvNewBacktrace(Interp *iPtr, const Snapshot *snapshotPtr, bool readsFiles);
MODULE_SCOPE Tcl_Obj *XvNewBriefBacktrace(Interp *iPtr, const Snapshot *snapshotPtr,
                                          size_t mostSteps, bool readsFiles);
MODULE_SCOPE Tcl_Obj *XvNewBriefTraceback(Interp *iPtr, const Traceback *tracebackPtr);

#endif
