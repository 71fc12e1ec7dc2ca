/* The stub library: what a client links in order to reach the C API. */

#ifndef USE_TCL_STUBS
#define USE_TCL_STUBS
#endif

#include "xupvar.h"

#include <stddef.h>

const XupvarStubs *xupvarStubsPtr = NULL;

const char *
Xupvar_InitStubs(Tcl_Interp *interp, const char *version, int exact)
{
    void *packageData = NULL;
    const char *loadedVersion = Tcl_PkgRequireEx(interp, "xupvar", version, exact, &packageData);
    const XupvarStubs *stubsPtr = packageData;

    if (loadedVersion == NULL) {
        return NULL;
    }
    if (stubsPtr == NULL || stubsPtr->magic != XUPVAR_STUBS_MAGIC
        || stubsPtr->revision < XUPVAR_STUBS_REVISION) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("xupvar %s lacks revision %d of the C API",
                                               loadedVersion, XUPVAR_STUBS_REVISION));
        Tcl_SetErrorCode(interp, "XUPVAR", "STUBS", (char *)NULL);
        return NULL;
    }
    xupvarStubsPtr = stubsPtr;
    return loadedVersion;
}
