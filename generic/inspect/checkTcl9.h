/* Looks for a call that would reach another frame or variable on Tcl 9, or fail there. */

#ifndef XUPVAR_CHECK_TCL9_H
#define XUPVAR_CHECK_TCL9_H

#include "inspect/checker.h"

MODULE_SCOPE void XvCheckLevelOn9(Checker *checkerPtr, Tcl_Obj *levelPtr, CallFrame *framePtr);
MODULE_SCOPE void XvCheckLinkOn9(Checker *checkerPtr, Tcl_Obj *levelPtr, CallFrame *framePtr,
                                 Tcl_Obj *otherNamePtr);

#endif
