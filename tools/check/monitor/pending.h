#ifndef XUPVAR_PENDING_H
#define XUPVAR_PENDING_H

#include "check/monitor/arising.h"

/* Each of these takes over the caller's reference to a finding about the current error. */
MODULE_SCOPE void XvProveIfEscapes(Finding *findingPtr, const CallFrame *framePtr);
MODULE_SCOPE void XvProveIfUncaught(Finding *findingPtr, const Arising *arisingPtr);
MODULE_SCOPE void XvProveIfPassedOn(Finding *findingPtr);
MODULE_SCOPE void XvProveIfUnhandled(Finding *findingPtr);

MODULE_SCOPE void XvNoteErrorGoesOn(Checker *checkerPtr, bool hasArisen);
MODULE_SCOPE void XvNoteScriptFailed(const Uplevel *uplevelPtr);
MODULE_SCOPE void XvNoteUnhandled(Checker *checkerPtr, const Traceback *tracebackPtr);
MODULE_SCOPE void XvForgetPending(Checker *checkerPtr);

#endif
