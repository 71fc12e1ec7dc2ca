#ifndef XUPVAR_TRACEBACK_H
#define XUPVAR_TRACEBACK_H

#include "inspect/failure.h"
#include "inspect/snapshot.h"

/* Where one error arose. */
typedef struct Traceback {
    size_t refCount;
    Snapshot *snapshotPtr;
    Tcl_Obj *messagePtr;
    Tcl_Size headLength; /* Of errorInfo when the error arose. */
    bool isForeign;      /* It came with its errorInfo, so its last step is unknown. */

    /* For a listener. The first three are held, and go from a child to its parent. */
    Tcl_Obj *linkPtr;
    Tcl_Obj *contextPtr;
    struct Traceback *causePtr;
    const char *end;
    bool isCounted;

    /* While the failing command may yet turn out to stand in brackets; see XvUnbracket. */
    Tcl_Obj *bracketedPtr;
    size_t bracketedStep;
    Tcl_Size linesInBrackets;
    int bracketedLevel;
} Traceback;

MODULE_SCOPE void XvAssignTraceback(Traceback **placePtr, Traceback *tracebackPtr);
MODULE_SCOPE void XvAddFailure(Interp *iPtr, Traceback *tracebackPtr, Logged logged);
MODULE_SCOPE void XvUnbracket(Interp *iPtr, Traceback *tracebackPtr);

#endif
