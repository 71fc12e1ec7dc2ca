/*
 * wrong-frame: a script runs in a procedure that only passed it along, and there it
 * makes, or misses, a variable that the frame which it came from has.
 */

#include "inspect/checkScript.h"

#include "inspect/passing.h"
#include "link/lookup.h"

#include <ctype.h>

static bool
IsNameCharacter(char character)
{
    return isalnum((unsigned char)character) || character == '_' || (unsigned char)character > 127;
}

/* A held list of the script's words that name a variable in one frame and none in the other. */
static Tcl_Obj *
NewMissingNames(Interp *iPtr, const char *script, CallFrame *homePtr, CallFrame *framePtr)
{
    Tcl_Obj *namesPtr = NewHeldString("");
    Var *arrayPtr;

    for (const char *at = script; *at != '\0';) {
        const char *start = at;

        while (IsNameCharacter(*at)) {
            at++;
        }
        if (at == start) {
            at++;
            continue;
        }

        Tcl_Obj *namePtr = Tcl_NewStringObj(start, (Tcl_Size)(at - start));

        Tcl_IncrRefCount(namePtr);
        if (XvFindVarIn(iPtr, framePtr, namePtr, &arrayPtr) == NULL
            && XvFindVarIn(iPtr, homePtr, namePtr, &arrayPtr) != NULL) {
            (void)Tcl_ListObjAppendElement(NULL, namesPtr, namePtr);
        }
        Tcl_DecrRefCount(namePtr);
    }
    return namesPtr;
}

static bool
WasMade(CallFrame *framePtr, Tcl_Obj *namePtr)
{
    const Var *varPtr =
        framePtr->varTablePtr == NULL ? NULL : FindHashedVar(framePtr->varTablePtr, namePtr);

    return varPtr != NULL && !TclIsVarLink(varPtr) && !TclIsVarUndefined(varPtr);
}

/* By the script itself, and not by a procedure that it called. */
static bool
WasMissed(Interp *iPtr, Tcl_Obj *namePtr)
{
    static const char start[] = "can't read \"";
    const char *message = Tcl_GetStringResult(PublicInterp(iPtr));
    const char *name = message + sizeof start - 1;

    return strncmp(message, start, sizeof start - 1) == 0
           && strncmp(name, namePtr->bytes, (size_t)namePtr->length) == 0
           && (name[namePtr->length] == '"' || name[namePtr->length] == '(')
           && iPtr->errorInfo != NULL
           && strstr(Tcl_GetString(iPtr->errorInfo), "(procedure ") == NULL;
}

typedef struct Suspicion {
    Checker *checkerPtr;
    CallFrame *framePtr;
    Tcl_Obj *namesPtr;
    Finding finding;
} Suspicion;

/* data: the Suspicion. */
static int
JudgeScript(void *data[], Tcl_Interp *interp, int result)
{
    Suspicion *suspicionPtr = data[0];
    Tcl_Obj **names;
    Tcl_Size count;

    (void)Tcl_ListObjGetElements(NULL, suspicionPtr->namesPtr, &count, &names);

    /* The variable that proved it is there from then on, so later runs just count. */
    bool isProved = XvIsReported(suspicionPtr->checkerPtr, &suspicionPtr->finding);

    for (Tcl_Size i = 0; i < count && !isProved; i++) {
        isProved = WasMade(suspicionPtr->framePtr, names[i])
                   || (result == TCL_ERROR && WasMissed((Interp *)interp, names[i]));
        if (isProved) {
            XvAddText(&suspicionPtr->finding, "name", names[i]);
            XvAddBacktrace(suspicionPtr->checkerPtr, &suspicionPtr->finding);
        }
    }
    if (isProved) {
        suspicionPtr->checkerPtr->hasMisplacedScript = true;
        XvReport(suspicionPtr->checkerPtr, &suspicionPtr->finding);
    }
    XvFreeFinding(&suspicionPtr->finding);
    Tcl_DecrRefCount(suspicionPtr->namesPtr);
    ckfree(suspicionPtr);
    return result;
}

void
XvCheckScript(Checker *checkerPtr, CallFrame *framePtr, Tcl_Obj *scriptPtr)
{
    Interp *iPtr = checkerPtr->iPtr;
    CallFrame *homePtr = framePtr;

    if (framePtr == iPtr->varFramePtr || scriptPtr->bytes == NULL
        || !IsArgumentOf(framePtr, scriptPtr)) {
        return;
    }
    while (IsArgumentOf(homePtr, scriptPtr)) {
        homePtr = homePtr->callerVarPtr;
    }

    Tcl_Obj *namesPtr = NewMissingNames(iPtr, scriptPtr->bytes, homePtr, framePtr);
    Tcl_Size count;

    (void)Tcl_ListObjLength(NULL, namesPtr, &count);
    if ((count == 0 && !checkerPtr->hasMisplacedScript)
        || !XvOnlyPassesAlong(iPtr, framePtr, scriptPtr)) {
        Tcl_DecrRefCount(namesPtr);
        return;
    }

    Suspicion *suspicionPtr = (Suspicion *)ckalloc(sizeof *suspicionPtr);

    *suspicionPtr = (Suspicion){checkerPtr, framePtr, namesPtr,
                                XvSuspect(checkerPtr, "misplaced-script", framePtr)};
    Tcl_NRAddCallback(PublicInterp(iPtr), JudgeScript, suspicionPtr, NULL, NULL, NULL);
}
