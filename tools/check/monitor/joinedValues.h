#ifndef XUPVAR_JOINED_VALUES_H
#define XUPVAR_JOINED_VALUES_H

#include "check/monitor/reach.h"

/* How much of a script the rules are told. */
#define LONGEST_SCRIPT 8000

MODULE_SCOPE void XvAddWords(Tcl_Obj *factPtr, const Uplevel *uplevelPtr);
MODULE_SCOPE bool XvSampleData(const Uplevel *uplevelPtr);
MODULE_SCOPE void XvTellChangedData(const Uplevel *uplevelPtr, Tcl_Obj *listPtr);

#endif
