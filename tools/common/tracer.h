#ifndef XUPVAR_TRACER_H
#define XUPVAR_TRACER_H

#include "common/varError.h"
#include "inspect/recorder.h"

/*
 * What the tracer tells a tool. An error's end is one of:
 *   exit        it has ended the main script
 *   background  it has gone to the handler of background errors
 *   test        it has made a test of tcltest fail
 *   host        it has been returned to a program in C; it may yet get one of the first two
 *   caught      the program has caught it, and may raise it again
 */
typedef struct TracerClient {
    void (*onArising)(void *clientData, Traceback *tracebackPtr);
    /* Returns a new value for the context of the error that has just arisen, or NULL. */
    Tcl_Obj *(*describe)(void *clientData, const VarError *errorPtr);
    void (*onEnd)(void *clientData, Traceback *tracebackPtr, const char *end);
    /* An error leaves the outermost script, and may end at exit. */
    void (*onLeaving)(void *clientData);
    void *clientData;
} TracerClient;

typedef struct Tracer Tracer;

MODULE_SCOPE Tracer *XvNewTracer(Sites *sitesPtr, Recorder *recorderPtr, Elements *elementsPtr,
                                 TracerClient client);
MODULE_SCOPE void XvDeleteTracer(Tracer *tracerPtr);
MODULE_SCOPE Tcl_Obj *XvNewErrorDetails(Interp *iPtr, const Traceback *tracebackPtr,
                                        const char *end);

#endif
