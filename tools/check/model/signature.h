/* What the words of a command mean. doc/signatures.md explains the roles. */

#ifndef XUPVAR_SIGNATURE_H
#define XUPVAR_SIGNATURE_H

#include "check/model/scriptWord.h"

/* The items of the list that signatures.tcl makes of a signature. */
typedef enum SignaturePart {
    SIGNATURE_FORMS,
    SIGNATURE_KEYWORDS,
    SIGNATURE_SUBCOMMANDS,
    SIGNATURE_MAKES,
    SIGNATURE_RESULT,
    SIGNATURE_NAME,
    SIGNATURE_NOTED
} SignaturePart;

MODULE_SCOPE const char *const xvRoleNames[];

MODULE_SCOPE Tcl_Obj *XvFindEntry(Tcl_Obj *dictPtr, Text key);
MODULE_SCOPE bool XvHasSubcommands(Tcl_Obj *signaturePtr);
MODULE_SCOPE Tcl_Obj *XvFindSubcommand(Tcl_Obj *signaturePtr, Text name, bool mayBeShortened);
MODULE_SCOPE bool XvAssignRoles(Tcl_Obj *signaturePtr, ScriptWord words[], Tcl_Size count,
                                bool *mayMakeMorePtr);

#endif
