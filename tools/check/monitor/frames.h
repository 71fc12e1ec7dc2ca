#ifndef XUPVAR_FRAMES_H
#define XUPVAR_FRAMES_H

#include "check/monitor/text.h"

MODULE_SCOPE Var *XvOwnVar(const CallFrame *framePtr, Text name);
MODULE_SCOPE bool XvHasValue(const CallFrame *framePtr, Text name);
MODULE_SCOPE Tcl_Obj *XvPeekValue(const CallFrame *framePtr, Text name);
MODULE_SCOPE bool XvIsParameter(const Proc *procPtr, Text name);
MODULE_SCOPE bool XvNamesVariable(const CallFrame *framePtr, Text name);
MODULE_SCOPE Command *XvCommandIn(const CallFrame *framePtr, Text name);
MODULE_SCOPE bool XvHasOwnCommand(Namespace *nsPtr, Text name);
MODULE_SCOPE CallFrame *XvOuterFrameWith(const CallFrame *innerPtr, Text name);
MODULE_SCOPE const ByteCode *XvCodeOfProcedure(const Proc *procPtr);
MODULE_SCOPE const CmdFrame *XvCallOf(const Interp *iPtr, const CallFrame *calleePtr);
MODULE_SCOPE const CmdFrame *XvCommandInBody(Interp *iPtr, const CallFrame *framePtr);

/* Else the command is in a file, or in a script that was a value. */
static inline bool
IsInBody(const Place *placePtr)
{
    return placePtr->codePtr != NULL && placePtr->codePtr->procPtr != NULL;
}

static inline bool
IsQualifiedName(Text name)
{
    return Contains(name, TextOf("::"));
}

static inline bool
ShareVariables(const CallFrame *onePtr, const CallFrame *otherPtr)
{
    return onePtr == otherPtr
           || (!FrameHasLocals(onePtr) && !FrameHasLocals(otherPtr)
               && onePtr->nsPtr == otherPtr->nsPtr);
}

/* Empty for a frame that is no procedure's. */
static inline Text
BodyOfFrame(const CallFrame *framePtr)
{
    return TextOfObj(framePtr->procPtr == NULL ? NULL : framePtr->procPtr->bodyPtr);
}

#endif
