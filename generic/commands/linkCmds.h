/* The client data of these commands is the Elements. */

#ifndef XUPVAR_LINK_CMDS_H
#define XUPVAR_LINK_CMDS_H

#include "core/core.h"

MODULE_SCOPE CommandProc XvTargetObjCmd;
MODULE_SCOPE CommandProc XvLinksObjCmd;
MODULE_SCOPE CommandProc XvFramesObjCmd;
MODULE_SCOPE CommandProc XvUnlinkObjCmd;
MODULE_SCOPE CommandProc XvElementObjCmd;

#endif
