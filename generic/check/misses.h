#ifndef XUPVAR_MISSES_H
#define XUPVAR_MISSES_H

#include "check/finding.h"
#include "check/text.h"

MODULE_SCOPE void XvExpectMiss(Finding *findingPtr, const CallFrame *framePtr, Text name);
MODULE_SCOPE Finding *XvTakeMiss(Checker *checkerPtr, const CallFrame *framePtr, Text name);
MODULE_SCOPE void XvForgetMisses(Checker *checkerPtr);

#endif
