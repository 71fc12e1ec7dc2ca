#ifndef XUPVAR_SNAPSHOT_H
#define XUPVAR_SNAPSHOT_H

#include "inspect/place.h"

/* A stretch of a snapshot's text. */
typedef struct Span {
    Tcl_Size start;
    Tcl_Size length;
} Span;

/* What a command is in, which says how far the core's file and line can be trusted. */
typedef enum Setting {
    IN_FILE,   /* A file, or a procedure's body whose file the core knows. */
    IN_SCRIPT, /* A script that was a value. The core's place may be that of an equal one. */
    IN_BODY,   /* A procedure's body whose definition, if still running, is the better guide. */
    IN_LIST,   /* Nothing: it is a list that a program built. */
    IN_WORDS,  /* The same, but without text. Each word in its span ends with a zero byte. */
    IN_UNKNOWN
} Setting;

typedef struct Step {
    Setting setting;
    LongText *longTextPtr; /* Held. If there is one, the next two are stretches of that. */
    Span command;
    Span script; /* Around the command, for the two settings that have to be placed by it. */
    Span hidden; /* The offsets, as Tcl_Size, of continuation lines that the command has lost. */
    Span procedure;
    Tcl_Obj *filePtr;          /* Held; NULL if it is not known. */
    Tcl_Obj *argumentsPtr;     /* Of its procedure, if a tool has noted them; held. */
    const CallFrame *framePtr; /* Only good while the command runs. */
    Tcl_Size line;             /* As in a Place. */
    Tcl_Size firstLine;        /* Of the script, as the core counts. */
    Tcl_Size level;
    bool isInOwnBody;   /* And not in a script that its procedure evaluates. */
    bool isUnderLambda; /* This step, or one outside it, is in a lambda. */
    bool isOutermost;   /* In its coroutine or interpreter, so its word may be out of sight. */
} Step;

typedef struct Snapshot {
    Step *steps; /* Outermost first. */
    size_t count;
    size_t room;
    Tcl_DString text;
} Snapshot;

MODULE_SCOPE Snapshot *XvTakeSnapshot(Interp *iPtr, bool mayMakeText);
MODULE_SCOPE Step *XvAddStep(Interp *iPtr, Snapshot *snapshotPtr, const Place *placePtr,
                             bool mayMakeText);
MODULE_SCOPE void XvInsertStep(Interp *iPtr, Snapshot *snapshotPtr, size_t index,
                               const Place *placePtr);
MODULE_SCOPE void XvDropLastStep(Snapshot *snapshotPtr);
MODULE_SCOPE void XvAppendSnapshot(Snapshot *snapshotPtr, const Snapshot *innerPtr);
MODULE_SCOPE void XvFreeSnapshot(Snapshot *snapshotPtr);

static inline const char *
TextOfSpan(const Snapshot *snapshotPtr, Span span)
{
    return Tcl_DStringValue(&snapshotPtr->text) + span.start;
}

/* The text that a step's command and script are stretches of. */
static inline const char *
TextOfStep(const Snapshot *snapshotPtr, const Step *stepPtr)
{
    return stepPtr->longTextPtr != NULL ? stepPtr->longTextPtr->text
                                        : Tcl_DStringValue(&snapshotPtr->text);
}

static inline const char *
CommandOfStep(const Snapshot *snapshotPtr, const Step *stepPtr)
{
    return TextOfStep(snapshotPtr, stepPtr) + stepPtr->command.start;
}

/* How many steps a snapshot would have now. */
static inline size_t
RunningDepth(const Interp *iPtr)
{
    size_t depth = iPtr->cmdFramePtr == NULL ? 0 : (size_t)iPtr->cmdFramePtr->level;

    for (const CoroutineData *coroutinePtr = iPtr->execEnvPtr->corPtr;
         coroutinePtr != NULL && coroutinePtr->callerEEPtr != NULL;
         coroutinePtr = coroutinePtr->callerEEPtr->corPtr) {
        depth += coroutinePtr->caller.cmdFramePtr == NULL
                     ? 0
                     : (size_t)coroutinePtr->caller.cmdFramePtr->level;
    }
    return depth;
}

static inline Step *
LastStep(const Snapshot *snapshotPtr)
{
    return &snapshotPtr->steps[snapshotPtr->count - 1];
}

#endif
