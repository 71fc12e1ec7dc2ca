#ifndef XUPVAR_SCRIPTS_H
#define XUPVAR_SCRIPTS_H

#include "check/monitor/reach.h"

MODULE_SCOPE Uplevel *XvBeginUplevel(const Uplevel *modelPtr, Tcl_Obj *const words[]);
MODULE_SCOPE const Uplevel *XvNextUplevel(const NRE_callback **callbackPtrPtr);
MODULE_SCOPE const Uplevel *XvUplevelIn(const Interp *iPtr, const CallFrame *framePtr);
MODULE_SCOPE Tcl_Obj *XvNewReachFact(const Reach *reachPtr, const CallFrame *meantPtr, Text text);

#endif
