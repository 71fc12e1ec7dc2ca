/* The commands on existing links and frames, and [xupvar::element]. Their client data is the
 * Elements. */

#ifndef XUPVAR_LINK_CMDS_H
#define XUPVAR_LINK_CMDS_H

#include "core/core.h"

MODULE_SCOPE Tcl_ObjCmdProc XvTargetObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvLinksObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvFramesObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvBacktraceObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvUnlinkObjCmd;
MODULE_SCOPE Tcl_ObjCmdProc XvElementObjCmd;

#endif
