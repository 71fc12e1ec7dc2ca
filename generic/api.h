#ifndef XUPVAR_API_H
#define XUPVAR_API_H

#include "core/core.h"
#include "xupvar.h"

MODULE_SCOPE const XupvarStubs xvStubs;

#endif
