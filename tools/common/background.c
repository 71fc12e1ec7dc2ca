/* Reads the queue in which errors wait for the handler of background errors. */

#include "common/background.h"

#include "inspect/fields.h"

/* These two are as tclEvent.c has them. No header file does. */

typedef struct QueuedError {
    Tcl_Obj *messagePtr;
    Tcl_Obj *optionsPtr;
} QueuedError;

typedef struct ErrorQueue {
    Tcl_Interp *interp;
    Tcl_Obj *handlerPtr;
    const QueuedError *firstPtr;
    const QueuedError *lastPtr; /* Only good while there is a first. */
} ErrorQueue;

/* It is believed only if it fits the interpreter. */
static const ErrorQueue *
QueueOf(Interp *iPtr)
{
    const ErrorQueue *queuePtr = Tcl_GetAssocData(PublicInterp(iPtr), "tclBgError", NULL);

    return queuePtr != NULL && queuePtr->interp == PublicInterp(iPtr) ? queuePtr : NULL;
}

/* Whether the error that is just being taken from the interpreter has been put in the queue. */
bool
XvIsBackgroundError(Interp *iPtr)
{
    const ErrorQueue *queuePtr = QueueOf(iPtr);
    const Tcl_Obj *infoPtr = queuePtr != NULL && queuePtr->firstPtr != NULL
                                 ? FieldOf(queuePtr->lastPtr->optionsPtr, "-errorinfo")
                                 : NULL;

    return infoPtr != NULL && infoPtr == iPtr->errorInfo;
}

/* Tk's [bgerror] is no more the program's own than is the core's message. */
bool
XvHasOwnHandler(Interp *iPtr)
{
    const ErrorQueue *queuePtr = QueueOf(iPtr);
    Tcl_Command handler = FindInTable(&iPtr->globalNsPtr->cmdTable, "bgerror");
    Tcl_Command original = handler == NULL ? NULL : TclGetOriginalCommand(handler);

    if (queuePtr != NULL
        && (queuePtr->handlerPtr->bytes == NULL
            || strcmp(queuePtr->handlerPtr->bytes, "::tcl::Bgerror") != 0)) {
        return true;
    }
    return handler != NULL
           && (original == NULL
               || strncmp(((Command *)original)->nsPtr->fullName, "::tk::", 6) != 0);
}
