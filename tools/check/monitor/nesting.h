#ifndef XUPVAR_NESTING_H
#define XUPVAR_NESTING_H

#include "check/monitor/text.h"

/* Of brackets, quotes and indices in one command, and of scripts in scripts. */
#define DEEPEST_NESTING 100

MODULE_SCOPE const char *XvSkipNesting(Text script, bool stopsAfterBrackets, bool *isTooDeepPtr);

#endif
