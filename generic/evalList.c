/*
 * Evaluates a list as one command in another frame.
 *
 * The command may turn the list into something else while it runs. The core
 * guards against that with a second list, and schedules three steps to clean up.
 * Holding the words, and one step, is cheaper.
 */

#include "eval.h"

/* A longer list goes to the core, whose way of holding it takes constant time. */
#define MOST_WORDS 16
#define MOST_SPARES 8

typedef struct ListCommand {
    CmdFrame frame; /* What [info frame] shows of it. */
    CallFrame *callerPtr;
    struct ListCommand *nextSparePtr;
    Tcl_Size count;
    Tcl_Obj *words[MOST_WORDS];
} ListCommand;

static inline ListCommand *
NewCommand(State *statePtr)
{
    ListCommand *commandPtr = statePtr->spareCommands;

    if (commandPtr == NULL) {
        return (ListCommand *)ckalloc(sizeof *commandPtr);
    }
    statePtr->spareCommands = commandPtr->nextSparePtr;
    statePtr->spareCount--;
    return commandPtr;
}

static inline void
FreeCommand(State *statePtr, ListCommand *commandPtr)
{
    for (Tcl_Size i = 0; i < commandPtr->count; i++) {
        Tcl_DecrRefCount(commandPtr->words[i]);
    }
    Tcl_DecrRefCount(commandPtr->frame.cmdObj);
    if (statePtr->spareCount == MOST_SPARES) {
        ckfree(commandPtr);
        return;
    }
    commandPtr->nextSparePtr = statePtr->spareCommands;
    statePtr->spareCommands = commandPtr;
    statePtr->spareCount++;
}

void
XvFreeSpareCommands(State *statePtr)
{
    while (statePtr->spareCommands != NULL) {
        ckfree(NewCommand(statePtr));
    }
}

/* Schedules a step to run second, after the one that is on top. */
static inline void
AddCallbackBelowTop(Interp *iPtr, Tcl_NRPostProc *proc, void *data0, void *data1)
{
    NRE_callback *topPtr = TOP_CB(iPtr);

    TOP_CB(iPtr) = topPtr->nextPtr;
    Tcl_NRAddCallback(PublicInterp(iPtr), proc, data0, data1, NULL, NULL);
    topPtr->nextPtr = TOP_CB(iPtr);
    TOP_CB(iPtr) = topPtr;
}

static void
LogCommand(Tcl_Interp *interp, const ListCommand *commandPtr)
{
    Tcl_Obj *wordsPtr = Tcl_NewListObj(commandPtr->count, commandPtr->words);
    const char *text = Tcl_GetString(wordsPtr);

    Tcl_LogCommandInfo(interp, text, text, wordsPtr->length);
    Tcl_DecrRefCount(wordsPtr);
}

/* data: the State, the ListCommand. The next step is the core's end of the command. */
static int
AfterCommand(void *data[], Tcl_Interp *interp, int result)
{
    Interp *iPtr = (Interp *)interp;
    ListCommand *commandPtr = data[1];
    CallFrame *callerPtr = commandPtr->callerPtr;

    if (result == TCL_ERROR && (iPtr->flags & ERR_ALREADY_LOGGED) == 0) {
        LogCommand(interp, commandPtr);
    }
    iPtr->flags &= ~ERR_ALREADY_LOGGED;
    iPtr->cmdFramePtr = commandPtr->frame.nextPtr;
    FreeCommand(data[0], commandPtr);

    /* Whatever that step may run or raise belongs in the other frame. */
    if (HasTailcall(TOP_CB(iPtr)) || !NothingIsPending(iPtr)) {
        AddCallbackBelowTop(iPtr, XvAfterEvaluation, callerPtr, NULL);
        return result;
    }
    return XvLeaveFrame(interp, callerPtr, result);
}

/* From within a command, and already in the other frame. */
int
XvNREvalList(State *statePtr, CallFrame *callerPtr, Tcl_Obj *listPtr)
{
    Interp *iPtr = statePtr->iPtr;
    Tcl_Obj **words;
    Tcl_Size count;

    (void)Tcl_ListObjGetElements(NULL, listPtr, &count, &words);
    if (count > MOST_WORDS || iPtr->deferredCallbacks != NULL) {
        Tcl_NRAddCallback(PublicInterp(iPtr), XvAfterEvaluation, callerPtr, NULL, NULL, NULL);
        return TclNREvalObjEx(PublicInterp(iPtr), listPtr, 0, NULL, 0);
    }

    ListCommand *commandPtr = NewCommand(statePtr);
    CmdFrame *outerPtr = iPtr->cmdFramePtr;

    for (Tcl_Size i = 0; i < count; i++) {
        commandPtr->words[i] = words[i];
        Tcl_IncrRefCount(words[i]);
    }
    Tcl_IncrRefCount(listPtr);
    commandPtr->count = count;
    commandPtr->callerPtr = callerPtr;
    commandPtr->frame = (CmdFrame){.type = TCL_LOCATION_EVAL,
                                   .level = outerPtr == NULL ? 1 : outerPtr->level + 1,
                                   .framePtr = iPtr->framePtr,
                                   .nextPtr = outerPtr,
                                   .cmdObj = listPtr};
    iPtr->cmdFramePtr = &commandPtr->frame;

    /* This schedules the command's start on top of its end; our step goes between. */
    const int result = TclNREvalObjv(PublicInterp(iPtr), count, commandPtr->words,
                                     TCL_EVAL_SOURCE_IN_FRAME | TCL_EVAL_NOERR, NULL);

    AddCallbackBelowTop(iPtr, AfterCommand, statePtr, commandPtr);
    return result;
}
