#ifndef XUPVAR_COMMAND_NAMES_H
#define XUPVAR_COMMAND_NAMES_H

#include "cache/literals.h"

typedef struct CommandName {
    Tcl_Obj *textPtr;
    bool isEnsembleTarget;      /* The text is the ensemble's own object. */
    Tcl_Size literal;           /* The literal that the code invokes it by, or -1. */
    unsigned traits;            /* All else that the compiler makes of the command. */
    const Command *compiledPtr; /* The command, if it has a compile procedure. */
    const Command *foundPtr;    /* What the last lookup found. */
} CommandName;

typedef struct CommandNames {
    Tcl_Size count;
    CommandName *items;
} CommandNames;

MODULE_SCOPE bool XvNoteCommandNames(CommandNames *namesPtr, const CompileEnv *envPtr,
                                     Literals *literalsPtr);
MODULE_SCOPE bool XvNamesMeanTheSame(CommandNames *namesPtr, Interp *iPtr);
MODULE_SCOPE void XvRefreshInvokedNames(const CommandNames *namesPtr, const ByteCode *codePtr);
MODULE_SCOPE void XvFreeCommandNames(const CommandNames *namesPtr);

#endif
