#ifndef XUPVAR_NESTING_H
#define XUPVAR_NESTING_H

#include "common/stretch.h"

/* Of brackets, quotes and indices in one command, and of scripts in scripts. */
#define DEEPEST_NESTING 100

typedef enum Syntax {
    SYNTAX_SCRIPT,
    SYNTAX_EXPRESSION,
    SYNTAX_TEMPLATE
} Syntax;

MODULE_SCOPE bool XvIsTooDeep(Text script, Syntax syntax);

#endif
