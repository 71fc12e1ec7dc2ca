/* A shell that never calls Tcl_Init, as SQLite's testfixture. It runs the file that it is given. */

#include <stdio.h>
#include <tcl.h>

int
main(int argc, char **argv)
{
    Tcl_FindExecutable(argv[0]);

    Tcl_Interp *interp = Tcl_CreateInterp();
    const int result = argc == 2 ? Tcl_EvalFile(interp, argv[1]) : TCL_OK;

    if (result != TCL_OK) {
        (void)fprintf(stderr, "%s\n", Tcl_GetStringResult(interp));
    }
    Tcl_Exit(result == TCL_OK ? 0 : 1);
}
