/* [xupvar::install] and [xupvar::uninstall]. Their client data is the Installer. */

#ifndef XUPVAR_INSTALL_H
#define XUPVAR_INSTALL_H

#include "commands/checkedCmds.h"

typedef struct Installer {
    Evaluator *evaluatorPtr;
    Checking checking;
    struct Installed *installedList; /* The commands that were taken over. */
} Installer;

MODULE_SCOPE CommandProc XvInstallObjCmd;
MODULE_SCOPE CommandProc XvUninstallObjCmd;
MODULE_SCOPE void XvForgetInstalled(Installer *installerPtr);

#endif
