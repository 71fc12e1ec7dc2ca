/*
 * The public C API of xupvar; doc/c-api.md describes it.
 *
 * A client defines USE_XUPVAR_STUBS, links the stub library and calls
 * Xupvar_InitStubs after Tcl_InitStubs.
 */

#ifndef XUPVAR_H
#define XUPVAR_H

#include <tcl.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Slots are only ever appended; `revision` counts the releases that did so. */
#define XUPVAR_STUBS_MAGIC 0x58557056
#define XUPVAR_STUBS_REVISION 1

typedef struct XupvarStubs {
    int magic;
    int revision;
    int (*upVar)(Tcl_Interp *interp, const char *frameName, const char *sourceName,
                 const char *destName, int flags);
    int (*upVar2)(Tcl_Interp *interp, const char *frameName, const char *name1, const char *name2,
                  const char *destName, int flags);
    int (*objUpVar2)(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *name1Ptr, Tcl_Obj *name2Ptr,
                     Tcl_Obj *destNamePtr, int flags);
    int (*upLevel)(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *scriptPtr);
    int (*nrUpLevel)(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *scriptPtr);
    Tcl_Obj *(*target)(Tcl_Interp *interp, Tcl_Obj *varNamePtr);
    int (*unlinkVar)(Tcl_Interp *interp, Tcl_Obj *varNamePtr);
} XupvarStubs;

DLLEXPORT int Xupvar_Init(Tcl_Interp *interp);
DLLEXPORT int Xupvar_SafeInit(Tcl_Interp *interp);

/* In the stub library. Returns the version loaded, or NULL with an error in `interp`. */
const char *Xupvar_InitStubs(Tcl_Interp *interp, const char *version, int exact);
extern const XupvarStubs *xupvarStubsPtr;

#ifdef USE_XUPVAR_STUBS

#define Xupvar_UpVar (xupvarStubsPtr->upVar)
#define Xupvar_UpVar2 (xupvarStubsPtr->upVar2)
#define Xupvar_ObjUpVar2 (xupvarStubsPtr->objUpVar2)
#define Xupvar_UpLevel (xupvarStubsPtr->upLevel)
#define Xupvar_NRUpLevel (xupvarStubsPtr->nrUpLevel)
#define Xupvar_Target (xupvarStubsPtr->target)
#define Xupvar_Unlink (xupvarStubsPtr->unlinkVar)

#else

int Xupvar_UpVar(Tcl_Interp *interp, const char *frameName, const char *sourceName,
                 const char *destName, int flags);
int Xupvar_UpVar2(Tcl_Interp *interp, const char *frameName, const char *name1, const char *name2,
                  const char *destName, int flags);
int Xupvar_ObjUpVar2(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *name1Ptr, Tcl_Obj *name2Ptr,
                     Tcl_Obj *destNamePtr, int flags);
int Xupvar_UpLevel(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *scriptPtr);
int Xupvar_NRUpLevel(Tcl_Interp *interp, Tcl_Obj *levelPtr, Tcl_Obj *scriptPtr);
Tcl_Obj *Xupvar_Target(Tcl_Interp *interp, Tcl_Obj *varNamePtr);
int Xupvar_Unlink(Tcl_Interp *interp, Tcl_Obj *varNamePtr);

#endif

#ifdef __cplusplus
}
#endif

#endif
