/*
 * Keeps the value of a proxy variable in step with that of an array element.
 *
 * [append] and [unset] look at a variable without firing a trace first, so both
 * variables must be right beforehand; and a value that both held would be copied
 * for every change. So the one that was used last has the value, and the other a
 * stand-in, whose text and copies are those of the value at the time of asking.
 * Only while the element's traces run, and none of ours can, do both have it.
 *
 * A trace watches for direct access, even while the proxy has the stand-in: a failing
 * [lappend] leaves a copy in its place, and fires no trace. The watch runs on both sides
 * of each other trace, since any of those may write unseen, or fail.
 */

#include "link/mirror.h"

#include "core/assocKeys.h"
#include "core/lazyValue.h"
#include "core/varTrace.h"

static Tcl_VarTraceProc OnDirectAccess;

/* The stand-in */

static Tcl_Obj *
ValueBehind(const Tcl_Obj *standInPtr)
{
    const Var *varPtr = standInPtr->internalRep.twoPtrValue.ptr1;

    return TclIsVarUndefined(varPtr) ? standInPtr->internalRep.twoPtrValue.ptr2
                                     : varPtr->value.objPtr;
}

static void
UpdateStringOfStandIn(Tcl_Obj *standInPtr)
{
    CopyText(ValueBehind(standInPtr), standInPtr);
}

static void
DupStandIn(Tcl_Obj *standInPtr, Tcl_Obj *copyPtr)
{
    Tcl_Obj *valuePtr = ValueBehind(standInPtr);

    Tcl_InvalidateStringRep(copyPtr);
    if (valuePtr->bytes != NULL) {
        CopyText(valuePtr, copyPtr);
    }
    if (valuePtr->typePtr != NULL && valuePtr->typePtr->dupIntRepProc != NULL) {
        valuePtr->typePtr->dupIntRepProc(valuePtr, copyPtr);
    } else {
        copyPtr->typePtr = valuePtr->typePtr;
        copyPtr->internalRep = valuePtr->internalRep;
    }
}

static const Tcl_ObjType standInType = {.name = "xupvarElement",
                                        .dupIntRepProc = DupStandIn,
                                        .updateStringProc = UpdateStringOfStandIn};

static Tcl_Obj *
NewStandIn(const Mirror *mirrorPtr, Var *varPtr)
{
    Tcl_Obj *standInPtr = NewLazyObj(&standInType, varPtr);

    standInPtr->internalRep.twoPtrValue.ptr2 = mirrorPtr->ownerPtr->iPtr->emptyObjPtr;
    return standInPtr;
}

/* A trace that C code set may have kept a stand-in, which then has to become plain text. */
static void
Replace(Tcl_Obj **placePtr, Tcl_Obj *valuePtr)
{
    if (*placePtr != NULL) {
        FreezeIfShared(*placePtr, &standInType);
    }
    AssignObj(placePtr, valuePtr);
}

static void
Show(Mirror *mirrorPtr, Tcl_Obj *valuePtr)
{
    AssignObj(&mirrorPtr->proxyPtr->value.objPtr, valuePtr);
    Replace(&mirrorPtr->shownPtr, valuePtr);
}

/* Gives the element the proxy's value for its stand-in, unless it has got another meanwhile. */
static void
ReturnValue(Mirror *mirrorPtr)
{
    Tcl_Obj **placePtr = &mirrorPtr->elementPtr->value.objPtr;

    if (mirrorPtr->pledgePtr != NULL && *placePtr == mirrorPtr->pledgePtr) {
        AssignObj(placePtr, mirrorPtr->proxyPtr->value.objPtr);
    }
    if (mirrorPtr->lentPtr != NULL && mirrorPtr->lentPtr == mirrorPtr->proxyPtr->value.objPtr) {
        AssignObj(&mirrorPtr->shownPtr, mirrorPtr->proxyPtr->value.objPtr);
    }
    Replace(&mirrorPtr->pledgePtr, NULL);
    mirrorPtr->lentPtr = NULL;
}

/* Watching */

/* The kinds of access that the element or its array is traced for, other than by us. */
int
XvTracesOfElement(const Mirror *mirrorPtr)
{
    Interp *iPtr = mirrorPtr->ownerPtr->iPtr;

    return XvOtherTraces(iPtr, mirrorPtr->elementPtr, OnDirectAccess)
           | XvOtherTraces(iPtr, mirrorPtr->arrayPtr, OnDirectAccess);
}

static void
WatchArray(Interp *iPtr, Var *arrayPtr)
{
    XvSurroundTraces(iPtr, arrayPtr, XvOtherTraces(iPtr, arrayPtr, OnDirectAccess), OnDirectAccess,
                     NULL);
}

/* A failing trace skips our watch. The core then sets ::errorCode, before any script goes on. */
static char *
OnError(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Mirrors *mirrorsPtr = clientData;
    Tcl_HashSearch search;

    (void)name1;
    (void)name2;
    (void)flags;
    Tcl_UntraceVar2(interp, "::errorCode", NULL, TCL_TRACE_WRITES, OnError, mirrorsPtr);
    for (Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&mirrorsPtr->byElement, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        XvUpdateMirrors(mirrorsPtr, (const Var *)Tcl_GetHashKey(&mirrorsPtr->byElement, entryPtr));
    }
    return NULL;
}

static void
Watch(Mirrors *mirrorsPtr, const Mirror *firstPtr)
{
    Tcl_Interp *interp = PublicInterp(mirrorsPtr->iPtr);
    Var *elementPtr = firstPtr->elementPtr;

    if (TclIsVarDeadHash(elementPtr)) {
        return;
    }
    XvSurroundTraces(mirrorsPtr->iPtr, elementPtr, TRACE_ACCESSES, OnDirectAccess, elementPtr);
    WatchArray(mirrorsPtr->iPtr, firstPtr->arrayPtr);
    if (TclIsVarTraceActive(elementPtr) && XvTracesOfElement(firstPtr) != 0
        && !Tcl_InterpDeleted(interp)
        && Tcl_VarTraceInfo2(interp, "::errorCode", NULL, 0, OnError, NULL) == NULL) {
        (void)Tcl_TraceVar2(interp, "::errorCode", NULL, TCL_TRACE_WRITES, OnError, mirrorsPtr);
    }
}

/* Brings an element's proxies up to date. An element that has none may have been freed. */
void
XvUpdateMirrors(Mirrors *mirrorsPtr, const Var *elementPtr)
{
    Mirror *firstPtr = FindInTable(&mirrorsPtr->byElement, elementPtr);

    for (Mirror *mirrorPtr = firstPtr; mirrorPtr != NULL; mirrorPtr = mirrorPtr->nextPtr) {
        ReturnValue(mirrorPtr);
    }
    for (Mirror *mirrorPtr = firstPtr; mirrorPtr != NULL; mirrorPtr = mirrorPtr->nextPtr) {
        mirrorPtr->parentPtr->array.value.tablePtr = TclIsVarDeadHash(elementPtr)
                                                         ? &mirrorPtr->proxyTable.variables
                                                         : HashedVarTable(elementPtr);

        /* While a trace of C code runs on the proxy, it may hold a write that is yet to come. */
        if (!TclIsVarTraceActive(mirrorPtr->proxyPtr)) {
            Show(mirrorPtr, TclIsVarUndefined(elementPtr)
                                ? NULL
                                : NewStandIn(mirrorPtr, mirrorPtr->elementPtr));
        }
    }
    if (firstPtr != NULL) {
        Watch(mirrorsPtr, firstPtr);
    }
}

/* The client data is the element; on an array, NULL. An unset may call it after the mirrors end. */
static char *
OnDirectAccess(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2,
               int flags)
{
    Mirrors *mirrorsPtr = Tcl_GetAssocData(interp, xvAssocKeys.mirrors, NULL);
    const Var *tracedPtr = ((Interp *)interp)->activeVarTracePtr->varPtr;
    const Var *elementPtr = clientData;

    (void)name1;
    (void)flags;
    if (elementPtr == NULL && name2 != NULL && TclIsVarArray(tracedPtr)) {
        Tcl_Obj *indexPtr = NewHeldString(name2);

        elementPtr = FindHashedVar(tracedPtr->value.tablePtr, indexPtr);
        Tcl_DecrRefCount(indexPtr);
    }
    if (mirrorsPtr != NULL) {
        XvUpdateMirrors(mirrorsPtr, elementPtr);
    }
    return NULL;
}

/* Gives the proxy the element's value itself, for the core to return. */
void
XvShowValue(Mirror *mirrorPtr)
{
    Mirrors *mirrorsPtr = mirrorPtr->ownerPtr;
    Var *elementPtr = mirrorPtr->elementPtr;

    XvUpdateMirrors(mirrorsPtr, elementPtr);
    Show(mirrorPtr, elementPtr->value.objPtr);
    if (!TclIsVarUndefined(elementPtr) && !TclIsVarTraceActive(elementPtr)) {
        mirrorPtr->lentPtr = elementPtr->value.objPtr;
        AssignObj(&mirrorPtr->pledgePtr, NewStandIn(mirrorPtr, mirrorPtr->proxyPtr));
        AssignObj(&elementPtr->value.objPtr, mirrorPtr->pledgePtr);
        AssignObj(&mirrorPtr->shownPtr, NULL);
    }
    Watch(mirrorsPtr, FindInTable(&mirrorsPtr->byElement, elementPtr));
}

void
XvNoteTracesChanged(Mirrors *mirrorsPtr, Var *varPtr)
{
    XvUpdateMirrors(mirrorsPtr, varPtr);
    if (FindInTable(&mirrorsPtr->byArray, varPtr) != NULL) {
        WatchArray(mirrorsPtr->iPtr, varPtr);
    }
}

/* Beginning and end */

static intptr_t
CountMirrorsOfArray(const Mirror *mirrorPtr, int change)
{
    Tcl_HashTable *tablePtr = &mirrorPtr->ownerPtr->byArray;
    const intptr_t count = (intptr_t)FindInTable(tablePtr, mirrorPtr->arrayPtr) + change;

    PutInTable(tablePtr, mirrorPtr->arrayPtr, (void *)count);
    return count;
}

static void
AdoptParent(Mirror *mirrorPtr)
{
    Parent *parentPtr = mirrorPtr->ownerPtr->sparePtr;

    if (parentPtr != NULL) {
        mirrorPtr->ownerPtr->sparePtr = parentPtr->nextSparePtr;
    } else {
        parentPtr = (Parent *)ckalloc(sizeof *parentPtr);
    }
    *parentPtr = (Parent){.array.flags = VAR_ARRAY};
    mirrorPtr->parentPtr = parentPtr;
    CoreSetParentArray(&mirrorPtr->proxyTable.variables, &parentPtr->array);
}

static void
PutParentAside(Mirror *mirrorPtr)
{
    CoreSetParentArray(&mirrorPtr->proxyTable.variables, NULL);
    *mirrorPtr->parentPtr = (Parent){.nextSparePtr = mirrorPtr->ownerPtr->sparePtr};
    mirrorPtr->ownerPtr->sparePtr = mirrorPtr->parentPtr;
    mirrorPtr->parentPtr = NULL;
}

void
XvStartMirror(Mirror *mirrorPtr)
{
    Mirrors *mirrorsPtr = mirrorPtr->ownerPtr;

    AdoptParent(mirrorPtr);
    mirrorPtr->nextPtr = FindInTable(&mirrorsPtr->byElement, mirrorPtr->elementPtr);
    PutInTable(&mirrorsPtr->byElement, mirrorPtr->elementPtr, mirrorPtr);
    (void)CountMirrorsOfArray(mirrorPtr, 1);
    XvUpdateMirrors(mirrorsPtr, mirrorPtr->elementPtr);
}

void
XvStopMirror(Mirror *mirrorPtr)
{
    Mirrors *mirrorsPtr = mirrorPtr->ownerPtr;
    Mirror *firstPtr = FindInTable(&mirrorsPtr->byElement, mirrorPtr->elementPtr);

    for (Mirror **placePtr = &firstPtr; *placePtr != NULL; placePtr = &(*placePtr)->nextPtr) {
        if (*placePtr == mirrorPtr) {
            *placePtr = mirrorPtr->nextPtr;
            break;
        }
    }
    PutInTable(&mirrorsPtr->byElement, mirrorPtr->elementPtr, firstPtr);
    ReturnValue(mirrorPtr);
    Show(mirrorPtr, NULL);
    PutParentAside(mirrorPtr);

    /* The core, deleting an element, expects to find its traces still there. */
    if (firstPtr == NULL && !TclIsVarDeadHash(mirrorPtr->elementPtr)) {
        XvSurroundTraces(mirrorsPtr->iPtr, mirrorPtr->elementPtr, 0, OnDirectAccess, NULL);
    }
    if (CountMirrorsOfArray(mirrorPtr, -1) == 0) {
        XvSurroundTraces(mirrorsPtr->iPtr, mirrorPtr->arrayPtr, 0, OnDirectAccess, NULL);
    }
    if (mirrorsPtr->byElement.numEntries == 0) {
        Tcl_UntraceVar2(PublicInterp(mirrorsPtr->iPtr), "::errorCode", NULL, TCL_TRACE_WRITES,
                        OnError, mirrorsPtr);
    }
}

void
XvInitMirrors(Mirrors *mirrorsPtr, Interp *iPtr)
{
    *mirrorsPtr = (Mirrors){.iPtr = iPtr};
    Tcl_InitHashTable(&mirrorsPtr->byElement, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&mirrorsPtr->byArray, TCL_ONE_WORD_KEYS);
    Tcl_SetAssocData(PublicInterp(iPtr), xvAssocKeys.mirrors, NULL, mirrorsPtr);
}

void
XvFreeMirrors(Mirrors *mirrorsPtr)
{
    Tcl_DeleteAssocData(PublicInterp(mirrorsPtr->iPtr), xvAssocKeys.mirrors);
    Tcl_DeleteHashTable(&mirrorsPtr->byElement);
    Tcl_DeleteHashTable(&mirrorsPtr->byArray);
    while (mirrorsPtr->sparePtr != NULL) {
        Parent *parentPtr = mirrorsPtr->sparePtr;

        mirrorsPtr->sparePtr = parentPtr->nextSparePtr;
        ckfree(parentPtr);
    }
}
