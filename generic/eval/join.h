/* The concatenation of several words. */

#ifndef XUPVAR_JOIN_H
#define XUPVAR_JOIN_H

#include "core/core.h"

MODULE_SCOPE bool XvJoinsAsText(Tcl_Size objc, Tcl_Obj *const objv[]);
MODULE_SCOPE Tcl_Obj *XvJoinText(Tcl_Size objc, Tcl_Obj *const objv[]);

/* Words that are to be joined only if something asks for the text. */
typedef struct Pieces {
    Tcl_Size count;
    Tcl_Obj *const *objects;
} Pieces;

MODULE_SCOPE Tcl_Obj *XvNewLazyJoin(const Pieces *piecesPtr);
MODULE_SCOPE bool XvIsLazyJoin(const Tcl_Obj *objPtr);
MODULE_SCOPE void XvEndLazyJoin(Tcl_Obj *joinPtr);

#endif
