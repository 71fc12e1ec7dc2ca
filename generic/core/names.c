/* Looks up the names of commands as the compiler does. */

#include "core/names.h"

/* Follows a name such as "::a::b" from the global namespace. Any unusual one gives NULL. */
static Command *
FindAbsolute(const Interp *iPtr, const char *name)
{
    Namespace *nsPtr = iPtr->globalNsPtr;
    char key[128];

    for (; nsPtr != NULL && strncmp(name, "::", 2) == 0; name += strlen(key) + 2) {
        const size_t length = strcspn(name + 2, ":");

        if (length == 0 || length >= sizeof key) {
            break;
        }
        memcpy(key, name + 2, length);
        key[length] = '\0';
        if (name[length + 2] == '\0') {
            return FindInTable(&nsPtr->cmdTable, key);
        }
        nsPtr = FindInTable(&nsPtr->childTable, key);
    }
    return NULL;
}

/* Tcl_FindCommand in the current namespace, but without its allocations for the usual names. */
Command *
XvFindCommand(Interp *iPtr, const char *name)
{
    Namespace *nsPtr = iPtr->varFramePtr->nsPtr;
    Command *cmdPtr = NULL;

    if (!HasCommandResolver(iPtr) && strchr(name, ':') != NULL) {
        cmdPtr = FindAbsolute(iPtr, name);
    } else if (!HasCommandResolver(iPtr)) {
        cmdPtr = FindInTable(&nsPtr->cmdTable, name);
        if (cmdPtr == NULL && nsPtr->commandPathLength == 0) {
            cmdPtr = FindInTable(&iPtr->globalNsPtr->cmdTable, name);
        }
    }
    return cmdPtr != NULL ? cmdPtr : (Command *)Tcl_FindCommand(PublicInterp(iPtr), name, NULL, 0);
}

/* A name's object remembers a command, maybe an outdated one. Like compiling, this renews it. */
void
XvRefreshCommandName(Interp *iPtr, Tcl_Obj *namePtr, const Command *cmdPtr)
{
    if ((const Command *)Tcl_GetCommandFromObj(PublicInterp(iPtr), namePtr) != cmdPtr) {
        DropInternalRep(namePtr);
        (void)Tcl_GetCommandFromObj(PublicInterp(iPtr), namePtr);
    }
}
