/* Makes a link as [upvar] does, and looks for a mistake in it. */

#ifndef XUPVAR_CHECK_LINK_H
#define XUPVAR_CHECK_LINK_H

#include "inspect/checker.h"

MODULE_SCOPE int XvCheckedLink(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *const names[2]);

#endif
