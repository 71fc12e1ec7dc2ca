#ifndef XUPVAR_CHECKER_H
#define XUPVAR_CHECKER_H

#include "check/monitor/misreading.h"

MODULE_SCOPE Checker *XvNewChecker(Sites *sitesPtr, const char *path, Watch watch);
MODULE_SCOPE void XvDeleteChecker(Checker *checkerPtr);
MODULE_SCOPE void XvCountCall(Checker *checkerPtr, Site *sitePtr, bool hadToCompile);
MODULE_SCOPE int XvCheckedLink(Checker *checkerPtr, Site *sitePtr, Tcl_Obj *levelPtr,
                               CallFrame *targetPtr, Tcl_Obj *const names[2]);
MODULE_SCOPE void XvCheckUplevel(Uplevel *modelPtr, Words words);

/* These two make a TracerClient, whose data is the Checker. */
MODULE_SCOPE void XvCheckError(void *clientData, Traceback *tracebackPtr, const Place *failurePtr,
                               const VarError *variablePtr);
MODULE_SCOPE void XvCheckUnhandled(void *clientData, Traceback *tracebackPtr, Tcl_Obj *detailsPtr);

#endif
