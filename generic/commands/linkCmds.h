/* The commands on existing links and frames, and [xupvar::element]. Their client data is the
 * Elements. */

#ifndef XUPVAR_LINK_CMDS_H
#define XUPVAR_LINK_CMDS_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvTargetObjCmd;
MODULE_SCOPE CommandProc XvLinksObjCmd;
MODULE_SCOPE CommandProc XvFramesObjCmd;
MODULE_SCOPE CommandProc XvBacktraceObjCmd;
MODULE_SCOPE CommandProc XvUnlinkObjCmd;
MODULE_SCOPE CommandProc XvElementObjCmd;

#endif
