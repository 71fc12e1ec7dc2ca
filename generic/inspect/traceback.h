#ifndef XUPVAR_TRACEBACK_H
#define XUPVAR_TRACEBACK_H

#include "inspect/errorHook.h"
#include "inspect/snapshot.h"

/* Where one error arose. */
typedef struct Traceback {
    size_t refCount;
    Snapshot *snapshotPtr;
    Tcl_Obj *messagePtr;
    Tcl_Obj *linkPtr;    /* For the listener; see XvNewLinkNote. */
    Tcl_Size headLength; /* Of errorInfo when the error arose. */
    bool isForeign;      /* It came with its errorInfo, so its last step is unknown. */
    bool isReported;     /* For the listener. */

    /* While the failing command may yet turn out to stand in brackets; see Unbracket. */
    Tcl_Obj *bracketedPtr;
    size_t bracketedStep;
    Tcl_Size linesInBrackets;
    int bracketedLevel;
} Traceback;

/* Hears of each event of an error. `failurePtr` is the failing command at the first, else NULL. */
typedef void Listener(void *clientData, Traceback *tracebackPtr, ErrorEvent event,
                      const Place *failurePtr);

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
