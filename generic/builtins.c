/*
 * Learns the entry points of a few of Tcl's own commands. The stubs do not
 * export them, and in a used interpreter any name may mean anything, so they
 * are read from a new one.
 */

#include "xupvarInt.h"

static CommandProcs
ProcsOf(Tcl_Interp *interp, const char *name)
{
    const Command *cmdPtr = (const Command *)Tcl_FindCommand(interp, name, NULL, 0);

    return (CommandProcs){cmdPtr->objProc, cmdPtr->nreProc, cmdPtr->compileProc};
}

const Builtins *
XvBuiltins(State *statePtr)
{
    if (statePtr->builtins.upvar.objProc == NULL) {
        Tcl_Interp *pristine = Tcl_CreateInterp();

        statePtr->builtins = (Builtins){.upvar = ProcsOf(pristine, "::upvar"),
                                        .uplevel = ProcsOf(pristine, "::uplevel"),
                                        .stringCat = ProcsOf(pristine, "::tcl::string::cat")};
        Tcl_DeleteInterp(pristine);
    }
    return &statePtr->builtins;
}
