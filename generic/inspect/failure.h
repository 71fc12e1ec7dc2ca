#ifndef XUPVAR_FAILURE_H
#define XUPVAR_FAILURE_H

#include "inspect/place.h"

/* The command that the core has just added to errorInfo. */
typedef struct Logged {
    const char *text; /* In errorInfo; NULL if that does not end with a command. */
    Tcl_Size length;
    bool isCut;   /* The core has left out its end. */
    bool isFirst; /* Only the message comes before it. */
} Logged;

typedef enum FailureKind {
    FAILURE_RUNNING,   /* The innermost running command itself. */
    FAILURE_FINISHED,  /* One that is no longer among those. */
    FAILURE_EVALUATED, /* The same, in a script without code. Its line may count from a bracket. */
    FAILURE_UNKNOWN    /* Nothing is known of it but the logged text. */
} FailureKind;

MODULE_SCOPE Logged XvReadLogged(Interp *iPtr);
MODULE_SCOPE FailureKind XvFindFailure(Interp *iPtr, Logged logged, Place *placePtr);

#endif
