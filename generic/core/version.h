/* Every difference between Tcl versions. */

#ifndef XUPVAR_VERSION_H
#define XUPVAR_VERSION_H

#include <tclInt.h>
#include <tclCompile.h>

#include <stdbool.h>
#include <stddef.h>

#if TCL_MAJOR_VERSION == 8 && TCL_MINOR_VERSION == 6

/* Newer TEA macros define it, and so does the tcl.h of later patch releases. */
#if !defined(Tcl_Size) && !defined(TCL_SIZE_MAX)
typedef int Tcl_Size;
#endif

#define CORE_OLDEST_PATCH 11
#define CORE_CMD_DYING CMD_IS_DELETED
#define CORE_NAMES_FALL_BACK true /* From a namespace on the global one. */
#define CORE_LINKS_SKIP_ARRAY_TRACES true

/*
 * 8.6 takes a word that starts with a digit for a level, and a negative number
 * for none. Tcl_UpVar reads its level by older rules, with another errorCode.
 */
#define CORE_LEVEL_IS_ANY_INTEGER false
#define CORE_C_API_HAS_OWN_LEVELS true

static inline void
CoreSetParentArray(TclVarHashTable *tablePtr, Var *arrayPtr)
{
    (void)tablePtr;
    (void)arrayPtr;
}

static inline bool
CoreIsAbstractList(const Tcl_Obj *objPtr)
{
    (void)objPtr;
    return false;
}

#elif TCL_MAJOR_VERSION == 9 && TCL_MINOR_VERSION <= 1

#define CORE_OLDEST_PATCH (TCL_MINOR_VERSION == 0 ? 1 : 0)
#define CORE_CMD_DYING CMD_DYING
#define CORE_NAMES_FALL_BACK false
#define CORE_LINKS_SKIP_ARRAY_TRACES false

/* Tcl 9 takes every integer for a level, and no other word without a "#". */
#define CORE_LEVEL_IS_ANY_INTEGER true
#define CORE_C_API_HAS_OWN_LEVELS false

/* Tcl 9 follows `arrayPtr` from a linked element, for the array's traces and default. */
static inline void
CoreSetParentArray(TclVarHashTable *tablePtr, Var *arrayPtr)
{
    tablePtr->arrayPtr = arrayPtr;
}

/* In Tcl 9 other types, such as that of [lseq], can act as lists. */
static inline bool
CoreIsAbstractList(const Tcl_Obj *objPtr)
{
    return objPtr->typePtr != NULL && objPtr->typePtr->version >= offsetof(Tcl_ObjType, indexProc);
}

#else
#error "xupvar knows the private structures of Tcl 8.6, 9.0 and 9.1 only"
#endif

/* From 9.1 a command counts its words in a Tcl_Size, and a line's number is an int again. */
#if TCL_MAJOR_VERSION == 9 && TCL_MINOR_VERSION == 1

typedef Tcl_Size WordCount;
typedef int LineNumber;
typedef Tcl_ObjCmdProc2 CommandProc;

#define CORE_OBJ_PROC objProc2
#define CORE_NRE_PROC nreProc2
#define CORE_CLIENT_DATA objClientData2
#define CoreCreateCommand Tcl_NRCreateCommand2
#define CoreCallNRProc Tcl_NRCallObjProc2

#else

typedef int WordCount;
typedef Tcl_Size LineNumber;
typedef Tcl_ObjCmdProc CommandProc;

#define CORE_OBJ_PROC objProc
#define CORE_NRE_PROC nreProc
#define CORE_CLIENT_DATA objClientData
#define CoreCreateCommand Tcl_NRCreateCommand
#define CoreCallNRProc Tcl_NRCallObjProc

#endif

#endif
