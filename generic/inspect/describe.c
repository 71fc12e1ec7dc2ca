/* Describes links and frames. It reads, and changes nothing. */

#include "inspect/describe.h"

#include "inspect/locate.h"
#include "link/lookup.h"

/* A new list; NULL, with an error, if no name leads to the variable. */
Tcl_Obj *
XvDescribeTarget(Interp *iPtr, Elements *elementsPtr, Tcl_Obj *namePtr)
{
    Var *linkPtr = XvFindLink(iPtr, namePtr);
    Locator locator;

    if (linkPtr == NULL) {
        return Tcl_NewObj();
    }
    XvInitLocator(&locator, iPtr, elementsPtr);
    Tcl_Obj *targetPtr = XvLocate(&locator, linkPtr);
    XvFreeLocator(&locator);

    if (targetPtr == NULL && locator.isNameless) {
        (void)XV_ERROR(PublicInterp(iPtr),
                       Tcl_ObjPrintf("\"%s\" is a link to a variable whose name can't be written",
                                     Tcl_GetString(namePtr)),
                       "XUPVAR", "NAMELESS");
    } else if (targetPtr == NULL) {
        (void)XV_ERROR(PublicInterp(iPtr),
                       Tcl_ObjPrintf("\"%s\" is a link into a deleted array or namespace",
                                     Tcl_GetString(namePtr)),
                       "XUPVAR", "DANGLING");
    }
    return targetPtr;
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

Tcl_Obj *
XvDescribeLinks(Interp *iPtr, Elements *elementsPtr, const CallFrame *framePtr)
{
    Locator locator;

    XvInitLocator(&locator, iPtr, elementsPtr);
    Tcl_Obj *linksPtr = NewLinksObj(&locator, framePtr);
    XvFreeLocator(&locator);
    return linksPtr;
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
    if (FindInTable(knownPtr, framePtr->nsPtr) == NULL) {
        PutInTable(knownPtr, framePtr->nsPtr, NewLinksObj(locatorPtr, framePtr));
    }
    return FindInTable(knownPtr, framePtr->nsPtr);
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

Tcl_Obj *
XvDescribeFrames(Interp *iPtr, Elements *elementsPtr)
{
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

    XvInitLocator(&locator, iPtr, elementsPtr);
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

    Tcl_Obj *listPtr = Tcl_NewListObj(count, frames);

    ckfree(frames);
    return listPtr;
}
