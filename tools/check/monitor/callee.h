#ifndef XUPVAR_CALLEE_H
#define XUPVAR_CALLEE_H

#include "check/monitor/text.h"

/* A word of a call as it is written, and what gets it. */
typedef struct Argument {
    const Proc *procPtr; /* NULL unless the call is of a procedure, and its parameter is known. */
    Text parameter;
    Text word;
    Text literal; /* Its value, if it substitutes nothing. */
} Argument;

MODULE_SCOPE Argument XvArgumentAt(const CallFrame *framePtr, Text call, const char *at);
MODULE_SCOPE Argument XvEarlierArgument(const CallFrame *framePtr, const Place *failurePtr,
                                        Text name);

#endif
