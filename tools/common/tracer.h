#ifndef XUPVAR_TRACER_H
#define XUPVAR_TRACER_H

#include "inspect/traceback.h"
#include "common/varError.h"

/* What the tracer tells a tool. The last two arguments are NULL after an error's first event. */
typedef struct TracerClient {
    void (*onEvent)(void *clientData, Traceback *tracebackPtr, const Place *failurePtr,
                    const VarError *errorPtr); /* May be NULL. */
    void (*onUnhandled)(void *clientData, Traceback *tracebackPtr, Tcl_Obj *detailsPtr);
    void *clientData;
} TracerClient;

typedef struct Tracer {
    Sites *sitesPtr;
    Recorder *recorderPtr;
    Elements *elementsPtr;
    TracerClient client;
    CommandProc *backgroundProc; /* The core's default handler of background errors. */
} Tracer;

MODULE_SCOPE Tracer *XvNewTracer(Sites *sitesPtr, Recorder *recorderPtr, Elements *elementsPtr,
                                 TracerClient client);
MODULE_SCOPE void XvDeleteTracer(Tracer *tracerPtr);

#endif
