/* A snapshot as a list of dicts, for [xupvar::backtrace] and for the tools. */

#include "inspect/backtrace.h"

#include "inspect/fields.h"
#include "inspect/proofread.h"

#define LONGEST_BODY 20000
#define LONGEST_USUAL_EVENT 400
#define LONGEST_MESSAGE 2000

static Tcl_Obj *
NewSpanObj(const Snapshot *snapshotPtr, Span span)
{
    return Tcl_NewStringObj(TextOfSpan(snapshotPtr, span), span.length);
}

static Tcl_Obj *
NewCommandObj(const Snapshot *snapshotPtr, const Step *stepPtr, Tcl_Size mostBytes)
{
    const char *text = CommandOfStep(snapshotPtr, stepPtr);

    if (stepPtr->setting != IN_WORDS) {
        return XvNewExcerpt(text, stepPtr->command.length, mostBytes);
    }

    Tcl_DString list;

    Tcl_DStringInit(&list);
    for (const char *word = text; word < text + stepPtr->command.length; word += strlen(word) + 1) {
        Tcl_DStringAppendElement(&list, word);
    }

    Tcl_Obj *commandPtr =
        XvNewExcerpt(Tcl_DStringValue(&list), Tcl_DStringLength(&list), mostBytes);

    Tcl_DStringFree(&list);
    return commandPtr;
}

static Tcl_Obj *
NewStepObj(const Snapshot *snapshotPtr, const Step *stepPtr, Position position, Tcl_Size mostBytes)
{
    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("file", -1),
        position.filePtr != NULL ? position.filePtr : Tcl_NewObj(),
        Tcl_NewStringObj("line", -1),
        Tcl_NewWideIntObj(position.line),
        Tcl_NewStringObj("command", -1),
        NewCommandObj(snapshotPtr, stepPtr, mostBytes),
        Tcl_NewStringObj("procedure", -1),
        NewSpanObj(snapshotPtr, stepPtr->procedure),
        Tcl_NewStringObj("level", -1),
        Tcl_NewWideIntObj(stepPtr->level),
    };

    return Tcl_NewListObj(COUNT_OF(fields), fields);
}

static Position *
NewPositions(Interp *iPtr, const Snapshot *snapshotPtr, bool readsFiles)
{
    Position *positions = XvNewPositions(snapshotPtr);

    XvProofread(iPtr, snapshotPtr, positions, readsFiles);
    return positions;
}

/* As [xupvar::backtrace] returns it. */
Tcl_Obj *
XvNewBacktrace(Interp *iPtr, const Snapshot *snapshotPtr, bool readsFiles)
{
    Tcl_Obj *listPtr = Tcl_NewListObj(0, NULL);
    Position *positions = NewPositions(iPtr, snapshotPtr, readsFiles);

    for (size_t i = 0; i < snapshotPtr->count; i++) {
        (void)Tcl_ListObjAppendElement(
            NULL, listPtr, NewStepObj(snapshotPtr, &snapshotPtr->steps[i], positions[i], -1));
    }
    ckfree(positions);
    return listPtr;
}

/* The tools search the program's files for such a body. Its two halves meet at the command. */
static Tcl_Obj *
NewHalves(const Snapshot *snapshotPtr, const Step *stepPtr)
{
    const Tcl_Size offset = stepPtr->command.start - stepPtr->script.start;
    const char *script = TextOfStep(snapshotPtr, stepPtr) + stepPtr->script.start;
    Tcl_Obj *const halves[] = {Tcl_NewStringObj(script, offset),
                               Tcl_NewStringObj(script + offset, stepPtr->script.length - offset)};

    return Tcl_NewListObj(2, halves);
}

/*
 * Any script may be an event's, as a procedure may be waiting for one. Passing them all on is slow,
 * so unless files are read too, this takes only a short one at the global level.
 */
static bool
MayBeOfEvent(const Step *stepPtr, bool readsFiles)
{
    return stepPtr->setting == IN_SCRIPT
           && (readsFiles
               || (stepPtr->level == 0 && stepPtr->script.length <= LONGEST_USUAL_EVENT));
}

/*
 * The innermost steps with their commands cut short, and more keys: "own", whether the command
 * stands in the body of its procedure; any "arguments"; and for a step without a file, the "body"
 * of a procedure or of an event's script, or else the file that the core has "claimed" for it.
 */
Tcl_Obj *
XvNewBriefBacktrace(Interp *iPtr, const Snapshot *snapshotPtr, size_t mostSteps, bool readsFiles)
{
    Tcl_Obj *listPtr = Tcl_NewListObj(0, NULL);
    Position *positions = NewPositions(iPtr, snapshotPtr, readsFiles);
    const size_t count = snapshotPtr->count;

    for (size_t i = count > mostSteps ? count - mostSteps : 0; i < count; i++) {
        const Step *stepPtr = &snapshotPtr->steps[i];
        Tcl_Obj *dictPtr = NewStepObj(snapshotPtr, stepPtr, positions[i], LONGEST_EXCERPT);

        AddNumber(dictPtr, "own", stepPtr->isInOwnBody);
        if (stepPtr->argumentsPtr != NULL) {
            AddField(dictPtr, "arguments", stepPtr->argumentsPtr);
        }
        if (positions[i].filePtr == NULL && stepPtr->setting == IN_FILE
            && stepPtr->filePtr != NULL) {
            AddField(dictPtr, "claimed", stepPtr->filePtr);
        } else if (positions[i].filePtr == NULL && stepPtr->script.length <= LONGEST_BODY
                   && (stepPtr->isInOwnBody || MayBeOfEvent(stepPtr, readsFiles))) {
            AddField(dictPtr, "body", NewHalves(snapshotPtr, stepPtr));
        }
        (void)Tcl_ListObjAppendElement(NULL, listPtr, dictPtr);
    }
    ckfree(positions);
    return listPtr;
}

/* A new dict of an error's message, its steps as above, and any note on its link. */
Tcl_Obj *
XvNewBriefTraceback(Interp *iPtr, const Traceback *tracebackPtr)
{
    const Tcl_Obj *messagePtr = tracebackPtr->messagePtr;
    Tcl_Obj *dictPtr = Tcl_NewObj();

    AddField(dictPtr, "message",
             XvNewExcerpt(messagePtr->bytes, messagePtr->length, LONGEST_MESSAGE));
    AddField(dictPtr, "steps",
             XvNewBriefBacktrace(iPtr, tracebackPtr->snapshotPtr, SIZE_MAX, true));
    AddField(dictPtr, "link", tracebackPtr->linkPtr != NULL ? tracebackPtr->linkPtr : Tcl_NewObj());
    return dictPtr;
}
