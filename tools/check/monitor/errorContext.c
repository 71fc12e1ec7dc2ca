/*
 * Describes the frames where an error arises, while they are alive: where a missing variable or
 * command was looked for, where there is one, and where its name was written.
 * tools/check/rules/errors.tcl lists the keys.
 */

#include "check/monitor/errorContext.h"

#include "check/monitor/joinedValues.h"
#include "check/monitor/origin.h"
#include "check/monitor/scripts.h"
#include "inspect/locate.h"
#include "link/lookup.h"

/* Enough to tell one namespace that has a name from several. */
#define MOST_NAMESAKES 8

/* Returns "" if the error code and message show no problem of scope. */
static const char *
ProblemOf(const Monitor *monitorPtr, const VarError *variablePtr)
{
    static const struct {
        const char *second, *third, *problem;
    } codes[] = {{"LOOKUP", "COMMAND", "command"}, {"LOOKUP", "OBJECT", "command"},
                 {"LOOKUP", "CLASS", "command"},   {"LOOKUP", "LEVEL", "level"},
                 {"VALUE", "LEVEL", "level"},      {"LOOKUP", "STACK_LEVEL", "level"},
                 {"WRONGARGS", "", "words"}};
    const Interp *iPtr = monitorPtr->iPtr;

    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        if (IsText(XvWordOfErrorCode(iPtr, 1), codes[i].second)
            && IsText(XvWordOfErrorCode(iPtr, 2), codes[i].third)) {
            return codes[i].problem;
        }
    }
    if (IsText(XvWordOfErrorCode(iPtr, 2), "UNEXPECTED")
        && monitorPtr->breakTime == (Tcl_WideInt)iPtr->cmdCount) {
        return "exit";
    }
    return variablePtr->problem;
}

/* A link to a link goes where that one does, so the outermost has chosen the frame. */
static Reach
FirstLinkOf(Monitor *monitorPtr, const VarError *variablePtr)
{
    Reach link = {monitorPtr, variablePtr->linkSitePtr, NULL, monitorPtr->iPtr->varFramePtr,
                  variablePtr->targetFramePtr};

    for (CallFrame *framePtr = link.helperPtr->callerVarPtr;
         framePtr != NULL && framePtr->level >= link.targetPtr->level;
         framePtr = framePtr->callerVarPtr) {
        for (Tcl_Size i = 0; i < framePtr->numCompiledLocals; i++) {
            Var *varPtr = &framePtr->compiledLocals[i];

            if (TclIsVarLink(varPtr) && EndOfLinks(varPtr) == EndOfLinks(variablePtr->linkPtr)) {
                link.sitePtr = XvSiteOfLink(monitorPtr->sitesPtr, varPtr, framePtr);
                link.helperPtr = framePtr;
            }
        }
    }
    return link;
}

/* A trace is told the name by which its variable was reached, as its third word from the end. */
static void
AddTracedLink(Tcl_Obj *contextPtr, Monitor *monitorPtr)
{
    for (const CallFrame *framePtr = monitorPtr->iPtr->framePtr; framePtr != NULL;
         framePtr = framePtr->callerPtr) {
        const Text name = TextOfObj(framePtr->objc > 3 && FrameHasLocals(framePtr)
                                        ? framePtr->objv[framePtr->objc - 3]
                                        : NULL);
        const Var *varPtr = name.length == 0 ? NULL : XvOwnVar(framePtr->callerVarPtr, name);

        if (varPtr != NULL && TclIsVarLink(varPtr) && TclIsVarTraceActive(varPtr->value.linkPtr)) {
            AddText(contextPtr, "tracedName", name);
            AddField(contextPtr, "trace", XvNewFrameName(framePtr));
            AddSite(contextPtr, "tracedSite",
                    XvSiteOfLink(monitorPtr->sitesPtr, varPtr, framePtr->callerVarPtr));
            return;
        }
    }
}

static bool
Has(const CallFrame *framePtr, Text name, bool isCommand)
{
    return isCommand ? XvCommandIn(framePtr, name) != NULL : XvPeekVar(framePtr, name) != NULL;
}

/* The holder is the nearest other frame that has the name, even one that [uplevel] hides. */
static Tcl_Obj *
NewLookupFact(const Reach *reachPtr, Text name, bool isCommand)
{
    Interp *iPtr = reachPtr->monitorPtr->iPtr;
    const CallFrame *holderPtr = iPtr->framePtr;

    while (holderPtr != NULL
           && (holderPtr == reachPtr->targetPtr || !Has(holderPtr, name, isCommand))) {
        holderPtr = holderPtr->callerPtr;
    }

    const Origin origin = holderPtr != NULL && name.length > 0
                              ? XvFindOrigin(iPtr, isCommand ? name : BaseName(name))
                              : (Origin){NULL, 0};
    const bool isMeant = origin.framePtr != NULL && origin.framePtr != reachPtr->targetPtr
                         && Has(origin.framePtr, name, isCommand);
    Tcl_Obj *contextPtr = XvNewReachFact(reachPtr, isMeant ? origin.framePtr : NULL, name);
    Tcl_Obj *fullNamePtr = Tcl_NewObj();

    if (isCommand && Has(reachPtr->helperPtr, name, true)) {
        Tcl_GetCommandFullName(PublicInterp(iPtr),
                               (Tcl_Command)XvCommandIn(reachPtr->helperPtr, name), fullNamePtr);
    }
    AddField(contextPtr, "fullName", fullNamePtr);
    AddText(contextPtr, "name", name);
    AddSite(contextPtr, "site", reachPtr->sitePtr);
    XvAddFrame(contextPtr, "holder", holderPtr, name);
    XvAddFrame(contextPtr, "global", iPtr->rootFramePtr, name);
    AddNumber(contextPtr, "isWrittenThere", origin.framePtr == reachPtr->targetPtr);
    AddNumber(contextPtr, "callDepth", isMeant ? origin.callDepth : 0);
    AddNumber(contextPtr, "mayLackLink",
              !isCommand && reachPtr->helperPtr == reachPtr->targetPtr
                  && (holderPtr != NULL
                      || XvFindInTable(&reachPtr->targetPtr->nsPtr->varTable, name) != NULL));
    return contextPtr;
}

static Tcl_Obj *
NewProblemFact(Monitor *monitorPtr, const char *problem, const VarError *variablePtr)
{
    Interp *iPtr = monitorPtr->iPtr;
    const Uplevel *uplevelPtr = XvUplevelIn(iPtr, iPtr->framePtr);
    const bool isLinked = variablePtr->targetNamePtr != NULL;
    const bool isInUplevel =
        !isLinked && uplevelPtr != NULL && uplevelPtr->reach.targetPtr == iPtr->varFramePtr;
    const bool isCommand = strcmp(problem, "command") == 0;
    const Reach reach =
        isLinked ? FirstLinkOf(monitorPtr, variablePtr)
        : isInUplevel
            ? uplevelPtr->reach
            : (Reach){monitorPtr, strcmp(problem, "exit") == 0 ? monitorPtr->breakSitePtr : NULL,
                      NULL, iPtr->varFramePtr, iPtr->varFramePtr};
    const Tcl_Obj *namePtr = isLinked                          ? variablePtr->targetNamePtr
                             : strcmp(problem, "element") == 0 ? variablePtr->fullNamePtr
                                                               : variablePtr->namePtr;
    Tcl_Obj *contextPtr = NewLookupFact(
        &reach, isCommand ? XvWordOfErrorCode(iPtr, 3) : TextOfObj(namePtr), isCommand);

    AddString(contextPtr, "way", isLinked ? "link" : isInUplevel ? "uplevel" : "");
    AddText(contextPtr, "written", TextOfObj(variablePtr->fullNamePtr));
    if (iPtr->varFramePtr != reach.helperPtr || !FrameHasLocals(reach.helperPtr)) {
        XvAddFrame(contextPtr, "here", iPtr->varFramePtr, TextOfObj(variablePtr->namePtr));
    }
    AddTracedLink(contextPtr, monitorPtr);
    return contextPtr;
}

/* For the error that has just arisen: a new dict, or NULL if there is nothing to say. */
Tcl_Obj *
XvNewErrorContext(Monitor *monitorPtr, const VarError *variablePtr)
{
    const Interp *iPtr = monitorPtr->iPtr;
    const char *problem = ProblemOf(monitorPtr, variablePtr);
    const NRE_callback *callbackPtr = iPtr->execEnvPtr->callbackPtr;
    Tcl_Obj *changedPtr = Tcl_NewObj();

    for (const Uplevel *uplevelPtr; (uplevelPtr = XvNextUplevel(&callbackPtr)) != NULL;) {
        if (uplevelPtr->hasChangedData || monitorPtr->watch == WATCH_TRACEBACK) {
            XvTellChangedData(uplevelPtr, changedPtr);
        }
    }
    if (problem[0] == '\0' && LengthOf(changedPtr) == 0) {
        Tcl_DecrRefCount(changedPtr);
        return NULL;
    }

    Tcl_Obj *contextPtr = NewProblemFact(monitorPtr, problem, variablePtr);

    AddString(contextPtr, "problem", problem);
    AddField(contextPtr, "changed", changedPtr);
    return contextPtr;
}

/* Namespaces outlast an error, so they are only searched for one that is to be explained. */

static void
FindNamesakes(Tcl_Obj *listPtr, Namespace *nsPtr, const char *tail, bool isCommand)
{
    Var *varPtr = isCommand ? NULL : XvFindInTable(&nsPtr->varTable, TextOf(tail));
    Tcl_HashSearch search;

    if (isCommand ? FindInTable(&nsPtr->cmdTable, tail) != NULL
                  : varPtr != NULL && !TclIsVarUndefined(EndOfLinks(varPtr))) {
        (void)Tcl_ListObjAppendElement(NULL, listPtr, Tcl_NewStringObj(nsPtr->fullName, -1));
    }
    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&nsPtr->childTable, &search);
         entryPtr != NULL && LengthOf(listPtr) < MOST_NAMESAKES;
         entryPtr = Tcl_NextHashEntry(&search)) {
        FindNamesakes(listPtr, Tcl_GetHashValue(entryPtr), tail, isCommand);
    }
}

/*
 * Adds to a held context, once, the namespaces that have the name, and the variables of the one in
 * which it was looked for.
 */
void
XvAddNamesakes(const Interp *iPtr, Tcl_Obj **contextPtrPtr)
{
    Tcl_Obj *contextPtr = *contextPtrPtr;

    if (contextPtr == NULL || FieldOf(contextPtr, "namesakes") != NULL) {
        return;
    }

    const Text name = StringOf(FieldOf(contextPtr, "name"));
    const bool isCommand = IsText(StringOf(FieldOf(contextPtr, "problem")), "command");
    Tcl_Obj *spacePtr = FieldOf(FieldOf(contextPtr, "reached"), "namespace");
    Namespace *nsPtr =
        (Namespace *)Tcl_FindNamespace(iPtr->globalNsPtr->interp, Tcl_GetString(spacePtr), NULL, 0);
    Tcl_Obj *namesakesPtr = Tcl_NewObj(), *neighboursPtr = Tcl_NewObj();
    Tcl_DString tail;
    VarWalk walk;

    FindNamesakes(namesakesPtr, iPtr->globalNsPtr,
                  InitString(&tail, TailOfName(isCommand ? name : BaseName(name))), isCommand);
    Tcl_DStringFree(&tail);
    for (XvWalkFrame(&walk, &(CallFrame){.nsPtr = nsPtr != NULL ? nsPtr : iPtr->globalNsPtr});
         XvNextVar(&walk);) {
        if (!TclIsVarUndefined(walk.varPtr)) {
            (void)Tcl_ListObjAppendElement(NULL, neighboursPtr,
                                           NewTextObj(TextOfObj(walk.namePtr)));
        }
    }
    AssignObj(contextPtrPtr, Tcl_DuplicateObj(contextPtr));
    AddField(*contextPtrPtr, "namesakes", namesakesPtr);
    AddField(*contextPtrPtr, "neighbours", neighboursPtr);
}
