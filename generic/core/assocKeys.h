#ifndef XUPVAR_ASSOC_KEYS_H
#define XUPVAR_ASSOC_KEYS_H

#include "core/core.h"

#define ASSOC_KEY_SIZE 48

/* The keys for Tcl_SetAssocData. */
typedef struct AssocKeys {
    char state[ASSOC_KEY_SIZE];
    char mirrors[ASSOC_KEY_SIZE];
    char recorder[ASSOC_KEY_SIZE];
    char longTexts[ASSOC_KEY_SIZE];
} AssocKeys;

/* Constant once the package has been loaded. */
MODULE_SCOPE AssocKeys xvAssocKeys;

MODULE_SCOPE void XvMakeAssocKeys(void);

#endif
