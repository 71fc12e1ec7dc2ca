/*
 * A program that embeds Tcl, as an EDA tool does. It evaluates each argument in the way that the
 * one before names, prints any error, and ends without a word to Tcl.
 */

#include <stdio.h>
#include <string.h>
#include <tcl.h>

static int
Evaluate(Tcl_Interp *interp, const char *way, const char *text)
{
    if (strcmp(way, "file") == 0) {
        return Tcl_EvalFile(interp, text);
    }
    return strcmp(way, "value") == 0 ? Tcl_EvalObjEx(interp, Tcl_NewStringObj(text, -1), 0)
                                     : Tcl_EvalEx(interp, text, -1, 0);
}

int
main(int argc, char **argv)
{
    Tcl_FindExecutable(argv[0]);

    Tcl_Interp *interp = Tcl_CreateInterp();

    if (Tcl_Init(interp) != TCL_OK) {
        return 2;
    }
    for (int i = 1; i + 1 < argc; i += 2) {
        if (Evaluate(interp, argv[i], argv[i + 1]) != TCL_OK) {
            (void)printf("host: %s\n", Tcl_GetStringResult(interp));
        }
    }
    (void)fflush(stdout);
    return 0;
}
