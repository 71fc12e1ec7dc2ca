/* What the package keeps for one interpreter, from first use until deletion. */

#ifndef XUPVAR_STATE_H
#define XUPVAR_STATE_H

#include "commands/install.h"

typedef struct State {
    Evaluator evaluator;
    Installer installer;
    Elements *elementsPtr;
    Recorder *recorderPtr;
    Tcl_Obj *attachWordsPtr; /* How xupvar-run attached it, to do the same for safe children. */
} State;

MODULE_SCOPE State *XvGetState(Tcl_Interp *interp);

#endif
