#ifndef XUPVAR_USAGE_H
#define XUPVAR_USAGE_H

#include "check/monitor/text.h"

MODULE_SCOPE bool XvFitsUsage(Text message, Tcl_Size count);
MODULE_SCOPE Tcl_Size XvCountWords(const Place *placePtr);

#endif
