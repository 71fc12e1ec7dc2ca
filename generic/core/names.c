#include "core/names.h"

static Namespace *
FindChild(Namespace *nsPtr, const char *name, size_t length)
{
    char key[128];

    if (length >= sizeof key) {
        return NULL;
    }
    memcpy(key, name, length);
    key[length] = '\0';
    return FindInTable(&nsPtr->childTable, key);
}

/* The namespace of a name such as "v" or "::a::v", and its tail. Any odd name gives NULL. */
Namespace *
XvWalkFromGlobal(const Interp *iPtr, char *name, char **tailPtr)
{
    Namespace *nsPtr = iPtr->globalNsPtr;
    char *part = name;

    for (char *end = strchr(part, ':'); end != NULL; end = strchr(part, ':')) {
        if (end[1] != ':' || end[2] == ':') {
            return NULL;
        }
        nsPtr = end == name ? nsPtr : FindChild(nsPtr, part, (size_t)(end - part));
        if (nsPtr == NULL) {
            return NULL;
        }
        part = end + 2;
    }
    *tailPtr = part;
    return *part == '\0' ? NULL : nsPtr;
}

/* Tcl_FindCommand in the current namespace. It consults no cache, and so is never stale. */
Command *
XvFindCommand(Interp *iPtr, char *name)
{
    Namespace *nsPtr = iPtr->varFramePtr->nsPtr;
    Command *cmdPtr = NULL;
    char *tail;

    if (HasCommandResolver(iPtr)) {
        return (Command *)Tcl_FindCommand(PublicInterp(iPtr), name, NULL, 0);
    }
    if (strchr(name, ':') == NULL) {
        cmdPtr = FindInTable(&nsPtr->cmdTable, name);
        if (cmdPtr == NULL && nsPtr->commandPathLength == 0) {
            cmdPtr = FindInTable(&iPtr->globalNsPtr->cmdTable, name);
        }
    } else if (name[0] == ':' && (nsPtr = XvWalkFromGlobal(iPtr, name, &tail)) != NULL) {
        cmdPtr = FindInTable(&nsPtr->cmdTable, tail);
    }
    return cmdPtr != NULL ? cmdPtr : (Command *)Tcl_FindCommand(PublicInterp(iPtr), name, NULL, 0);
}

/* A name remembers its command. Compiling makes it remember what it means now, and so does this. */
void
XvRefreshCommandName(Interp *iPtr, Tcl_Obj *namePtr, const Command *cmdPtr)
{
    if ((const Command *)Tcl_GetCommandFromObj(PublicInterp(iPtr), namePtr) != cmdPtr) {
        DropInternalRep(namePtr);
        (void)Tcl_GetCommandFromObj(PublicInterp(iPtr), namePtr);
    }
}
