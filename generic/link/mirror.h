#ifndef XUPVAR_MIRROR_H
#define XUPVAR_MIRROR_H

#include "core/core.h"

/*
 * An array without traces, through which Tcl 9 finds a proxy's default value. The core still looks
 * at it after a trace has ended the mirror, so it is put aside for the next, and never freed early.
 */
typedef struct Parent {
    Var array;
    struct Parent *nextSparePtr;
} Parent;

typedef struct Mirrors {
    Interp *iPtr;
    Tcl_HashTable byElement; /* An element's Var to its first Mirror. */
    Tcl_HashTable byArray;   /* An array's Var to the count of its Mirrors. */
    Parent *sparePtr;
} Mirrors;

typedef struct Mirror {
    Mirrors *ownerPtr;
    Var *proxyPtr; /* The proxy, the element and the array are all held. */
    Var *elementPtr;
    Var *arrayPtr;
    Tcl_Obj *shownPtr; /* The value or stand-in that the proxy was last given, unless lent; held. */
    const Tcl_Obj
        *lentPtr;       /* The value that the proxy has in the element's place; only an address. */
    Tcl_Obj *pledgePtr; /* The stand-in that the element has meanwhile; held. */
    ElementTable proxyTable; /* The proxy is its only entry. */
    Parent *parentPtr;
    struct Mirror *nextPtr; /* Of the same element. */
} Mirror;

MODULE_SCOPE void XvInitMirrors(Mirrors *mirrorsPtr, Interp *iPtr);
MODULE_SCOPE void XvFreeMirrors(Mirrors *mirrorsPtr);
MODULE_SCOPE void XvNoteTracesChanged(Mirrors *mirrorsPtr, Var *varPtr);
MODULE_SCOPE void XvStartMirror(Mirror *mirrorPtr);
MODULE_SCOPE void XvStopMirror(Mirror *mirrorPtr);
MODULE_SCOPE void XvUpdateMirrors(Mirrors *mirrorsPtr, const Var *elementPtr);
MODULE_SCOPE void XvShowValue(Mirror *mirrorPtr);
MODULE_SCOPE int XvTracesOfElement(const Mirror *mirrorPtr);

#endif
