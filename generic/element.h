/* Links to an element that the array's traces see. */

#ifndef XUPVAR_ELEMENT_H
#define XUPVAR_ELEMENT_H

#include "xupvarInt.h"

/* element.c */

MODULE_SCOPE const Var *XvBehindProxy(State *statePtr, const Var *varPtr);
MODULE_SCOPE void XvRetireIfUnusedProxy(State *statePtr, const Var *varPtr);

/* varTrace.c */

MODULE_SCOPE void XvAddTrace(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc,
                             void *clientData);
MODULE_SCOPE bool XvRemoveTrace(Interp *iPtr, Var *varPtr, const void *clientData);

#endif
