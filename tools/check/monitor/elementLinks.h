#ifndef XUPVAR_ELEMENT_LINKS_H
#define XUPVAR_ELEMENT_LINKS_H

#include "check/monitor/reach.h"

MODULE_SCOPE void XvWatchElementLink(const Reach *reachPtr, Tcl_Obj *const names[2]);

#endif
