/* Goes through the commands of some bytecode, by the map that tclCompile.h describes. */

#ifndef XUPVAR_COMMAND_MAP_H
#define XUPVAR_COMMAND_MAP_H

#include "core/core.h"

typedef struct CommandWalk {
    const unsigned char *nextDelta;
    const unsigned char *nextLength;
    Tcl_Size left;
    const char *command; /* The current one, in the code's source. */
    Tcl_Size length;
} CommandWalk;

static inline CommandWalk
WalkCommands(const ByteCode *codePtr)
{
    return (CommandWalk){codePtr->srcDeltaStart, codePtr->srcLengthStart, codePtr->numCommands,
                         codePtr->source, 0};
}

/* A number is one signed byte, or 0xFF and then four. */
static inline Tcl_Size
ReadMapNumber(const unsigned char **atPtr)
{
    const unsigned char *at = *atPtr;

    *atPtr += at[0] == 0xFF ? 5 : 1;
    return at[0] != 0xFF ? (int8_t)at[0]
                         : (int32_t)((uint32_t)at[1] << 24 | (uint32_t)at[2] << 16
                                     | (uint32_t)at[3] << 8 | at[4]);
}

static inline bool
NextCommand(CommandWalk *walkPtr)
{
    if (walkPtr->left-- <= 0) {
        return false;
    }
    walkPtr->command += ReadMapNumber(&walkPtr->nextDelta);
    walkPtr->length = ReadMapNumber(&walkPtr->nextLength);
    return true;
}

#endif
