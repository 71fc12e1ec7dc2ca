#ifndef XUPVAR_PROBE_H
#define XUPVAR_PROBE_H

#include "check/monitor/text.h"

MODULE_SCOPE bool XvIsProbed(Interp *iPtr, const CallFrame *calleePtr);

#endif
