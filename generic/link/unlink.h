#ifndef XUPVAR_UNLINK_H
#define XUPVAR_UNLINK_H

#include "link/element.h"

MODULE_SCOPE int XvUnlink(Interp *iPtr, Elements *elementsPtr, Tcl_Size count,
                          Tcl_Obj *const names[]);

#endif
