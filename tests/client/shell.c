/* A tclsh with the static library built in, as a tclkit has it. */

#include <xupvar.h>

#if TCL_MAJOR_VERSION < 9 && !defined(Tcl_StaticLibrary)
#define Tcl_StaticLibrary Tcl_StaticPackage
#endif

static int
InitShell(Tcl_Interp *interp)
{
    Tcl_StaticLibrary(NULL, "Xupvar", Xupvar_Init, Xupvar_SafeInit);
    return Tcl_Init(interp);
}

int
main(int argc, char **argv)
{
    Tcl_Main(argc, argv, InitShell);
    return 0;
}
