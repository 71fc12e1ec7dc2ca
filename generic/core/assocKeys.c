/*
 * An interpreter can hold two copies of the package, such as a starkit's own and that of the tools,
 * and they may be of different releases. An address in each key keeps their data apart.
 */

#include "core/assocKeys.h"

#include <stdio.h>

AssocKeys xvAssocKeys;

static void
MakeKey(char key[ASSOC_KEY_SIZE])
{
    (void)snprintf(key, ASSOC_KEY_SIZE, "xupvar %p", (void *)key);
}

void
XvMakeAssocKeys(void)
{
    MakeKey(xvAssocKeys.state);
    MakeKey(xvAssocKeys.mirrors);
    MakeKey(xvAssocKeys.recorder);
    MakeKey(xvAssocKeys.longTexts);
}
