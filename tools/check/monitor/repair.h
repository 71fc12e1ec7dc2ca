#ifndef XUPVAR_REPAIR_H
#define XUPVAR_REPAIR_H

#include "check/monitor/joining.h"

MODULE_SCOPE Tcl_Obj *XvNewRepairs(const Joining *joiningPtr, Text command);

#endif
