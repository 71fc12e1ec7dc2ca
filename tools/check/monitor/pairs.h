#ifndef XUPVAR_PAIRS_H
#define XUPVAR_PAIRS_H

#include "check/monitor/text.h"

/* The procedure that a command stands in. Both texts are empty if there is none. */
typedef struct Scope {
    Text parameters; /* Their names, with a space between. */
    Text body;
    bool isClosed; /* No class gives it variables. */
} Scope;

/* A mistake that the text of an [upvar] shows. */
typedef struct Flaw {
    const char *what; /* As in a Charge; NULL if there is none. */
    Text name;
} Flaw;

MODULE_SCOPE Scope XvInitScope(Tcl_DString *parametersPtr, const Proc *procPtr);
MODULE_SCOPE bool XvIsLevel(Text word);
MODULE_SCOPE bool XvIsUnusedParameter(Scope scope, Text name, Text command);
MODULE_SCOPE Flaw XvFindFlaw(const Tcl_Parse *parsePtr, Scope scope);
MODULE_SCOPE bool XvDependsOnOrder(const Tcl_Parse *parsePtr, Scope scope);

#endif
