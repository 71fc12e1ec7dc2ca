/*
 * A copy of the running commands. It is taken for every error and read for few, so it only
 * copies text, and placing.c does the rest later. It holds no frame, code or value of the program.
 */

#include "inspect/snapshot.h"

#include "core/builtins.h"
#include "core/hiddenLines.h"

/* How much is copied of a command that is a list without text. */
#define MOST_WORDS 64
#define LONGEST_WORD 10000

static Span
AddText(Snapshot *snapshotPtr, const char *text, Tcl_Size length)
{
    const Span span = {Tcl_DStringLength(&snapshotPtr->text), length};

    Tcl_DStringAppend(&snapshotPtr->text, text, length);
    return span;
}

/* What has been added to the text since it had a length. */
static Span
SpanSince(const Snapshot *snapshotPtr, Tcl_Size start)
{
    return (Span){start, Tcl_DStringLength(&snapshotPtr->text) - start};
}

static void
AddWord(Snapshot *snapshotPtr, Tcl_Obj *wordPtr)
{
    Tcl_Obj *textPtr = IsPureNumber(wordPtr) ? Tcl_DuplicateObj(wordPtr) : wordPtr;
    const bool hasText = textPtr != wordPtr || wordPtr->bytes != NULL;
    const char *text = hasText ? Tcl_GetString(textPtr) : "";
    const bool isWhole = hasText && textPtr->length <= LONGEST_WORD;

    if (hasText) {
        (void)AddText(snapshotPtr, text,
                      isWhole ? textPtr->length
                              : (Tcl_Size)(Tcl_UtfPrev(text + LONGEST_WORD, text) - text));
    }
    (void)AddText(snapshotPtr, isWhole ? "" : "...", isWhole ? 1 : 4);
    if (textPtr != wordPtr) {
        Tcl_DecrRefCount(textPtr);
    }
}

/* Giving a value its text would show: SQLite, for one, binds by whether it has any. */
static Span
AddWords(Snapshot *snapshotPtr, Tcl_Obj *listPtr)
{
    const Tcl_Size start = Tcl_DStringLength(&snapshotPtr->text);
    Tcl_Obj **words = NULL;
    Tcl_Size count = 0;

    if (listPtr->typePtr == xvBuiltins.listType) {
        (void)Tcl_ListObjGetElements(NULL, listPtr, &count, &words);
    }
    for (Tcl_Size i = 0; i < count && i < MOST_WORDS; i++) {
        AddWord(snapshotPtr, words[i]);
    }
    if (count == 0 || count > MOST_WORDS) {
        (void)AddText(snapshotPtr, "...", 4);
    }
    return SpanSince(snapshotPtr, start);
}

static bool
IsLambda(const Place *placePtr)
{
    return placePtr->codePtr != NULL && placePtr->framePtr != NULL
           && (placePtr->framePtr->isProcCallFrame & FRAME_IS_LAMBDA)
           && placePtr->codePtr->procPtr == placePtr->framePtr->procPtr;
}

/* Code that starts on line 1 is a whole file, unless it is a word of a command on that line. */
static bool
IsWholeFile(const Snapshot *snapshotPtr, const Place *placePtr)
{
    bool isFile = placePtr->filePtr != NULL && placePtr->firstLine == 1 && !placePtr->isOutermost;

    for (size_t i = 0; isFile && i < snapshotPtr->count; i++) {
        isFile =
            snapshotPtr->steps[i].filePtr != placePtr->filePtr || snapshotPtr->steps[i].line != 1;
    }
    return isFile;
}

/* The snapshot has the commands outside this one. */
static Setting
SettingOf(const Snapshot *snapshotPtr, const Place *placePtr)
{
    const bool isUnderLambda = snapshotPtr->count > 0 && LastStep(snapshotPtr)->isUnderLambda;

    if (placePtr->codePtr == NULL) {
        return placePtr->isCall ? IN_SCRIPT : placePtr->filePtr != NULL ? IN_FILE : IN_UNKNOWN;
    }
    if (placePtr->length == 0) {
        return IN_UNKNOWN;
    }
    if (IsLambda(placePtr)) {
        return IN_SCRIPT;
    }

    /* The core does not count a lambda's continuation lines, nor for what the lambda defines. */
    if (placePtr->codePtr->procPtr != NULL) {
        return placePtr->filePtr == NULL || isUnderLambda ? IN_BODY : IN_FILE;
    }
    return IsWholeFile(snapshotPtr, placePtr) ? IN_FILE : IN_SCRIPT;
}

/* Whether a continuation line may lie within a literal word of a command, or before one. */
static bool
MayBeContinued(const Place *placePtr)
{
    for (Tcl_Size i = 0; i < placePtr->wordCount; i++) {
        if (placePtr->wordLines[i] > placePtr->line) {
            return true;
        }
    }
    return placePtr->length >= SHORTEST_LONG_TEXT
           || memchr(placePtr->command, '{', (size_t)placePtr->length) != NULL
           || memchr(placePtr->command, '"', (size_t)placePtr->length) != NULL;
}

static void
FreeOffsets(void *data)
{
    Tcl_DStringFree(data);
    ckfree(data);
}

/* Those of a long body are kept with its text. Others go into `sparePtr`. */
static const Tcl_DString *
HiddenLinesOf(const Proc *procPtr, Tcl_DString *sparePtr)
{
    const Tcl_Obj *bodyPtr = procPtr->bodyPtr;
    LongText *textPtr =
        bodyPtr->length < SHORTEST_LONG_TEXT
            ? NULL
            : XvLongText(procPtr->iPtr, bodyPtr->bytes, bodyPtr->length, bodyPtr->bytes, 0);

    if (textPtr == NULL) {
        XvListHiddenLines(procPtr->iPtr, procPtr->bodyPtr, sparePtr);
        return sparePtr;
    }
    if (textPtr->notes[NOTE_HIDDEN_LINES].data == NULL) {
        Tcl_DString *offsetsPtr = (Tcl_DString *)ckalloc(sizeof *offsetsPtr);

        Tcl_DStringInit(offsetsPtr);
        XvListHiddenLines(procPtr->iPtr, procPtr->bodyPtr, offsetsPtr);
        XvSetTextNote(textPtr, NOTE_HIDDEN_LINES, offsetsPtr, FreeOffsets);
    }
    return textPtr->notes[NOTE_HIDDEN_LINES].data;
}

/* A body's text has lost its continuation lines, which count for a script among these words. */
static Span
AddHiddenLines(Snapshot *snapshotPtr, const Place *placePtr)
{
    const Tcl_Size start = Tcl_DStringLength(&snapshotPtr->text);
    const Proc *procPtr = placePtr->codePtr == NULL ? NULL : placePtr->codePtr->procPtr;

    if (procPtr != NULL && placePtr->framePtr->procPtr == procPtr
        && procPtr->bodyPtr->bytes == placePtr->codePtr->source && MayBeContinued(placePtr)) {
        const Tcl_Size commandStart = (Tcl_Size)(placePtr->command - placePtr->codePtr->source);
        Tcl_DString spare;

        Tcl_DStringInit(&spare);

        const Tcl_DString *offsetsPtr = HiddenLinesOf(procPtr, &spare);

        for (Tcl_Size at = 0; at < Tcl_DStringLength(offsetsPtr); at += sizeof(Tcl_Size)) {
            Tcl_Size offset;

            memcpy(&offset, Tcl_DStringValue(offsetsPtr) + at, sizeof offset);
            offset -= commandStart;
            if (offset > 0 && offset < placePtr->length) {
                (void)AddText(snapshotPtr, (const char *)&offset, sizeof offset);
            }
        }
        Tcl_DStringFree(&spare);
    }
    return SpanSince(snapshotPtr, start);
}

static Step *
NewStep(Snapshot *snapshotPtr)
{
    if (snapshotPtr->count == snapshotPtr->room) {
        snapshotPtr->room *= 2;
        snapshotPtr->steps =
            (Step *)ckrealloc(snapshotPtr->steps, snapshotPtr->room * sizeof(Step));
    }
    return &snapshotPtr->steps[snapshotPtr->count++];
}

/* Gives a step its script, of which the command is a stretch. */
static void
SetText(Interp *iPtr, Snapshot *snapshotPtr, Step *stepPtr, const char *script,
        Tcl_Size scriptLength, const char *command, Tcl_Size length)
{
    if (scriptLength < SHORTEST_LONG_TEXT) {
        stepPtr->script = AddText(snapshotPtr, script, scriptLength);
    } else {
        XvAssignLongText(&stepPtr->longTextPtr,
                         XvLongText(iPtr, script, scriptLength, command, length));
        stepPtr->script = (Span){0, scriptLength};
    }
    stepPtr->command = (Span){stepPtr->script.start + (Tcl_Size)(command - script), length};
}

/* Adds a command inside the others. The step that it returns is good until the next is added. */
Step *
XvAddStep(Interp *iPtr, Snapshot *snapshotPtr, const Place *placePtr, bool mayMakeText)
{
    const Tcl_Size start = Tcl_DStringLength(&snapshotPtr->text);
    Tcl_Obj *listPtr = placePtr->listPtr;
    Step step = {.setting = SettingOf(snapshotPtr, placePtr),
                 .framePtr = placePtr->framePtr,
                 .line = placePtr->line,
                 .firstLine = placePtr->firstLine,
                 .isInOwnBody = placePtr->codePtr != NULL && placePtr->codePtr->procPtr != NULL,
                 .level = placePtr->framePtr == NULL ? 0 : placePtr->framePtr->level};

    step.isUnderLambda =
        IsLambda(placePtr) || (snapshotPtr->count > 0 && LastStep(snapshotPtr)->isUnderLambda);
    step.isOutermost = placePtr->isOutermost;
    AssignObj(&step.filePtr, placePtr->filePtr);
    XvAppendProcedureName(&snapshotPtr->text, placePtr->framePtr);
    step.procedure = SpanSince(snapshotPtr, start);
    if (listPtr != NULL && (mayMakeText || listPtr->bytes != NULL)) {
        const char *text = Tcl_GetString(listPtr);

        step.setting = IN_LIST;
        SetText(iPtr, snapshotPtr, &step, text, listPtr->length, text, listPtr->length);
    } else if (listPtr != NULL) {
        step.setting = IN_WORDS;
        step.command = AddWords(snapshotPtr, listPtr);
    } else if (placePtr->codePtr != NULL && step.setting != IN_FILE && step.setting != IN_UNKNOWN) {
        SetText(iPtr, snapshotPtr, &step, placePtr->codePtr->source, placePtr->codePtr->numSrcBytes,
                placePtr->command, placePtr->length);
    } else {
        SetText(iPtr, snapshotPtr, &step, placePtr->command, placePtr->length, placePtr->command,
                placePtr->length);
    }
    *NewStep(snapshotPtr) = step;
    return LastStep(snapshotPtr);
}

void
XvInsertStep(Interp *iPtr, Snapshot *snapshotPtr, size_t index, const Place *placePtr)
{
    const Step step = *XvAddStep(iPtr, snapshotPtr, placePtr, false);
    Step *steps = snapshotPtr->steps;

    memmove(&steps[index + 1], &steps[index], (snapshotPtr->count - 1 - index) * sizeof(Step));
    steps[index] = step;
}

void
XvDropLastStep(Snapshot *snapshotPtr)
{
    AssignObj(&LastStep(snapshotPtr)->filePtr, NULL);
    AssignObj(&LastStep(snapshotPtr)->argumentsPtr, NULL);
    XvAssignLongText(&LastStep(snapshotPtr)->longTextPtr, NULL);
    snapshotPtr->count--;
}

/* Lists the running commands, innermost first, through the callers of coroutines. */
static void
ListFrames(const Interp *iPtr, Tcl_DString *listPtr)
{
    const CmdFrame *framePtr = iPtr->cmdFramePtr;
    const CoroutineData *coroutinePtr = iPtr->execEnvPtr->corPtr;

    for (;;) {
        for (; framePtr != NULL; framePtr = framePtr->nextPtr) {
            Tcl_DStringAppend(listPtr, (const char *)&framePtr, sizeof(void *));
        }
        if (coroutinePtr == NULL || coroutinePtr->callerEEPtr == NULL) {
            return;
        }
        framePtr = coroutinePtr->caller.cmdFramePtr;
        coroutinePtr = coroutinePtr->callerEEPtr->corPtr;
    }
}

/* Without `mayMakeText` no value gets its text, and one that has none is shown as "...". */
Snapshot *
XvTakeSnapshot(Interp *iPtr, bool mayMakeText)
{
    Snapshot *snapshotPtr = (Snapshot *)ckalloc(sizeof *snapshotPtr);
    Tcl_DString frames;

    Tcl_DStringInit(&frames);
    ListFrames(iPtr, &frames);

    const size_t count = (size_t)Tcl_DStringLength(&frames) / sizeof(void *);

    *snapshotPtr =
        (Snapshot){.steps = (Step *)ckalloc((count + 2) * sizeof(Step)), .room = count + 2};
    Tcl_DStringInit(&snapshotPtr->text);
    for (size_t i = count; i > 0; i--) {
        const CmdFrame *framePtr;

        memcpy(&framePtr, Tcl_DStringValue(&frames) + (i - 1) * sizeof(void *), sizeof(void *));

        const Place place = XvReadPlace(iPtr, framePtr);
        Step *stepPtr = XvAddStep(iPtr, snapshotPtr, &place, mayMakeText);

        if (stepPtr->filePtr != NULL && stepPtr->setting != IN_SCRIPT) {
            stepPtr->hidden = AddHiddenLines(snapshotPtr, &place);
        }
    }
    Tcl_DStringFree(&frames);
    return snapshotPtr;
}

/* Adds the commands of another interpreter, which the last command of this one has run. */
void
XvAppendSnapshot(Snapshot *snapshotPtr, const Snapshot *innerPtr)
{
    const Tcl_Size shift =
        AddText(snapshotPtr, Tcl_DStringValue(&innerPtr->text), Tcl_DStringLength(&innerPtr->text))
            .start;

    for (size_t i = 0; i < innerPtr->count; i++) {
        Step *stepPtr = NewStep(snapshotPtr);

        *stepPtr = innerPtr->steps[i];
        stepPtr->command.start += stepPtr->longTextPtr == NULL ? shift : 0;
        stepPtr->script.start += stepPtr->longTextPtr == NULL ? shift : 0;
        stepPtr->hidden.start += shift;
        stepPtr->procedure.start += shift;
        stepPtr->filePtr = stepPtr->argumentsPtr = NULL;
        stepPtr->longTextPtr = NULL;
        XvAssignLongText(&stepPtr->longTextPtr, innerPtr->steps[i].longTextPtr);
        AssignObj(&stepPtr->filePtr, innerPtr->steps[i].filePtr);
        AssignObj(&stepPtr->argumentsPtr, innerPtr->steps[i].argumentsPtr);
    }
}

void
XvFreeSnapshot(Snapshot *snapshotPtr)
{
    while (snapshotPtr->count > 0) {
        XvDropLastStep(snapshotPtr);
    }
    Tcl_DStringFree(&snapshotPtr->text);
    ckfree(snapshotPtr->steps);
    ckfree(snapshotPtr);
}
