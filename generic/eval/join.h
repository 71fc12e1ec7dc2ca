#ifndef XUPVAR_JOIN_H
#define XUPVAR_JOIN_H

#include "core/core.h"

MODULE_SCOPE bool XvJoinsAsText(Tcl_Size objc, Tcl_Obj *const objv[]);
MODULE_SCOPE Tcl_Obj *XvJoinText(Tcl_Size objc, Tcl_Obj *const objv[]);

/* Words that are to be joined only if something asks for the text. They are not all empty. */
typedef struct Pieces {
    Tcl_Size count;
    Tcl_Obj *const *objects;
} Pieces;

/* For NewLazyObj, with Pieces for its source. */
MODULE_SCOPE const Tcl_ObjType xvLazyJoinType;

#endif
