/* Looks for data that joining [uplevel]'s words reads again. It may schedule a step. */

#ifndef XUPVAR_CHECK_JOIN_H
#define XUPVAR_CHECK_JOIN_H

#include "inspect/checker.h"

MODULE_SCOPE void XvCheckJoin(Checker *checkerPtr, CallFrame *framePtr, Tcl_Size objc,
                              Tcl_Obj *const objv[], Tcl_Size first);

#endif
