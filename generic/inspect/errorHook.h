#ifndef XUPVAR_ERROR_HOOK_H
#define XUPVAR_ERROR_HOOK_H

#include "core/core.h"

typedef enum ErrorEvent {
    ERROR_LOGGED, /* A command has been added to errorInfo. Its frames are still alive. */
    ERROR_SETTLED /* Somebody has taken the error: errorInfo is copied to its variable. */
} ErrorEvent;

typedef void ErrorProc(void *clientData, ErrorEvent event);

typedef struct ErrorHook {
    Interp *iPtr;
    ErrorProc *proc;
    void *clientData;
    Var *varPtr;       /* ::errorInfo while it is hooked; else NULL. */
    Tcl_Obj *valuePtr; /* What that would hold without the hook; held, or NULL. */
} ErrorHook;

MODULE_SCOPE void XvHookErrors(ErrorHook *hookPtr);
MODULE_SCOPE void XvUnhookErrors(ErrorHook *hookPtr);

#endif
