/* Whether a procedure merely hands on a name or script that it was given. */

#include "inspect/passing.h"

#include "core/compiler.h"
#include "inspect/place.h"

/* Whether a procedure got a value as an argument, and did not write it out in the call that it is
 * making. */
bool
XvOnlyPassesAlong(Interp *iPtr, const CallFrame *framePtr, const Tcl_Obj *valuePtr)
{
    const CmdFrame *cmdFramePtr = iPtr->cmdFramePtr;

    if (framePtr == iPtr->varFramePtr || valuePtr->bytes == NULL
        || !IsArgumentOf(framePtr, valuePtr)) {
        return false;
    }
    while (cmdFramePtr != NULL && cmdFramePtr->framePtr != framePtr) {
        cmdFramePtr = cmdFramePtr->nextPtr;
    }
    if (cmdFramePtr == NULL) {
        return false;
    }

    const Place place = XvReadPlace(iPtr, cmdFramePtr);
    Tcl_Parse parse;

    if (place.codePtr == NULL || !XvParsePlace(&place, &parse)) {
        return place.codePtr == NULL;
    }

    const Tcl_Token *wordPtr = parse.tokenPtr;
    bool isWrittenOut = false;

    for (Tcl_Size i = 0; i < parse.numWords && !isWrittenOut; i++, wordPtr = NextWord(wordPtr)) {
        Tcl_Obj *textPtr = XvConstantWord(wordPtr);

        isWrittenOut = textPtr != NULL && strcmp(Tcl_GetString(textPtr), valuePtr->bytes) == 0;
        AssignObj(&textPtr, NULL);
    }
    Tcl_FreeParse(&parse);
    return !isWrittenOut;
}
