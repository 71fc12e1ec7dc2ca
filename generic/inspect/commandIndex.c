/*
 * Finds the command that a frame of bytecode is running. The core goes through all the commands for
 * that, each time, so long code gets an index.
 */

#include "inspect/commandIndex.h"

#include "inspect/commandMap.h"
#include "inspect/longText.h"

#define FEWEST_INDEXED 256

typedef struct IndexedCommand {
    Tcl_Size codeStart, codeEnd;
    Tcl_Size sourceStart, sourceLength;
} IndexedCommand;

/* In the order of the map, which is that of the code. */
typedef struct CommandIndex {
    const ByteCode *codePtr; /* Only an address. The same text may be compiled again. */
    Tcl_Size codeLength;
    Tcl_Size count;
    IndexedCommand commands[];
} CommandIndex;

static void
FreeIndex(void *data)
{
    ckfree(data);
}

/* As ReadMapNumber, for the two numbers of a command that have no sign. */
static Tcl_Size
ReadCodeNumber(const unsigned char **atPtr)
{
    return **atPtr == 0xFF ? ReadMapNumber(atPtr) : *(*atPtr)++;
}

static const CommandIndex *
IndexOf(Interp *iPtr, const ByteCode *codePtr)
{
    LongText *textPtr = XvLongText(iPtr, codePtr->source, codePtr->numSrcBytes, codePtr->source, 0);
    CommandIndex *indexPtr = textPtr->notes[NOTE_COMMAND_INDEX].data;
    const unsigned char *nextDelta = codePtr->codeDeltaStart,
                        *nextLength = codePtr->codeLengthStart;
    Tcl_Size codeStart = 0;

    if (indexPtr != NULL && indexPtr->codePtr == codePtr
        && indexPtr->codeLength == codePtr->numCodeBytes
        && indexPtr->count == codePtr->numCommands) {
        return indexPtr;
    }
    indexPtr = (CommandIndex *)ckalloc(sizeof *indexPtr
                                       + (size_t)codePtr->numCommands * sizeof(IndexedCommand));
    *indexPtr = (CommandIndex){codePtr, codePtr->numCodeBytes, 0};
    for (CommandWalk walk = WalkCommands(codePtr); NextCommand(&walk);) {
        codeStart += ReadCodeNumber(&nextDelta);
        indexPtr->commands[indexPtr->count++] =
            (IndexedCommand){codeStart, codeStart + ReadCodeNumber(&nextLength),
                             (Tcl_Size)(walk.command - codePtr->source), walk.length};
    }
    XvSetTextNote(textPtr, NOTE_COMMAND_INDEX, indexPtr, FreeIndex);
    return indexPtr;
}

/* The innermost command that has an instruction is the last to start before it; -1 if there is
 * none. */
static Tcl_Size
FindCommand(const CommandIndex *indexPtr, Tcl_Size offset)
{
    Tcl_Size low = 0, high = indexPtr->count;

    while (low < high) {
        const Tcl_Size middle = low + (high - low) / 2;

        if (indexPtr->commands[middle].codeStart <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    while (--low >= 0 && indexPtr->commands[low].codeEnd <= offset) {
    }
    return low;
}

/* The core's lines are mostly in the order of the map. False if they are not. */
static bool
ResolveByIndex(Interp *iPtr, CmdFrame *framePtr)
{
    const ByteCode *codePtr = framePtr->data.tebc.codePtr;
    const ExtCmdLoc *linesPtr = FindInTable(iPtr->lineBCPtr, codePtr);
    const CommandIndex *indexPtr = IndexOf(iPtr, codePtr);
    const Tcl_Size at = FindCommand(
        indexPtr, (Tcl_Size)((const unsigned char *)framePtr->data.tebc.pc - codePtr->codeStart));

    if (at < 0 || linesPtr == NULL || at >= linesPtr->nuloc
        || linesPtr->loc[at].srcOffset != indexPtr->commands[at].sourceStart) {
        return false;
    }
    framePtr->cmd = codePtr->source + indexPtr->commands[at].sourceStart;
    framePtr->len = indexPtr->commands[at].sourceLength;
    framePtr->line = linesPtr->loc[at].line;
    framePtr->nline = linesPtr->loc[at].nline;
    framePtr->type = linesPtr->type;
    if (linesPtr->type == TCL_LOCATION_SOURCE) {
        framePtr->data.eval.path = linesPtr->path;
    }
    return true;
}

/* Fills in a copy of such a frame, as TclGetSrcInfoForPc does. Its path is not held: the code has
 * it. */
void
XvResolveFrame(Interp *iPtr, CmdFrame *framePtr)
{
    const ByteCode *codePtr = framePtr->data.tebc.codePtr;

    if (framePtr->cmd != NULL || codePtr->numCommands < FEWEST_INDEXED
        || codePtr->numSrcBytes < SHORTEST_LONG_TEXT
        || (codePtr->flags & TCL_BYTECODE_PRECOMPILED) != 0 || !ResolveByIndex(iPtr, framePtr)) {
        TclGetSrcInfoForPc(framePtr);
        if (framePtr->type == TCL_LOCATION_SOURCE) {
            Tcl_DecrRefCount(framePtr->data.eval.path);
        }
    }
}
