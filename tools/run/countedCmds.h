/* [upvar] and [uplevel] for xupvar-diff, which counts them. Their client data is the Attachment. */

#ifndef XUPVAR_COUNTED_CMDS_H
#define XUPVAR_COUNTED_CMDS_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvCountedUpvarObjCmd;
MODULE_SCOPE CommandProc XvCountedUplevelObjCmd;
MODULE_SCOPE CommandProc XvNRCountedUplevelObjCmd;

#endif
