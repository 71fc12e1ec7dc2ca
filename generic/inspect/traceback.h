#ifndef XUPVAR_TRACEBACK_H
#define XUPVAR_TRACEBACK_H

#include "inspect/errorHook.h"
#include "inspect/snapshot.h"

/* Where one error arose. */
typedef struct Traceback {
    size_t refCount;
    Snapshot *snapshotPtr;
    Tcl_Obj *messagePtr;
    Tcl_Size headLength; /* Of errorInfo when the error arose. */
    bool isForeign;      /* It came with its errorInfo, so its last step is unknown. */

    /* For the listener. The first three are held, and go with an error from a child to its parent.
     */
    Tcl_Obj *linkPtr;
    Tcl_Obj *contextPtr;
    struct Traceback *causePtr;
    const char *end;
    bool isCounted;

    /* While the failing command may yet turn out to stand in brackets; see Unbracket. */
    Tcl_Obj *bracketedPtr;
    size_t bracketedStep;
    Tcl_Size linesInBrackets;
    int bracketedLevel;
} Traceback;

/* Hears of each event of an error. At the first, unless it came with its errorInfo, it has arisen.
 */
typedef void Listener(void *clientData, Traceback *tracebackPtr, ErrorEvent event, bool hasArisen);

typedef struct Recorder Recorder;

MODULE_SCOPE Recorder *XvNewRecorder(Interp *iPtr);
MODULE_SCOPE void XvDeleteRecorder(Recorder *recorderPtr);
MODULE_SCOPE void XvSwitchRecorder(Recorder *recorderPtr, bool isOn);
MODULE_SCOPE bool XvRecorderIsOn(const Recorder *recorderPtr);
MODULE_SCOPE void XvListen(Recorder *recorderPtr, Listener *listener, void *clientData);
MODULE_SCOPE Traceback *XvLatestTraceback(const Recorder *recorderPtr);
MODULE_SCOPE Traceback *XvFindTraceback(const Recorder *recorderPtr, Tcl_Obj *infoPtr);
MODULE_SCOPE void XvAssignTraceback(Traceback **placePtr, Traceback *tracebackPtr);

#endif
