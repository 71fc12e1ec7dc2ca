#ifndef XUPVAR_ELEMENT_H
#define XUPVAR_ELEMENT_H

#include "core/core.h"

typedef struct Elements Elements;

MODULE_SCOPE Elements *XvNewElements(Interp *iPtr);
MODULE_SCOPE void XvDeleteElements(Elements *elementsPtr);
MODULE_SCOPE int XvLinkElement(Elements *elementsPtr, CallFrame *framePtr, Tcl_Obj *arrayNamePtr,
                               Tcl_Obj *indexPtr, Tcl_Obj *myNamePtr);
MODULE_SCOPE const Var *XvBehindProxy(Elements *elementsPtr, const Var *varPtr);
MODULE_SCOPE void XvRetireIfUnusedProxy(Elements *elementsPtr, const Var *varPtr);

#endif
