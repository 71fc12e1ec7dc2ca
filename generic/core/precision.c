/* Where 8.6's tcl_precision has a say in compiling: a constant like {1 / 3.0 eq "0.3"} is folded.
 */

#include "core/precision.h"

#include <ctype.h>

/* Every double that has digits has one beside a point, an exponent or an escape. */
static bool
StartsDouble(const unsigned char *at)
{
    return isdigit(at[0]) ? at[1] != '\0' && strchr(".eE\\", at[1]) != NULL
                          : at[0] == '.' && isdigit(at[1]);
}

/* Text is compared by these four words, or by a sign that has a quoted operand. */
static bool
StartsComparisonOfText(const char *at)
{
    if (strchr("<>=?:\"}", *at) != NULL) {
        const char next = at[1 + strspn(at + 1, " \t\n\r\v\f()!")];

        return next != '\0' && strchr(*at == '"' || *at == '}' ? "<>=" : "\"{", next) != NULL;
    }
    return (strncmp(at, "eq", 2) == 0 || strncmp(at, "ne", 2) == 0 || strncmp(at, "in", 2) == 0
            || strncmp(at, "ni", 2) == 0)
           && !isalpha((unsigned char)at[2]);
}

bool
XvMayDependOnPrecision(const char *script)
{
    bool hasDouble = false, comparesText = false;

    for (const char *at = script; CORE_HAS_PRECISION && *at != '\0'; at++) {
        hasDouble = hasDouble || StartsDouble((const unsigned char *)at);
    }
    for (const char *at = script; hasDouble && !comparesText && *at != '\0'; at++) {
        comparesText = StartsComparisonOfText(at);
    }
    return comparesText;
}

/* Any interpreter of the thread can set tcl_precision. With all but 0 an exponent is padded. */
bool
XvHasDefaultPrecision(void)
{
    char text[TCL_DOUBLE_SPACE];

    Tcl_PrintDouble(NULL, 1e-5, text);
    return strcmp(text, "1e-5") == 0;
}
