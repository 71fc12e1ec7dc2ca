/* A script that is one call and lives on keeps its words, where the core would give it code. */

#include "eval/keptCall.h"

#include "core/compiler.h"
#include "core/names.h"
#include "eval/call.h"

static void
FreeKeptCall(Tcl_Obj *scriptPtr)
{
    KeptCall *callPtr = scriptPtr->internalRep.twoPtrValue.ptr1;

    for (Tcl_Size i = 0; i < callPtr->count; i++) {
        Tcl_DecrRefCount(callPtr->words[i]);
    }
    Tcl_DecrRefCount(callPtr->contextPtr);
    ckfree(callPtr);
    scriptPtr->typePtr = NULL;
}

/* As with bytecode, a copy is plain text. */
static void
DupKeptCall(Tcl_Obj *scriptPtr, Tcl_Obj *copyPtr)
{
    (void)scriptPtr;
    (void)copyPtr;
}

const Tcl_ObjType xvKeptCallType = {
    .name = "xupvarCall", .freeIntRepProc = FreeKeptCall, .dupIntRepProc = DupKeptCall};

/*
 * Gives a script its words, as compiling would give it code. An empty script that is compiled
 * beside it tells how long that code would last; `lastContextPtr` lets calls share one.
 */
void
XvKeepCall(Interp *iPtr, Tcl_Obj *scriptPtr, const Split *splitPtr, Tcl_Obj **lastContextPtr)
{
    KeptCall *callPtr =
        (KeptCall *)ckalloc(sizeof *callPtr + (size_t)splitPtr->count * sizeof(Tcl_Obj *));

    if (*lastContextPtr == NULL || !CodeFitsFrame(iPtr, ByteCodeOf(*lastContextPtr))) {
        AssignObj(lastContextPtr, Tcl_NewObj());
        XvCompileForFrame(iPtr, *lastContextPtr, NULL, NULL);
    }
    *callPtr = (KeptCall){.count = splitPtr->count};
    AssignObj(&callPtr->contextPtr, *lastContextPtr);
    XvMakeWords(iPtr, splitPtr, callPtr->words);

    /* A name that is the whole script could come to hold the script, and neither be freed. */
    if (splitPtr->words[0].length == scriptPtr->length) {
        AssignObj(&callPtr->words[0], Tcl_NewStringObj(scriptPtr->bytes, scriptPtr->length));
    }
    XvRefreshCommandName(iPtr, callPtr->words[0], splitPtr->cmdPtr);
    iPtr->errorLine = 1;
    DropInternalRep(scriptPtr);
    scriptPtr->typePtr = &xvKeptCallType;
    scriptPtr->internalRep.twoPtrValue.ptr1 = callPtr;
}
