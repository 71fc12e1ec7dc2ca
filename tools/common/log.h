#ifndef XUPVAR_LOG_H
#define XUPVAR_LOG_H

#include "core/core.h"

/* A count that is written out now and then. */
typedef struct Tally {
    Tcl_WideInt count;
    Tcl_WideInt compilations;
    Tcl_WideInt writtenCount;
    size_t number; /* By which the file knows it; 0 for all calls. */
    struct Tally *nextPtr;
} Tally;

typedef struct Log {
    Tcl_DString path; /* In the system's encoding. */
    Tcl_Obj *idPtr;   /* Tells this interpreter's lines from others'. */
    Tally calls;
    Tally *tallyList;
} Log;

MODULE_SCOPE void XvOpenLog(Log *logPtr, Interp *iPtr, const char *path);
MODULE_SCOPE void XvCloseLog(Log *logPtr);
MODULE_SCOPE void XvFlushLog(Log *logPtr);
MODULE_SCOPE void XvWriteEvent(const Log *logPtr, const char *event, Tcl_Obj *detailsPtr);
MODULE_SCOPE Tally *XvNewTally(Log *logPtr, const char *event, Tcl_Obj *detailsPtr);
MODULE_SCOPE void XvWriteCount(const Log *logPtr, Tally *tallyPtr);

/* A count is written again when it has grown by this share, and at the end. */
#define UNWRITTEN_SHARE 16

static inline void
Count(const Log *logPtr, Tally *tallyPtr)
{
    if (++tallyPtr->count - tallyPtr->writtenCount > tallyPtr->writtenCount / UNWRITTEN_SHARE) {
        XvWriteCount(logPtr, tallyPtr);
    }
}

#endif
