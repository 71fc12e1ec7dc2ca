#ifndef XUPVAR_VAR_TRACE_H
#define XUPVAR_VAR_TRACE_H

#include "core/core.h"

#define TRACE_ACCESSES (TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS)

MODULE_SCOPE void XvAddTrace(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc,
                             void *clientData);
MODULE_SCOPE void XvAppendTrace(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc,
                                void *clientData);
MODULE_SCOPE bool XvRemoveTrace(Interp *iPtr, Var *varPtr, const void *clientData);
MODULE_SCOPE bool XvHasTrace(Interp *iPtr, const Var *varPtr, Tcl_VarTraceProc *proc);
MODULE_SCOPE int XvOtherTraces(Interp *iPtr, const Var *varPtr, Tcl_VarTraceProc *proc);
MODULE_SCOPE void XvSurroundTraces(Interp *iPtr, Var *varPtr, int flags, Tcl_VarTraceProc *proc,
                                   void *clientData);

#endif
