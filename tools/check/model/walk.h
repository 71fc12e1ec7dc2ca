#ifndef XUPVAR_WALK_H
#define XUPVAR_WALK_H

#include "check/model/reading.h"

MODULE_SCOPE void XvWalkScript(Context context, Text script);

#endif
