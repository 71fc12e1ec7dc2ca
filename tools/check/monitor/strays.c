/*
 * Evidence: whether anybody has a use for a variable that a helper has reached. If nobody looks
 * its name up before its frame ends, it is lost there, and its finding is proved.
 *
 * A trace on the variable would keep it from becoming a link. A resolver that never resolves
 * anything sees the same lookups, and changes nothing. It is there only while it is needed.
 */

#include "check/monitor/strays.h"

#include "check/monitor/frames.h"
#include "check/monitor/running.h"
#include "core/varTrace.h"
#include "inspect/commandMap.h"
#include "link/lookup.h"

#define MOST_STRAYS 64

static const char resolverName[] = "xupvar strays";

typedef struct Stray {
    Checker *checkerPtr;
    Finding *findingPtr;        /* NULL once it is decided. */
    const CallFrame *framePtr;  /* For a namespace's variable this may be gone, and is not used. */
    Namespace *nsPtr;           /* Only an address; NULL for a local. */
    const CallFrame *linkerPtr; /* NULL once that frame has ended. */
    const Proc *linkerProcPtr;
    bool isProof;    /* Unless somebody uses it. */
    size_t refCount; /* One for the list, and one for each frame whose end is awaited. */
    struct Stray *nextPtr;
    Tcl_Size length;
    char name[];
} Stray;

static Text
NameOf(const Stray *strayPtr)
{
    return (Text){strayPtr->name, strayPtr->length};
}

static void
Acquit(Stray *strayPtr)
{
    if (strayPtr->findingPtr != NULL) {
        XvAcquit(strayPtr->checkerPtr, XvChargeOf(strayPtr->findingPtr));
        XvAssignFinding(&strayPtr->findingPtr, NULL);
    }
}

static void
Decide(Stray *strayPtr)
{
    XvProve(strayPtr->isProof ? strayPtr->findingPtr : NULL);
    XvAssignFinding(&strayPtr->findingPtr, NULL);
}

static void
Release(Stray *strayPtr)
{
    if (--strayPtr->refCount == 0) {
        ckfree(strayPtr);
    }
}

/* Lookups */

static bool
IsLookedUp(const Stray *strayPtr, const char *name, int flags)
{
    const CallFrame *framePtr = strayPtr->checkerPtr->iPtr->varFramePtr;
    const char *colon = strrchr(name, ':');
    const bool isLocal =
        FrameHasLocals(framePtr) && (flags & LINK_SCOPE_FLAGS) == 0 && strstr(name, "::") == NULL;

    if (strayPtr->nsPtr == NULL) {
        return isLocal && framePtr == strayPtr->framePtr && strcmp(name, strayPtr->name) == 0;
    }
    return !isLocal
           && (strcmp(name, strayPtr->name) == 0
               || (colon != NULL && strcmp(colon + 1, strayPtr->name) == 0));
}

/* A script that has been taken past its own frame does not mean the variable that it finds. */
static bool
IsLookupAstray(const Checker *checkerPtr)
{
    const Uplevel *uplevelPtr = XvUplevelIn(checkerPtr->iPtr, checkerPtr->iPtr->framePtr);

    return uplevelPtr != NULL && uplevelPtr->isPastOrigin;
}

/* It is no use of a local that the helper which has made it comes back to it. */
static int
OnLookup(Tcl_Interp *interp, const char *name, Tcl_Namespace *nsPtr, int flags, Tcl_Var *varPtr)
{
    const Checker *checkerPtr = Tcl_GetAssocData(interp, resolverName, NULL);

    (void)nsPtr;
    (void)varPtr;
    for (Stray *strayPtr = checkerPtr == NULL ? NULL : checkerPtr->strayList; strayPtr != NULL;
         strayPtr = strayPtr->nextPtr) {
        if (strayPtr->findingPtr != NULL && IsLookedUp(strayPtr, name, flags)
            && (checkerPtr->linkerPtr == NULL || checkerPtr->linkerPtr != strayPtr->linkerProcPtr)
            && !XvIsRunningAt(checkerPtr->iPtr, XvChargeOf(strayPtr->findingPtr).sitePtr)
            && !IsLookupAstray(checkerPtr)) {
            Acquit(strayPtr);
        }
    }
    return TCL_CONTINUE;
}

/* Frees those that are decided, and keeps the resolver for the rest. Not for use within that. */
static void
Sweep(Checker *checkerPtr)
{
    Tcl_Interp *interp = PublicInterp(checkerPtr->iPtr);

    for (Stray **placePtr = &checkerPtr->strayList; *placePtr != NULL;) {
        Stray *strayPtr = *placePtr;

        if (strayPtr->findingPtr == NULL) {
            *placePtr = strayPtr->nextPtr;
            Release(strayPtr);
        } else {
            placePtr = &strayPtr->nextPtr;
        }
    }
    if (checkerPtr->strayList != NULL && !checkerPtr->hasResolver) {
        Tcl_SetAssocData(interp, resolverName, NULL, checkerPtr);
        Tcl_AddInterpResolvers(interp, resolverName, NULL, OnLookup, NULL);
    } else if (checkerPtr->strayList == NULL && checkerPtr->hasResolver) {
        (void)Tcl_RemoveInterpResolvers(interp, resolverName);
    }
    checkerPtr->hasResolver = checkerPtr->strayList != NULL;
}

/* The ends of frames */

/* Whether a body may use a variable that it is told the name of, on a path that has not run. */
static bool
MayUseAnyName(const Proc *procPtr)
{
    const ByteCode *codePtr = XvCodeOfProcedure(procPtr);

    for (CommandWalk walk = codePtr == NULL ? (CommandWalk){0} : WalkCommands(codePtr);
         NextCommand(&walk);) {
        const Text command = {walk.command, walk.length};
        const Text name = XvFirstWord(command);
        const Text rest = XvTrim((Text){name.start + name.length, command.length - name.length});

        if (XvIsOneOf(name, "subst") || (XvIsOneOf(name, "info") && XvIsOneOf(rest, "locals vars"))
            || (XvIsOneOf(name, "set global unset") && rest.length > 0 && rest.start[0] == '$'
                && XvFirstWord(rest).length == rest.length)) {
            return true;
        }
    }
    return false;
}

static char *
OnEndOfFrame(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Stray *strayPtr = clientData;
    Checker *checkerPtr = strayPtr->checkerPtr;

    (void)interp;
    (void)name1;
    (void)name2;
    (void)flags;
    Decide(strayPtr);
    Release(strayPtr);
    Sweep(checkerPtr);
    return NULL;
}

/* A variable that has been given a trace is there for the sake of that. */
static char *
OnEndOfLinker(void *clientData, Tcl_Interp *interp, const char *name1, const char *name2, int flags)
{
    Stray *strayPtr = clientData;
    const Var *varPtr =
        strayPtr->findingPtr == NULL ? NULL : XvOwnVar(strayPtr->framePtr, NameOf(strayPtr));

    (void)interp;
    (void)name1;
    (void)name2;
    (void)flags;
    if (varPtr != NULL && TclIsVarTraced(varPtr)) {
        Acquit(strayPtr);
    } else if (varPtr != NULL && !TclIsVarUndefined(varPtr)) {
        strayPtr->isProof = true;
        XvAddFlag(strayPtr->findingPtr, "isMade", true);
    }
    strayPtr->linkerPtr = NULL;
    Release(strayPtr);
    return NULL;
}

/* An unset variable that no script can name is deleted with its frame, and shows nowhere. */
static void
AwaitEnd(Stray *strayPtr, CallFrame *framePtr, Tcl_VarTraceProc *proc)
{
    char name[64];
    int isNew;

    (void)snprintf(name, sizeof name, "::stray %p", (void *)strayPtr);
    strayPtr->refCount++;
    XvAddTrace(strayPtr->checkerPtr->iPtr,
               TclVarHashCreateVar(XvLocalTable(framePtr), name, &isNew), TCL_TRACE_UNSETS, proc,
               strayPtr);
}

/* The frame is the current one, or one that it has been called from. */
void
XvWatchStray(StraySighting sighting)
{
    Checker *checkerPtr = sighting.findingPtr == NULL ? NULL : sighting.findingPtr->checkerPtr;
    const bool isLocal = FrameHasLocals(sighting.framePtr);
    size_t count = 0;

    if (checkerPtr == NULL) {
        return;
    }
    for (const Stray *strayPtr = checkerPtr->strayList; strayPtr != NULL;
         strayPtr = strayPtr->nextPtr) {
        count++;
    }
    if (count >= MOST_STRAYS
        || (sighting.framePtr != sighting.linkerPtr && MayUseAnyName(sighting.framePtr->procPtr))) {
        return;
    }

    Stray *strayPtr = (Stray *)ckalloc(sizeof *strayPtr + (size_t)sighting.name.length + 1);

    *strayPtr =
        (Stray){.checkerPtr = checkerPtr,
                .framePtr = sighting.framePtr,
                .nsPtr = isLocal ? NULL : sighting.framePtr->nsPtr,
                .linkerPtr = sighting.linkerPtr,
                .linkerProcPtr =
                    sighting.linkerPtr == NULL || !isLocal ? NULL : sighting.linkerPtr->procPtr,
                .isProof = sighting.provesUnwritten || sighting.linkerPtr == NULL,
                .refCount = 1,
                .nextPtr = checkerPtr->strayList,
                .length = sighting.name.length};
    memcpy(strayPtr->name, sighting.name.start, (size_t)sighting.name.length);
    strayPtr->name[sighting.name.length] = '\0';
    XvAssignFinding(&strayPtr->findingPtr, sighting.findingPtr);
    XvAddFlag(sighting.findingPtr, "isGlobal", !isLocal);
    checkerPtr->strayList = strayPtr;
    if (isLocal) {
        AwaitEnd(strayPtr, sighting.framePtr, OnEndOfFrame);
    }
    if (sighting.linkerPtr != NULL && sighting.linkerPtr != sighting.framePtr) {
        AwaitEnd(strayPtr, sighting.linkerPtr, OnEndOfLinker);
    }
    Sweep(checkerPtr);
}

bool
XvIsStray(const Checker *checkerPtr, const CallFrame *framePtr, Text name)
{
    const Stray *strayPtr = checkerPtr->strayList;

    while (strayPtr != NULL
           && !(strayPtr->findingPtr != NULL && strayPtr->nsPtr == NULL
                && strayPtr->framePtr == framePtr && IsSameText(NameOf(strayPtr), name))) {
        strayPtr = strayPtr->nextPtr;
    }
    return strayPtr != NULL;
}

/* What helpers go on to do */

/* A helper, or the variable's own frame, that links the name elsewhere too is searching for it. */
void
XvNoteLinkForStrays(Checker *checkerPtr, const CallFrame *targetPtr, Text name)
{
    const CallFrame *linkerPtr = checkerPtr->iPtr->varFramePtr;

    for (Stray *strayPtr = checkerPtr->strayList; strayPtr != NULL; strayPtr = strayPtr->nextPtr) {
        const bool isByItsFrame =
            strayPtr->nsPtr == NULL
            && (strayPtr->framePtr == linkerPtr || strayPtr->framePtr == linkerPtr->callerPtr);

        if ((strayPtr->linkerPtr == linkerPtr || isByItsFrame) && strayPtr->framePtr != targetPtr
            && IsSameText(NameOf(strayPtr), name)) {
            Acquit(strayPtr);
        }
    }
    Sweep(checkerPtr);
}

/* A helper that runs a script beside the variable offers it to that, as a loop does. */
void
XvNoteUplevelForStrays(Checker *checkerPtr, const CallFrame *targetPtr)
{
    for (Stray *strayPtr = checkerPtr->strayList; strayPtr != NULL; strayPtr = strayPtr->nextPtr) {
        if (strayPtr->linkerPtr == checkerPtr->iPtr->varFramePtr
            && strayPtr->framePtr == targetPtr) {
            Acquit(strayPtr);
        }
    }
    Sweep(checkerPtr);
}

/* The run is over. A frame that it has cut short might yet have used its variables. */
void
XvEndStrays(Checker *checkerPtr)
{
    for (Stray *strayPtr = checkerPtr->strayList; strayPtr != NULL; strayPtr = strayPtr->nextPtr) {
        strayPtr->isProof = strayPtr->isProof && strayPtr->nsPtr != NULL;
        Decide(strayPtr);
    }
    Sweep(checkerPtr);
}
