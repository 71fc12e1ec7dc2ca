#ifndef XUPVAR_TCL9_H
#define XUPVAR_TCL9_H

#include "check/monitor/reach.h"

MODULE_SCOPE void XvCompareLevelWithTcl9(const Reach *reachPtr);
MODULE_SCOPE void XvCompareLinkWithTcl9(const Reach *reachPtr, Tcl_Obj *otherNamePtr);

#endif
