/* Where 8.6's tcl_precision has a say in compiling. */

#ifndef XUPVAR_PRECISION_H
#define XUPVAR_PRECISION_H

#include "core/core.h"

MODULE_SCOPE bool XvMayDependOnPrecision(const char *script);
MODULE_SCOPE bool XvHasDefaultPrecision(void);

#endif
