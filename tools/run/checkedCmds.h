/* [upvar] and [uplevel] under the monitor. Their client data is the Attachment. */

#ifndef XUPVAR_CHECKED_CMDS_H
#define XUPVAR_CHECKED_CMDS_H

#include "run/attachment.h"

MODULE_SCOPE CommandProc XvCheckedUpvarObjCmd;
MODULE_SCOPE CompileProc XvCompileCheckedUpvar;
MODULE_SCOPE CommandProc XvCheckedUplevelObjCmd;
MODULE_SCOPE CommandProc XvNRCheckedUplevelObjCmd;

#endif
