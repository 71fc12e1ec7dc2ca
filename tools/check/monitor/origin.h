#ifndef XUPVAR_ORIGIN_H
#define XUPVAR_ORIGIN_H

#include "common/frames.h"

typedef struct Origin {
    const CallFrame *framePtr; /* NULL if no running command spells what is sought. */
    Tcl_Size callDepth;        /* How many commands are running, up to the one that does. */
} Origin;

MODULE_SCOPE const CallFrame *XvFollowArgument(const CallFrame *framePtr, const Tcl_Obj *valuePtr);
MODULE_SCOPE bool XvHasWord(Text text, Text part);
MODULE_SCOPE Origin XvFindOrigin(Interp *iPtr, Text sought);

#endif
