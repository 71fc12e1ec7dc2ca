#ifndef XUPVAR_LOCATE_H
#define XUPVAR_LOCATE_H

#include "link/element.h"

/* The variables of a frame or of a namespace, one after the other. */
typedef struct VarWalk {
    const CallFrame *framePtr; /* NULL in a namespace. */
    Tcl_Size nextSlot;
    Tcl_HashEntry *nextEntryPtr;
    Tcl_HashSearch search;
    Var *varPtr;      /* The current variable. */
    Tcl_Obj *namePtr; /* Its name. */
} VarWalk;

MODULE_SCOPE void XvWalkFrame(VarWalk *walkPtr, const CallFrame *framePtr);
MODULE_SCOPE bool XvNextVar(VarWalk *walkPtr);

/* Remembers what it has searched. It is good until a script runs or a variable changes. */
typedef struct Locator {
    Interp *iPtr;
    Elements *elementsPtr;
    const CallFrame *unsearchedPtr; /* The innermost frame that has not been searched. */
    Tcl_HashTable frames;           /* A compiled local, or a table of locals, to its frame. */
    Tcl_HashTable arrays;           /* A table of elements to its array. */
    Tcl_HashTable searchedNamespaces;
    const CallFrame *framePtr; /* Of the variable that XvLocate found; NULL in a namespace. */
    bool isNameless; /* Why XvLocate failed: the variable exists, but no name leads to it. */
} Locator;

MODULE_SCOPE void XvInitLocator(Locator *locatorPtr, Interp *iPtr, Elements *elementsPtr);
MODULE_SCOPE void XvFreeLocator(Locator *locatorPtr);
MODULE_SCOPE Tcl_Obj *XvLocate(Locator *locatorPtr, Var *linkPtr);

#endif
