#ifndef XUPVAR_BACKTRACE_H
#define XUPVAR_BACKTRACE_H

#include "inspect/traceback.h"

/* How much of a name, value or command the tools are told. */
#define LONGEST_EXCERPT 200

MODULE_SCOPE Tcl_Obj *XvNewBacktrace(const Snapshot *snapshotPtr, bool readsFiles);
MODULE_SCOPE Tcl_Obj *XvNewBriefBacktrace(const Snapshot *snapshotPtr, size_t mostSteps,
                                          bool readsFiles);
MODULE_SCOPE Tcl_Obj *XvNewBriefTraceback(const Traceback *tracebackPtr, bool readsFiles);

#endif
