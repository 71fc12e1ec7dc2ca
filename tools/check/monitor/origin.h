#ifndef XUPVAR_ORIGIN_H
#define XUPVAR_ORIGIN_H

#include "check/monitor/frames.h"

/* How a command may spell what is looked for. */
typedef enum Sought {
    SOUGHT_NAME, /* As a word or an element of one, perhaps with an index. */
    SOUGHT_TEXT  /* Anywhere within a word. */
} Sought;

MODULE_SCOPE CallFrame *XvFollowArgument(CallFrame *framePtr, const Tcl_Obj *valuePtr);
MODULE_SCOPE bool XvSpells(const Place *placePtr, Text sought, Sought how);
MODULE_SCOPE CallFrame *XvFindOrigin(Interp *iPtr, Text sought, Sought how);

#endif
