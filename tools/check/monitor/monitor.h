#ifndef XUPVAR_MONITOR_H
#define XUPVAR_MONITOR_H

#include "check/monitor/facts.h"
#include "inspect/traceback.h"

MODULE_SCOPE Monitor *XvNewMonitor(Sites *sitesPtr, const char *path, Watch watch);
MODULE_SCOPE void XvDeleteMonitor(Monitor *monitorPtr);
MODULE_SCOPE void XvNoteEvaluation(Monitor *monitorPtr, const char *what);
MODULE_SCOPE Tcl_Obj *XvNewErrorFact(const Monitor *monitorPtr, Traceback *tracebackPtr,
                                     const char *end);
MODULE_SCOPE void XvLogError(Monitor *monitorPtr, Traceback *tracebackPtr, const char *end);

#endif
