#ifndef XUPVAR_MISSES_H
#define XUPVAR_MISSES_H

#include "check/monitor/finding.h"
#include "check/monitor/text.h"

MODULE_SCOPE void XvExpectMiss(Finding *findingPtr, const CallFrame *framePtr, Text name);
MODULE_SCOPE Finding *XvTakeMiss(Checker *checkerPtr, const CallFrame *framePtr, Text name);
MODULE_SCOPE void XvForgetMisses(Checker *checkerPtr);

#endif
