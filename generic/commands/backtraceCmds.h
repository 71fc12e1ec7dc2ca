/* The client data of these commands is the Recorder. */

#ifndef XUPVAR_BACKTRACE_CMDS_H
#define XUPVAR_BACKTRACE_CMDS_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvBacktraceObjCmd;
MODULE_SCOPE CommandProc XvTracebacksObjCmd;

#endif
