/* Looks for a script that [uplevel] runs in the wrong frame. It may schedule a step. */

#ifndef XUPVAR_CHECK_SCRIPT_H
#define XUPVAR_CHECK_SCRIPT_H

#include "inspect/checker.h"

MODULE_SCOPE void XvCheckScript(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr);

#endif
