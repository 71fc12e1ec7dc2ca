/* Builds a list that is to be read as a dict. */

#ifndef XUPVAR_FIELDS_H
#define XUPVAR_FIELDS_H

#include "core/core.h"

static inline void
AddField(Tcl_Obj *dictPtr, const char *key, Tcl_Obj *valuePtr)
{
    (void)Tcl_ListObjAppendElement(NULL, dictPtr, Tcl_NewStringObj(key, -1));
    (void)Tcl_ListObjAppendElement(NULL, dictPtr, valuePtr);
}

static inline void
AddString(Tcl_Obj *dictPtr, const char *key, const char *string)
{
    AddField(dictPtr, key, Tcl_NewStringObj(string, -1));
}

static inline void
AddNumber(Tcl_Obj *dictPtr, const char *key, Tcl_WideInt number)
{
    AddField(dictPtr, key, Tcl_NewWideIntObj(number));
}

#endif
