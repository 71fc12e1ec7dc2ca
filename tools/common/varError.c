/* Finds the variable that an error is about, and where its link leads. */

#include "common/varError.h"

#include "common/findVar.h"
#include "inspect/locate.h"
#include "inspect/place.h"

/* Returns the name in the message, held, and what follows it; or NULL. */
static Tcl_Obj *
NewNameInMessage(const char *message, const char **reasonPtr)
{
    static const char *const starts[] = {"can't read \"", "can't set \"", "can't unset \"",
                                         "can't array set \""};
    Tcl_Obj *namePtr = NULL;

    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (strncmp(message, starts[i], strlen(starts[i])) == 0) {
            const char *name = message + strlen(starts[i]);
            const char *end = strstr(name, "\": ");

            AssignObj(&namePtr,
                      end == NULL ? NULL : Tcl_NewStringObj(name, (Tcl_Size)(end - name)));
            *reasonPtr = end == NULL ? "" : end + 3;
        }
    }
    return namePtr;
}

static void
FollowLink(VarError *errorPtr, Interp *iPtr, Elements *elementsPtr)
{
    Locator locator;
    Tcl_Obj *namePtr;

    XvInitLocator(&locator, iPtr, elementsPtr);

    Tcl_Obj *targetPtr = XvLocate(&locator, errorPtr->linkPtr);

    if (targetPtr != NULL) {
        (void)Tcl_ListObjIndex(NULL, targetPtr, 1, &namePtr);

        /* A global goes by its plain name. */
        const char *name = Tcl_GetString(namePtr);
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
    const char *message = iPtr->objResultPtr->bytes, *reason = "";
    Tcl_Obj *fullNamePtr = message == NULL ? NULL : NewNameInMessage(message, &reason);
    VarError error = {.namePtr = NULL};

    if (fullNamePtr == NULL) {
        return error;
    }
    error.namePtr = XvNewBaseName(fullNamePtr);
    error.isMissing = strcmp(reason, "no such variable") == 0;
    error.linkPtr = XvFindLink(iPtr, error.namePtr);
    if (error.linkPtr != NULL) {
        error.linkSitePtr = XvSiteOfLink(sitesPtr, error.linkPtr, iPtr->varFramePtr);
        FollowLink(&error, iPtr, elementsPtr);
    }
    Tcl_DecrRefCount(fullNamePtr);
    return error;
}

void
XvFreeVarError(VarError *errorPtr)
{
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
