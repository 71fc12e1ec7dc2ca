#ifndef XUPVAR_RECORDER_H
#define XUPVAR_RECORDER_H

#include "inspect/errorHook.h"
#include "inspect/traceback.h"

/* Hears of each event of an error. It has arisen at the first, unless it brought its errorInfo. */
typedef void Listener(void *clientData, Traceback *tracebackPtr, ErrorEvent event, bool hasArisen);

typedef struct Recorder Recorder;

MODULE_SCOPE Recorder *XvNewRecorder(Interp *iPtr);
MODULE_SCOPE void XvDeleteRecorder(Recorder *recorderPtr);
MODULE_SCOPE void XvSwitchRecorder(Recorder *recorderPtr, bool isOn);
MODULE_SCOPE bool XvRecorderIsOn(const Recorder *recorderPtr);
MODULE_SCOPE void XvListen(Recorder *recorderPtr, Listener *listener, void *clientData);
MODULE_SCOPE Traceback *XvLatestTraceback(const Recorder *recorderPtr);

#endif
