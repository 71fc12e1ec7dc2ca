/* Finds the variable that an error is about, and where its link leads. */

#include "common/varError.h"

#include "common/findVar.h"
#include "common/frames.h"
#include "core/builtins.h"
#include "inspect/locate.h"
#include "inspect/place.h"

/* A word of the current errorCode; empty unless that is a list already, and has the word. */
Text
XvWordOfErrorCode(const Interp *iPtr, Tcl_Size index)
{
    const bool isList = iPtr->errorCode != NULL && iPtr->errorCode->typePtr == xvBuiltins.listType;

    return TextOfObj(isList ? ItemOf(iPtr->errorCode, index) : NULL);
}

/* Whether the current errorCode is one of the core's, and not that of a script's [error]. */
bool
XvIsCoresError(const Interp *iPtr)
{
    return IsText(XvWordOfErrorCode(iPtr, 0), "TCL");
}

/* Fills in the full name and the problem, if the message is about a variable. */
static void
ReadMessage(VarError *errorPtr, const char *message, bool isCores)
{
    /* The last is what [parray] says, and the core's [array] in some of its subcommands. */
    static const struct {
        const char *ending, *problem;
    } reasons[] = {{"\": no such variable", "missing"},
                   {"\": parent namespace doesn't exist", "missing"},
                   {"\": no such element in array", "element"},
                   {"\": variable is array", "array"},
                   {"\": variable isn't array", "scalar"},
                   {"\" isn't an array", "scalar"}};
    const char *const quote = strchr(message, '"'), *const end = message + strlen(message);

    for (size_t i = 0; quote != NULL && i < COUNT_OF(reasons); i++) {
        const size_t length = strlen(reasons[i].ending);
        const bool isOfThatSort = i + 1 == COUNT_OF(reasons)
                                      ? quote == message
                                      : isCores && strncmp(message, "can't ", 6) == 0;

        if (isOfThatSort && (size_t)(end - quote) > length
            && strcmp(end - length, reasons[i].ending) == 0) {
            AssignObj(&errorPtr->fullNamePtr,
                      Tcl_NewStringObj(quote + 1, (Tcl_Size)(end - length - quote - 1)));
            errorPtr->problem = reasons[i].problem;
        }
    }
}

static void
FollowLink(VarError *errorPtr, Interp *iPtr, Elements *elementsPtr)
{
    Locator locator;

    XvInitLocator(&locator, iPtr, elementsPtr);

    Tcl_Obj *targetPtr = XvLocate(&locator, errorPtr->linkPtr);

    if (targetPtr != NULL) {
        /* A global goes by its plain name. */
        const char *name = Tcl_GetString(ItemOf(targetPtr, 1));
        const bool isGlobal = locator.framePtr == NULL && strstr(name + 2, "::") == NULL;

        AssignObj(&errorPtr->targetNamePtr, Tcl_NewStringObj(isGlobal ? name + 2 : name, -1));
        errorPtr->targetFramePtr =
            locator.framePtr != NULL ? (CallFrame *)locator.framePtr : iPtr->rootFramePtr;
        Tcl_DecrRefCount(targetPtr);
    }
    XvFreeLocator(&locator);
}

/* Reads the error that has just arisen. The caller has to free the answer. */
VarError
XvReadVarError(Sites *sitesPtr, Elements *elementsPtr)
{
    Interp *iPtr = sitesPtr->iPtr;
    VarError error = {.problem = ""};

    if (iPtr->objResultPtr->bytes != NULL) {
        ReadMessage(&error, iPtr->objResultPtr->bytes, XvIsCoresError(iPtr));
    }
    if (error.fullNamePtr == NULL) {
        return error;
    }
    error.namePtr = XvNewBaseName(error.fullNamePtr);

    /* The trace on env says "no such variable" of a missing element. */
    const Var *varPtr = XvPeekVar(iPtr->varFramePtr, TextOfObj(error.namePtr));

    if (varPtr != NULL && TclIsVarArray(varPtr) && strcmp(error.problem, "missing") == 0) {
        error.problem = "element";
    }
    error.linkPtr = XvFindLink(iPtr, error.namePtr);
    if (error.linkPtr != NULL) {
        error.linkSitePtr = XvSiteOfLink(sitesPtr, error.linkPtr, iPtr->varFramePtr);
        FollowLink(&error, iPtr, elementsPtr);
    }
    return error;
}

void
XvFreeVarError(VarError *errorPtr)
{
    AssignObj(&errorPtr->fullNamePtr, NULL);
    AssignObj(&errorPtr->namePtr, NULL);
    AssignObj(&errorPtr->targetNamePtr, NULL);
}

/* A new dict of link, made, target, frame and missing; NULL unless the error is about a link. */
Tcl_Obj *
XvNewLinkNote(const VarError *errorPtr)
{
    if (errorPtr->targetNamePtr == NULL) {
        return NULL;
    }

    const bool isQualified = strncmp(Tcl_GetString(errorPtr->targetNamePtr), "::", 2) == 0;
    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("link", -1),
        errorPtr->namePtr,
        Tcl_NewStringObj("made", -1),
        errorPtr->linkSitePtr != NULL ? errorPtr->linkSitePtr->placePtr : Tcl_NewObj(),
        Tcl_NewStringObj("target", -1),
        errorPtr->targetNamePtr,
        Tcl_NewStringObj("frame", -1),
        isQualified ? Tcl_NewObj() : XvNewFrameName(errorPtr->targetFramePtr),
        Tcl_NewStringObj("missing", -1),
        Tcl_NewWideIntObj(TclIsVarUndefined(EndOfLinks(errorPtr->linkPtr))),
    };

    return Tcl_NewListObj(COUNT_OF(fields), fields);
}
