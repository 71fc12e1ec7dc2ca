#ifndef XUPVAR_ROLES_H
#define XUPVAR_ROLES_H

#include "check/monitor/text.h"

/* What a command does with a word that is written out. */
typedef enum Role {
    ROLE_DATA,
    ROLE_SCRIPT,     /* Runs it in its own frame... */
    ROLE_FAR_SCRIPT, /* ...or in another. */
    ROLE_BODY,       /* Makes it a body, whose parameters are the word before. */
    ROLE_LAMBDA,
    ROLE_EXPRESSION,
    ROLE_BRANCHES, /* A list of patterns and scripts. */
    ROLE_UNKNOWN   /* It may be a script, such as the definition of a class. */
} Role;

MODULE_SCOPE Role XvRoleOf(const Tcl_Parse *parsePtr, Tcl_Size index, Text before);

#endif
