/* A nameless variable that repeats each access on an array element, with its array. */

#include "link/proxy.h"

#include "core/builtins.h"
#include "core/varTrace.h"
#include "link/link.h"

static Tcl_VarTraceProc OnProxyAccess;

static Interp *
InterpOf(const Proxy *proxyPtr)
{
    return proxyPtr->ownerPtr->mirrors.iPtr;
}

static void
ReleaseProxy(Proxy *proxyPtr)
{
    if (--proxyPtr->refCount == 0) {
        XvReleaseVar(proxyPtr->mirror.proxyPtr);
        XvReleaseVar(proxyPtr->mirror.elementPtr);
        XvReleaseVar(proxyPtr->mirror.arrayPtr);
        Tcl_DecrRefCount(proxyPtr->arrayNamePtr);
        ckfree(proxyPtr);
    }
}

/* The array's name */

static Tcl_Obj *
NewFullName(const Proxy *proxyPtr)
{
    Tcl_Obj *namePtr = Tcl_NewObj();

    Tcl_GetVariableFullName(PublicInterp(InterpOf(proxyPtr)), (Tcl_Var)proxyPtr->mirror.arrayPtr,
                            namePtr);
    return namePtr;
}

/* The name of a variable among a frame's own locals, or NULL. */
static Tcl_Obj *
LocalName(const CallFrame *framePtr, const Var *varPtr)
{
    for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
        if (&framePtr->compiledLocals[i] == varPtr) {
            return FrameLocalNames(framePtr)[i];
        }
    }
    return TclIsVarInHash(varPtr) && HashedVarTable(varPtr) == framePtr->varTablePtr
               ? HashedVarName(varPtr)
               : NULL;
}

/*
 * Enters the frame for the array's traces, and returns a name that leads to the
 * array there. The one that we were given may be a link that has since moved on,
 * and its frame may be in a suspended coroutine.
 */
static Tcl_Obj *
EnterFrameOfArray(const Proxy *proxyPtr)
{
    Interp *iPtr = InterpOf(proxyPtr);
    const Var *arrayPtr = proxyPtr->mirror.arrayPtr;
    CallFrame *framePtr = proxyPtr->framePtr == iPtr->rootFramePtr ? NULL : iPtr->framePtr;

    while (framePtr != NULL && framePtr != proxyPtr->framePtr) {
        framePtr = framePtr->callerPtr;
    }
    iPtr->varFramePtr = framePtr != NULL ? framePtr : iPtr->rootFramePtr;
    if (TclIsVarDeadHash(arrayPtr)
        || XvFindVar(PublicInterp(iPtr), proxyPtr->arrayNamePtr) == arrayPtr) {
        return proxyPtr->arrayNamePtr;
    }
    if (IsInNamespace(arrayPtr)) {
        return NewFullName(proxyPtr);
    }
    for (; framePtr != NULL; framePtr = framePtr->callerPtr) {
        Tcl_Obj *namePtr = LocalName(framePtr, arrayPtr);

        if (namePtr != NULL) {
            iPtr->varFramePtr = framePtr;
            return namePtr;
        }
    }
    return proxyPtr->arrayNamePtr;
}

/* Prepares a proxy to outlive the frame that made it. Its array has to be in a namespace. */
void
XvMoveProxyToGlobalFrame(Proxy *proxyPtr)
{
    if (proxyPtr->framePtr != InterpOf(proxyPtr)->rootFramePtr) {
        proxyPtr->framePtr = InterpOf(proxyPtr)->rootFramePtr;
        AssignObj(&proxyPtr->arrayNamePtr, NewFullName(proxyPtr));
    }
}

/* Accesses. Each function returns the reason for a failure, held, or NULL. */

/* The error without "can't set "a(k)": ", for the core to put the link's name there. */
static Tcl_Obj *
NewReason(Interp *iPtr, int access, const char *name, const char *index)
{
    const char *message = Tcl_GetStringResult(PublicInterp(iPtr));
    Tcl_Obj *prefixPtr =
        Tcl_ObjPrintf("can't %s \"%s", access == TCL_TRACE_READS ? "read" : "set", name);

    if (index != NULL) {
        Tcl_AppendStringsToObj(prefixPtr, "(", index, ")", (char *)NULL);
    }
    Tcl_AppendToObj(prefixPtr, "\": ", -1);

    const size_t prefixLength = strlen(Tcl_GetString(prefixPtr));

    if (strncmp(message, Tcl_GetString(prefixPtr), prefixLength) == 0) {
        message += prefixLength;
    }
    Tcl_DecrRefCount(prefixPtr);
    return NewHeldString(message);
}

static Tcl_Obj *
AccessElement(const Proxy *proxyPtr, int access, Tcl_Obj *valuePtr)
{
    Interp *iPtr = InterpOf(proxyPtr);
    Var *varPtr = proxyPtr->mirror.elementPtr;
    Var *arrayPtr = proxyPtr->mirror.arrayPtr;

    if (TclIsVarDeadHash(varPtr)) {
        return access == TCL_TRACE_WRITES
                   ? NewHeldString("upvar refers to element in deleted array")
                   : NULL;
    }

    const bool isTraced = (XvTracesOfElement(&proxyPtr->mirror) & access) != 0;
    CallFrame *accessorPtr = iPtr->varFramePtr;
    Tcl_Obj *namePtr = isTraced ? EnterFrameOfArray(proxyPtr) : proxyPtr->arrayNamePtr;
    Tcl_Obj *indexPtr = HashedVarName(varPtr);
    bool isDone = true;

    Tcl_IncrRefCount(namePtr);
    Tcl_IncrRefCount(indexPtr);
    if (access == TCL_TRACE_WRITES) {
        isDone = TclPtrSetVar(PublicInterp(iPtr), (Tcl_Var)varPtr, (Tcl_Var)arrayPtr, namePtr,
                              indexPtr, valuePtr, TCL_LEAVE_ERR_MSG)
                 != NULL;
    } else if (access == TCL_TRACE_UNSETS) {
        (void)TclPtrUnsetVar(PublicInterp(iPtr), (Tcl_Var)varPtr, (Tcl_Var)arrayPtr, namePtr,
                             indexPtr, 0);
    } else if (isTraced) {
        isDone = TclCallVarTraces(iPtr, arrayPtr, varPtr, Tcl_GetString(namePtr),
                                  Tcl_GetString(indexPtr), access, 1)
                 == TCL_OK;
    }
    iPtr->varFramePtr = accessorPtr;

    Tcl_Obj *reasonPtr =
        isDone ? NULL : NewReason(iPtr, access, Tcl_GetString(namePtr), Tcl_GetString(indexPtr));

    Tcl_DecrRefCount(namePtr);
    Tcl_DecrRefCount(indexPtr);
    return reasonPtr;
}

/* The link's traces run last, as the element's own do: what they do to it fires no others. */
static Tcl_Obj *
ReadOrWrite(Proxy *proxyPtr, int access, Tcl_Obj *valuePtr, const char *linkName)
{
    Tcl_Obj *reasonPtr = AccessElement(proxyPtr, access, valuePtr);
    Var *elementPtr = proxyPtr->mirror.elementPtr;

    if (reasonPtr != NULL || (proxyPtr->linkTraces.flags & access) == 0
        || TclIsVarTraceActive(elementPtr)) {
        return reasonPtr;
    }
    TclSetVarTraceActive(elementPtr);
    if (TclCallVarTraces(InterpOf(proxyPtr), NULL, &proxyPtr->linkTraces, linkName, NULL, access, 1)
        != TCL_OK) {
        reasonPtr = NewReason(InterpOf(proxyPtr), access, linkName, NULL);
    }
    TclClearVarTraceActive(elementPtr);
    return reasonPtr;
}

static void
FreeRefusedDict(Proxies *proxiesPtr)
{
    if (proxiesPtr->refusedDictPtr != NULL && Tcl_IsShared(proxiesPtr->refusedDictPtr)) {
        Tcl_DecrRefCount(proxiesPtr->refusedDictPtr);
    }
    AssignObj(&proxiesPtr->refusedDictPtr, NULL);
}

/*
 * When [dict with] or [dict update] fails to write back a copy that it made, the
 * core releases the copy once too often. It makes one of any shared value, as ours may be.
 * So a new dict goes no further than here: it gets two references, and after a
 * failure it is put aside until its count shows whether the core took one.
 */
static Tcl_Obj *
Write(Proxy *proxyPtr, Tcl_Obj *valuePtr, const char *linkName)
{
    const int traces = XvTracesOfElement(&proxyPtr->mirror) | proxyPtr->linkTraces.flags;
    const bool isAtRisk = valuePtr->typePtr == xvBuiltins.dictType && !Tcl_IsShared(valuePtr)
                          && valuePtr != proxyPtr->mirror.lentPtr
                          && (traces & TCL_TRACE_WRITES) != 0;
    Tcl_Obj *storedPtr = isAtRisk ? Tcl_DuplicateObj(valuePtr) : valuePtr;

    Tcl_IncrRefCount(valuePtr);
    Tcl_IncrRefCount(storedPtr);
    XvUpdateMirrors(proxyPtr->mirror.ownerPtr, proxyPtr->mirror.elementPtr);

    Tcl_Obj *reasonPtr = ReadOrWrite(proxyPtr, TCL_TRACE_WRITES, storedPtr, linkName);

    Tcl_DecrRefCount(storedPtr);
    if (isAtRisk && reasonPtr != NULL) {
        FreeRefusedDict(proxyPtr->ownerPtr);
        AssignObj(&proxyPtr->ownerPtr->refusedDictPtr, valuePtr);
    } else {
        Tcl_DecrRefCount(valuePtr);
    }
    return reasonPtr;
}

/* Runs the link's unset traces, and removes them all. */
void
XvEndLinkTraces(Proxy *proxyPtr, Tcl_Obj *linkNamePtr)
{
    proxyPtr->refCount++;
    Tcl_IncrRefCount(linkNamePtr);
    (void)TclPtrUnsetVar(PublicInterp(InterpOf(proxyPtr)), (Tcl_Var)&proxyPtr->linkTraces, NULL,
                         linkNamePtr, NULL, 0);
    Tcl_DecrRefCount(linkNamePtr);
    ReleaseProxy(proxyPtr);
}

static void
TraceProxy(Proxy *proxyPtr)
{
    proxyPtr->refCount++;
    XvAddTrace(InterpOf(proxyPtr), proxyPtr->mirror.proxyPtr,
               TRACE_ACCESSES | TCL_TRACE_RESULT_OBJECT, OnProxyAccess, proxyPtr);
}

static Tcl_Obj *
Forward(Proxy *proxyPtr, int access, const char *linkName)
{
    const Mirror *mirrorPtr = &proxyPtr->mirror;
    Tcl_Obj *valuePtr = mirrorPtr->proxyPtr->value.objPtr;

    /* Traces may use the link; the element's own flag ends that recursion. */
    TclClearVarTraceActive(mirrorPtr->proxyPtr);
    if (access == TCL_TRACE_UNSETS) {
        TraceProxy(proxyPtr);
        XvUpdateMirrors(mirrorPtr->ownerPtr, mirrorPtr->elementPtr);
        (void)AccessElement(proxyPtr, access, NULL);
        XvEndLinkTraces(proxyPtr, Tcl_NewStringObj(linkName, -1));
        return NULL;
    }

    /* A trace of C code runs before this one, and may have unset the link or written to it. */
    if (access == TCL_TRACE_WRITES) {
        return valuePtr == NULL ? NULL : Write(proxyPtr, valuePtr, linkName);
    }
    if (valuePtr != NULL && valuePtr != mirrorPtr->shownPtr && mirrorPtr->lentPtr == NULL
        && XvOtherTraces(InterpOf(proxyPtr), mirrorPtr->proxyPtr, OnProxyAccess) != 0
        && !TclIsVarDeadHash(mirrorPtr->elementPtr)) {
        AssignObj(&mirrorPtr->elementPtr->value.objPtr, valuePtr);
    }
    XvUpdateMirrors(mirrorPtr->ownerPtr, mirrorPtr->elementPtr);
    return ReadOrWrite(proxyPtr, access, NULL, linkName);
}

static char *
OnProxyAccess(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Proxy *proxyPtr = clientData;

    (void)interp;
    (void)name2;

    /* An unset has removed the trace, whose reference is now this call's. */
    proxyPtr->refCount += (flags & TCL_TRACE_UNSETS) == 0;

    Tcl_Obj *reasonPtr =
        proxyPtr->isRetired ? NULL : Forward(proxyPtr, flags & TRACE_ACCESSES, name1);

    if (!proxyPtr->isRetired) {
        XvShowValue(&proxyPtr->mirror);
    }
    ReleaseProxy(proxyPtr);
    return (char *)reasonPtr;
}

/* Beginning and end */

Proxy *
XvNewProxy(Proxies *proxiesPtr, Var *elementPtr, Var *arrayPtr, CallFrame *framePtr,
           Tcl_Obj *arrayNamePtr, Tcl_Obj *linkNamePtr)
{
    Proxy *proxyPtr = (Proxy *)ckalloc(sizeof *proxyPtr);
    Mirror *mirrorPtr = &proxyPtr->mirror;

    *proxyPtr = (Proxy){.ownerPtr = proxiesPtr, .framePtr = framePtr, .refCount = 1};
    *mirrorPtr =
        (Mirror){.ownerPtr = &proxiesPtr->mirrors, .elementPtr = elementPtr, .arrayPtr = arrayPtr};
    AssignObj(&proxyPtr->arrayNamePtr, arrayNamePtr);

    /* The core lets a namespace variable be linked to it if its table has a namespace. */
    InitVarTable(&mirrorPtr->proxyTable.variables,
                 IsInNamespace(arrayPtr) ? InterpOf(proxyPtr)->globalNsPtr : NULL);
    mirrorPtr->proxyPtr = CreateHashedVar(&mirrorPtr->proxyTable.variables, linkNamePtr);
    TclSetVarArrayElement(mirrorPtr->proxyPtr); /* So that it cannot become an array. */
    XvHoldVar(mirrorPtr->proxyPtr);
    XvHoldVar(elementPtr);
    XvHoldVar(arrayPtr);
    TraceProxy(proxyPtr);
    XvStartMirror(mirrorPtr);
    return proxyPtr;
}

/* Links that still lead to the proxy dangle from here on. */
void
XvRetireProxy(Proxy *proxyPtr)
{
    Interp *iPtr = InterpOf(proxyPtr);
    Var *varPtr = proxyPtr->mirror.proxyPtr;
    Tcl_Obj *namePtr = HashedVarName(varPtr);

    proxyPtr->isRetired = true;
    proxyPtr->refCount -= XvRemoveTrace(iPtr, varPtr, proxyPtr);
    XvStopMirror(&proxyPtr->mirror);
    Tcl_IncrRefCount(namePtr);
    TclClearVarNamespaceVar(varPtr); /* [variable] on the link gave it a count. */
    Tcl_DeleteHashTable(&proxyPtr->mirror.proxyTable.variables.table);

    /* The core reads the table even of a deleted variable, so it gets one that lasts. */
    varPtr->flags &= ~VAR_ARRAY_ELEMENT;
    ((VarInHash *)varPtr)->entry.tablePtr = &iPtr->globalNsPtr->varTable.table;
    (void)TclPtrUnsetVar(PublicInterp(iPtr), (Tcl_Var)varPtr, NULL, namePtr, NULL, 0);
    XvEndLinkTraces(proxyPtr, namePtr);
    Tcl_DecrRefCount(namePtr);
    ReleaseProxy(proxyPtr);
}

void
XvFreeProxies(Proxies *proxiesPtr)
{
    FreeRefusedDict(proxiesPtr);
    XvFreeMirrors(&proxiesPtr->mirrors);
}
