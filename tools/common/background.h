#ifndef XUPVAR_BACKGROUND_H
#define XUPVAR_BACKGROUND_H

#include "core/core.h"

MODULE_SCOPE bool XvIsBackgroundError(Interp *iPtr);
MODULE_SCOPE bool XvHasOwnHandler(Interp *iPtr);

#endif
