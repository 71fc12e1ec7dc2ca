#ifndef XUPVAR_HOOKS_H
#define XUPVAR_HOOKS_H

#include "run/attachment.h"

MODULE_SCOPE void XvHookCommands(Attachment *attachmentPtr);
MODULE_SCOPE void XvShowOwnLibrary(Tcl_Interp *interp);

#endif
