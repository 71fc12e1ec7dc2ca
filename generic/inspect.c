/* [xupvar::target], [xupvar::links] and [xupvar::frames]: they read, and change nothing. */

#include "frame.h"
#include "link.h"
#include "locate.h"

/* A new list; NULL, with an error, if no name leads to the variable. */
Tcl_Obj *
XvTarget(State *statePtr, Tcl_Obj *namePtr)
{
    Var *linkPtr = XvFindLink(statePtr->iPtr, namePtr);
    Locator locator;

    if (linkPtr == NULL) {
        return Tcl_NewObj();
    }
    XvInitLocator(&locator, statePtr);
    Tcl_Obj *targetPtr = XvLocate(&locator, linkPtr);
    XvFreeLocator(&locator);

    if (targetPtr == NULL && locator.isNameless) {
        (void)XV_ERROR(PublicInterp(statePtr->iPtr),
                       Tcl_ObjPrintf("\"%s\" is a link to a variable whose name can't be written",
                                     Tcl_GetString(namePtr)),
                       "XUPVAR", "NAMELESS");
    } else if (targetPtr == NULL) {
        (void)XV_ERROR(PublicInterp(statePtr->iPtr),
                       Tcl_ObjPrintf("\"%s\" is a link into a deleted array or namespace",
                                     Tcl_GetString(namePtr)),
                       "XUPVAR", "DANGLING");
    }
    return targetPtr;
}

int
XvTargetObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "varName");
        return TCL_ERROR;
    }

    Tcl_Obj *targetPtr = XvTarget(clientData, objv[1]);

    if (targetPtr == NULL) {
        return TCL_ERROR;
    }
    Tcl_SetObjResult(interp, targetPtr);
    return TCL_OK;
}

static Tcl_Obj *
NewLinksObj(Locator *locatorPtr, const CallFrame *framePtr)
{
    Tcl_Obj *linksPtr = Tcl_NewDictObj();
    VarWalk walk;

    XvWalkFrame(&walk, framePtr);
    while (XvNextVar(&walk)) {
        if (TclIsVarLink(walk.varPtr)) {
            Tcl_Obj *targetPtr = XvLocate(locatorPtr, walk.varPtr);

            (void)Tcl_DictObjPut(NULL, linksPtr, walk.namePtr,
                                 targetPtr != NULL ? targetPtr : Tcl_NewObj());
        }
    }
    return linksPtr;
}

int
XvLinksObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Interp *iPtr = (Interp *)interp;

    if (objc > 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "?level?");
        return TCL_ERROR;
    }

    const CallFrame *framePtr = objc == 2 ? XvNamedFrame(iPtr, objv[1]) : iPtr->varFramePtr;
    Locator locator;

    if (framePtr == NULL) {
        return TCL_ERROR;
    }
    XvInitLocator(&locator, clientData);
    Tcl_SetObjResult(interp, NewLinksObj(&locator, framePtr));
    XvFreeLocator(&locator);
    return TCL_OK;
}

static const char *
KindOf(const Interp *iPtr, const CallFrame *framePtr)
{
    if (framePtr == iPtr->rootFramePtr) {
        return "global";
    }
    if (!FrameHasLocals(framePtr)) {
        return "namespace";
    }
    if ((framePtr->isProcCallFrame & FRAME_IS_METHOD) != 0) {
        return "method";
    }
    return (framePtr->isProcCallFrame & FRAME_IS_LAMBDA) != 0 ? "lambda" : "proc";
}

/* Frames of one namespace have the same links; `knownPtr` keeps them, to be listed once. */
static Tcl_Obj *
LinksOfFrame(Locator *locatorPtr, Tcl_HashTable *knownPtr, const CallFrame *framePtr)
{
    if (FrameHasLocals(framePtr)) {
        return NewLinksObj(locatorPtr, framePtr);
    }

    int isNew;
    Tcl_HashEntry *entryPtr = Tcl_CreateHashEntry(knownPtr, (const char *)framePtr->nsPtr, &isNew);

    if (isNew) {
        Tcl_SetHashValue(entryPtr, NewLinksObj(locatorPtr, framePtr));
    }
    return Tcl_GetHashValue(entryPtr);
}

static Tcl_Obj *
NewFrameObj(const Interp *iPtr, const CallFrame *framePtr, bool isHidden, Tcl_Obj *linksPtr)
{
    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("level", -1),     Tcl_NewWideIntObj(framePtr->level),
        Tcl_NewStringObj("kind", -1),      Tcl_NewStringObj(KindOf(iPtr, framePtr), -1),
        Tcl_NewStringObj("namespace", -1), Tcl_NewStringObj(framePtr->nsPtr->fullName, -1),
        Tcl_NewStringObj("call", -1),      Tcl_NewListObj(framePtr->objc, framePtr->objv),
        Tcl_NewStringObj("hidden", -1),    Tcl_NewWideIntObj(isHidden),
        Tcl_NewStringObj("links", -1),     linksPtr,
    };

    return Tcl_NewListObj(COUNT_OF(fields), fields);
}

int
XvFramesObjCmd(void *clientData, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Interp *iPtr = (const Interp *)interp;

    if (objc != 1) {
        Tcl_WrongNumArgs(interp, 1, objv, NULL);
        return TCL_ERROR;
    }

    Tcl_Size count = 1;

    for (const CallFrame *framePtr = iPtr->framePtr->callerPtr; framePtr != NULL;
         framePtr = framePtr->callerPtr) {
        count++;
    }

    Tcl_Obj **frames = (Tcl_Obj **)ckalloc((size_t)count * sizeof(Tcl_Obj *));
    const CallFrame *framePtr = iPtr->framePtr;
    const CallFrame *nextVisiblePtr = iPtr->varFramePtr;
    Tcl_HashTable namespaceLinks;
    Locator locator;

    XvInitLocator(&locator, clientData);
    Tcl_InitHashTable(&namespaceLinks, TCL_ONE_WORD_KEYS);
    for (Tcl_Size i = count - 1; i >= 0; i--, framePtr = framePtr->callerPtr) {
        const bool isHidden = framePtr != nextVisiblePtr;

        frames[i] = NewFrameObj(iPtr, framePtr, isHidden,
                                LinksOfFrame(&locator, &namespaceLinks, framePtr));
        if (!isHidden) {
            nextVisiblePtr = framePtr->callerVarPtr;
        }
    }
    Tcl_DeleteHashTable(&namespaceLinks);
    XvFreeLocator(&locator);
    Tcl_SetObjResult(interp, Tcl_NewListObj(count, frames));
    ckfree(frames);
    return TCL_OK;
}
