#ifndef XUPVAR_DESCRIBE_H
#define XUPVAR_DESCRIBE_H

#include "link/element.h"

MODULE_SCOPE Tcl_Obj *XvDescribeTarget(Interp *iPtr, Elements *elementsPtr, Tcl_Obj *namePtr);
MODULE_SCOPE Tcl_Obj *XvDescribeLinks(Interp *iPtr, Elements *elementsPtr,
                                      const CallFrame *framePtr);
MODULE_SCOPE Tcl_Obj *XvDescribeFrames(Interp *iPtr, Elements *elementsPtr);

#endif
