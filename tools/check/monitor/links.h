#ifndef XUPVAR_MONITOR_LINKS_H
#define XUPVAR_MONITOR_LINKS_H

#include "check/monitor/reach.h"

MODULE_SCOPE int XvCheckedLink(const Reach *reachPtr, Tcl_Obj *const names[2]);

#endif
