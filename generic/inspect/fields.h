/* Builds a list that is to be read as a dict, and reads the parts of lists and dicts. */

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

/* A new dict that has the keys of a table of strings, with empty values. */
static inline Tcl_Obj *
NewKeysObj(Tcl_HashTable *tablePtr)
{
    Tcl_Obj *keysPtr = Tcl_NewObj();
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(tablePtr, &search); entryPtr != NULL;
         entryPtr = Tcl_NextHashEntry(&search)) {
        AddField(keysPtr, Tcl_GetHashKey(tablePtr, entryPtr), Tcl_NewObj());
    }
    return keysPtr;
}

/* NULL if the dict has no such key. */
static inline Tcl_Obj *
FieldOf(Tcl_Obj *dictPtr, const char *key)
{
    Tcl_Obj *keyPtr = NewHeldString(key), *valuePtr = NULL;

    (void)Tcl_DictObjGet(NULL, dictPtr, keyPtr, &valuePtr);
    Tcl_DecrRefCount(keyPtr);
    return valuePtr;
}

/* NULL if the list has no such element. */
static inline Tcl_Obj *
ItemOf(Tcl_Obj *listPtr, Tcl_Size index)
{
    Tcl_Obj *itemPtr = NULL;

    (void)Tcl_ListObjIndex(NULL, listPtr, index, &itemPtr);
    return itemPtr;
}

static inline Tcl_Size
LengthOf(Tcl_Obj *listPtr)
{
    Tcl_Size length = 0;

    (void)Tcl_ListObjLength(NULL, listPtr, &length);
    return length;
}

#endif
