/*
 * From a variable back to a level and a name. A local does not know its frame,
 * nor an element its array, so frames and namespaces are searched, each once.
 */

#include "inspect/locate.h"

#include "link/lookup.h"

static void
WalkTable(VarWalk *walkPtr, TclVarHashTable *tablePtr)
{
    *walkPtr = (VarWalk){.framePtr = NULL};
    if (tablePtr != NULL) {
        walkPtr->nextEntryPtr = Tcl_FirstHashEntry(&tablePtr->table, &walkPtr->search);
    }
}

/* The variables of a frame without locals are those of its namespace. */
void
XvWalkFrame(VarWalk *walkPtr, const CallFrame *framePtr)
{
    WalkTable(walkPtr,
              FrameHasLocals(framePtr) ? framePtr->varTablePtr : &framePtr->nsPtr->varTable);
    walkPtr->framePtr = framePtr;
}

bool
XvNextVar(VarWalk *walkPtr)
{
    const CallFrame *framePtr = walkPtr->framePtr;

    while (framePtr != NULL && walkPtr->nextSlot < framePtr->numCompiledLocals) {
        walkPtr->varPtr = &framePtr->compiledLocals[walkPtr->nextSlot];
        walkPtr->namePtr = FrameLocalNames(framePtr)[walkPtr->nextSlot++];
        if (walkPtr->namePtr != NULL) {
            return true;
        }
    }
    if (walkPtr->nextEntryPtr == NULL) {
        return false;
    }
    walkPtr->varPtr = VarOfEntry(walkPtr->nextEntryPtr);
    walkPtr->namePtr = HashedVarName(walkPtr->varPtr);
    walkPtr->nextEntryPtr = Tcl_NextHashEntry(&walkPtr->search);
    return true;
}

void
XvInitLocator(Locator *locatorPtr, Interp *iPtr, Elements *elementsPtr)
{
    locatorPtr->iPtr = iPtr;
    locatorPtr->elementsPtr = elementsPtr;
    locatorPtr->unsearchedPtr = iPtr->framePtr;
    Tcl_InitHashTable(&locatorPtr->frames, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&locatorPtr->arrays, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&locatorPtr->searchedNamespaces, TCL_ONE_WORD_KEYS);
}

void
XvFreeLocator(Locator *locatorPtr)
{
    Tcl_DeleteHashTable(&locatorPtr->frames);
    Tcl_DeleteHashTable(&locatorPtr->arrays);
    Tcl_DeleteHashTable(&locatorPtr->searchedNamespaces);
}

static void
NoteArrays(Locator *locatorPtr, VarWalk *walkPtr)
{
    while (XvNextVar(walkPtr)) {
        if (TclIsVarArray(walkPtr->varPtr)) {
            PutInTable(&locatorPtr->arrays, walkPtr->varPtr->value.tablePtr, walkPtr->varPtr);
        }
    }
}

/* Searches frames outwards until `key` is in one of the locator's tables. */
static void *
SearchFrames(Locator *locatorPtr, Tcl_HashTable *tablePtr, const void *key)
{
    while (FindInTable(tablePtr, key) == NULL && locatorPtr->unsearchedPtr != NULL) {
        const CallFrame *framePtr = locatorPtr->unsearchedPtr;
        VarWalk walk;

        locatorPtr->unsearchedPtr = framePtr->callerPtr;
        if (FrameHasLocals(framePtr)) {
            for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
                PutInTable(&locatorPtr->frames, &framePtr->compiledLocals[i], framePtr);
            }
            PutInTable(&locatorPtr->frames, framePtr->varTablePtr, framePtr);
            XvWalkFrame(&walk, framePtr);
            NoteArrays(locatorPtr, &walk);
        }
    }
    return FindInTable(tablePtr, key);
}

/* NULL while the array is being unset. */
static const Var *
FindArray(Locator *locatorPtr, const Var *elementPtr)
{
    const TclVarHashTable *tablePtr = HashedVarTable(elementPtr);

    if (tablePtr->nsPtr == NULL) {
        return SearchFrames(locatorPtr, &locatorPtr->arrays, tablePtr);
    }
    if (FindInTable(&locatorPtr->searchedNamespaces, tablePtr->nsPtr) == NULL) {
        VarWalk walk;

        PutInTable(&locatorPtr->searchedNamespaces, tablePtr->nsPtr, tablePtr->nsPtr);
        WalkTable(&walk, &tablePtr->nsPtr->varTable);
        NoteArrays(locatorPtr, &walk);
    }
    return FindInTable(&locatorPtr->arrays, tablePtr);
}

/* A deleted namespace lasts while a frame uses it, but no name leads to it or into it. */
static bool
IsReachable(const Namespace *nsPtr)
{
    for (; nsPtr != NULL; nsPtr = nsPtr->parentPtr) {
        if ((nsPtr->flags & NS_DYING) != 0) {
            return false;
        }
    }
    return true;
}

/* A new object with the name of a variable that is no element, or NULL. */
static Tcl_Obj *
NameOf(Locator *locatorPtr, const Var *varPtr, Tcl_Size *levelPtr)
{
    const bool isHashed = TclIsVarInHash(varPtr);
    const Namespace *nsPtr = isHashed ? HashedVarTable(varPtr)->nsPtr : NULL;

    if (nsPtr != NULL) {
        if (!IsReachable(nsPtr)) {
            return NULL;
        }

        Tcl_Obj *namePtr = Tcl_NewObj();

        Tcl_GetVariableFullName(PublicInterp(locatorPtr->iPtr), (Tcl_Var)varPtr, namePtr);
        *levelPtr = 0;
        return namePtr;
    }

    const void *key = isHashed ? (const void *)HashedVarTable(varPtr) : varPtr;
    const CallFrame *framePtr = SearchFrames(locatorPtr, &locatorPtr->frames, key);

    if (framePtr == NULL) {
        return NULL;
    }

    Tcl_Obj *ownNamePtr = isHashed ? HashedVarName(varPtr)
                                   : FrameLocalNames(framePtr)[varPtr - framePtr->compiledLocals];

    *levelPtr = framePtr->level;
    locatorPtr->framePtr = framePtr;
    return Tcl_NewStringObj(Tcl_GetString(ownNamePtr), -1);
}

/* Whether a name would be read as another variable's: by its colons, or as a different element. */
static bool
IsMisread(Tcl_Obj *namePtr, bool isArray)
{
    const char *name = Tcl_GetString(namePtr);

    return strstr(name, ":::") != NULL
           || (isArray ? strchr(name, '(') != NULL : XvLooksLikeElement(name, namePtr->length));
}

/* A new list {level name} for the end of a link; or NULL, with the reason in the locator. */
Tcl_Obj *
XvLocate(Locator *locatorPtr, Var *linkPtr)
{
    const Var *varPtr = XvBehindProxy(locatorPtr->elementsPtr, EndOfLinks(linkPtr));

    locatorPtr->framePtr = NULL;
    locatorPtr->isNameless = false;
    if (TclIsVarDeadHash(varPtr)) {
        return NULL;
    }

    const bool isElement = TclIsVarArrayElement(varPtr);
    const Var *namedPtr = isElement ? FindArray(locatorPtr, varPtr) : varPtr;
    Tcl_Size level = 0;
    Tcl_Obj *namePtr = namedPtr == NULL ? NULL : NameOf(locatorPtr, namedPtr, &level);

    if (namePtr == NULL) {
        return NULL;
    }
    if (IsMisread(namePtr, isElement)) {
        locatorPtr->isNameless = true;
        Tcl_DecrRefCount(namePtr);
        return NULL;
    }
    if (isElement) {
        Tcl_AppendStringsToObj(namePtr, "(", Tcl_GetString(HashedVarName(varPtr)), ")",
                               (char *)NULL);
    }

    char absolute[TCL_INTEGER_SPACE + 1];

    (void)snprintf(absolute, sizeof absolute, "#%d", (int)level);

    Tcl_Obj *const words[] = {Tcl_NewStringObj(absolute, -1), namePtr};

    return Tcl_NewListObj(2, words);
}
