#ifndef XUPVAR_RULE_TEXT_H
#define XUPVAR_RULE_TEXT_H

#include "check/monitor/pairs.h"

MODULE_SCOPE void XvJudgeUpvarText(const Tcl_Parse *parsePtr, Scope scope, Tcl_Obj *findingsPtr);
MODULE_SCOPE void XvJudgeUplevelText(const Tcl_Parse *parsePtr, Text command, Scope scope,
                                     Tcl_Obj *findingsPtr);

#endif
