#ifndef XUPVAR_PLACING_H
#define XUPVAR_PLACING_H

#include "inspect/snapshot.h"

/* Where a command was written. */
typedef struct Position {
    Tcl_Obj
        *filePtr;  /* The snapshot holds it. If NULL, the line is that in the command's script. */
    Tcl_Size line; /* As in a Place, until it has been proofread. */
} Position;

MODULE_SCOPE Position *XvNewPositions(const Snapshot *snapshotPtr);

#endif
