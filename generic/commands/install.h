/* [xupvar::install] and [xupvar::uninstall]. Their client data is the Installer. */

#ifndef XUPVAR_INSTALL_H
#define XUPVAR_INSTALL_H

#include "core/builtins.h"
#include "eval/eval.h"

/* What one of the core's commands runs once it has been taken over. */
typedef struct Replacement {
    CommandProcs procs;
    void *clientData;
} Replacement;

typedef struct Installer {
    Evaluator *evaluatorPtr;
    Replacement upvar; /* The tools change these two, to watch the calls. */
    Replacement uplevel;
    struct Installed *installedList; /* The commands that were taken over. */
} Installer;

MODULE_SCOPE void XvSetProcs(Interp *iPtr, Command *cmdPtr, const CommandProcs *procsPtr,
                             void *clientData);
MODULE_SCOPE void XvInitInstaller(Installer *installerPtr, Evaluator *evaluatorPtr);
MODULE_SCOPE CommandProc XvInstallObjCmd;
MODULE_SCOPE CommandProc XvUninstallObjCmd;
MODULE_SCOPE void XvForgetInstalled(Installer *installerPtr);

#endif
