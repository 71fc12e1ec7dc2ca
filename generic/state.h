/* What the package keeps for one interpreter, from first use until deletion. */

#ifndef XUPVAR_STATE_H
#define XUPVAR_STATE_H

#include "commands/install.h"
#include "inspect/recorder.h"
#include "link/element.h"

typedef struct State {
    Evaluator evaluator;
    Installer installer;
    Elements *elementsPtr;
    Recorder *recorderPtr;

    /* What the tools add. It uses the rest, so it is freed first. */
    void *toolsData;
    void (*freeToolsData)(void *toolsData);
} State;

MODULE_SCOPE State *XvGetState(Tcl_Interp *interp);

#endif
