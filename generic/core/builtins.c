/* The core's own commands and types, which the stubs do not export. */

#include "core/builtins.h"

Builtins xvBuiltins;

static bool
LearnCommand(Tcl_Interp *interp, const char *name, CommandProcs *procsPtr)
{
    const Command *cmdPtr = (const Command *)Tcl_FindCommand(interp, name, NULL, 0);

    /* Procedures, aliases and imports all have client data. */
    if (cmdPtr == NULL || cmdPtr->CORE_CLIENT_DATA != NULL) {
        return false;
    }
    *procsPtr = (CommandProcs){cmdPtr->CORE_OBJ_PROC, cmdPtr->CORE_NRE_PROC, cmdPtr->compileProc};
    return true;
}

static const Tcl_ObjType *
TypeOfNew(Tcl_Obj *objPtr)
{
    const Tcl_ObjType *typePtr = objPtr->typePtr;

    Tcl_DecrRefCount(objPtr);
    return typePtr;
}

/*
 * In a used interpreter any name may mean anything, so the commands are read from
 * a new one. During [exit] the core makes none, and `interp` has to do.
 */
bool
XvLearnBuiltins(Tcl_Interp *interp)
{
    Tcl_Interp *sample = TclInExit() ? interp : Tcl_CreateInterp();
    const bool hasCommands = LearnCommand(sample, "::upvar", &xvBuiltins.upvar)
                             && LearnCommand(sample, "::uplevel", &xvBuiltins.uplevel)
                             && LearnCommand(sample, "::trace", &xvBuiltins.trace)
                             && LearnCommand(sample, "::interp", &xvBuiltins.interp);

    if (sample != interp) {
        Tcl_DeleteInterp(sample);
    }
    xvBuiltins.intType = TypeOfNew(Tcl_NewWideIntObj(1));
    xvBuiltins.doubleType = TypeOfNew(Tcl_NewDoubleObj(1));
    xvBuiltins.listType = Tcl_GetObjType("list");
    xvBuiltins.dictType = Tcl_GetObjType("dict");
    xvBuiltins.byteCodeType = Tcl_GetObjType("bytecode");
    return hasCommands && xvBuiltins.listType != NULL && xvBuiltins.dictType != NULL
           && xvBuiltins.byteCodeType != NULL;
}

static Command *
FindInCommandTable(Tcl_HashTable *tablePtr, CommandProc *objProc)
{
    Tcl_HashSearch search;
    const Tcl_HashEntry *entryPtr = tablePtr == NULL ? NULL : Tcl_FirstHashEntry(tablePtr, &search);

    for (; entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        Command *cmdPtr = Tcl_GetHashValue(entryPtr);

        if (cmdPtr->CORE_OBJ_PROC == objProc && CommandIsAlive(cmdPtr)) {
            return cmdPtr;
        }
    }
    return NULL;
}

/* Searches breadth first, since scripts can nest namespaces deeper than the C stack goes. */
static Command *
FindInNamespaces(Namespace *rootPtr, CommandProc *objProc)
{
    Tcl_DString queue;
    Command *cmdPtr = NULL;

    Tcl_DStringInit(&queue);
    Tcl_DStringAppend(&queue, (const char *)&rootPtr, sizeof(void *));
    for (Tcl_Size at = 0; cmdPtr == NULL && at < Tcl_DStringLength(&queue); at += sizeof(void *)) {
        Namespace *nsPtr;
        Tcl_HashSearch search;

        memcpy(&nsPtr, Tcl_DStringValue(&queue) + at, sizeof(void *));
        cmdPtr = FindInCommandTable(&nsPtr->cmdTable, objProc);
        for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&nsPtr->childTable, &search);
             entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
            const void *childPtr = Tcl_GetHashValue(entryPtr);

            Tcl_DStringAppend(&queue, (const char *)&childPtr, sizeof(void *));
        }
    }
    Tcl_DStringFree(&queue);
    return cmdPtr;
}

/* One of the core's commands, wherever scripts have renamed or hidden it; NULL if it is gone. */
Command *
XvFindBuiltin(Interp *iPtr, const CommandProcs *procsPtr)
{
    Command *cmdPtr = FindInNamespaces(iPtr->globalNsPtr, procsPtr->objProc);

    return cmdPtr != NULL ? cmdPtr : FindInCommandTable(iPtr->hiddenCmdTablePtr, procsPtr->objProc);
}
