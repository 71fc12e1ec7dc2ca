/*
 * The core knows the file of a procedure's body, but not that of a script that was
 * passed around as a value. Such a script is the very object that some outer
 * command has as a literal word, and so it is placed by finding that word.
 */

#include "inspect/backtrace.h"

#include "core/builtins.h"
#include "core/compiler.h"
#include "eval/call.h"

/* The words that a script has been found to be. */
typedef struct Origin {
    size_t count; /* Of different places. */
    Tcl_Obj *filePtr;
    Tcl_Size line;
} Origin;

static const Tcl_Obj *
LambdaBodyOf(const Place *placePtr)
{
    const CallFrame *framePtr = placePtr->framePtr->framePtr;

    return framePtr != NULL && (framePtr->isProcCallFrame & FRAME_IS_LAMBDA) != 0
                   && placePtr->codePtr != NULL && placePtr->codePtr->procPtr == framePtr->procPtr
               ? framePtr->procPtr->bodyPtr
               : NULL;
}

/* The lines before a lambda's body; negative if its text does not tell. */
static Tcl_Size
LinesBeforeBody(Interp *iPtr, Tcl_Obj *lambdaPtr)
{
    const char *const end = lambdaPtr->bytes + lambdaPtr->length;
    const char *element, *next;
    Tcl_Size size, lines = 0;
    int isLiteral;

    if (TclFindElement(NULL, lambdaPtr->bytes, lambdaPtr->length, &element, &next, &size,
                       &isLiteral)
            != TCL_OK
        || TclFindElement(NULL, next, (Tcl_Size)(end - next), &element, &next, &size, &isLiteral)
               != TCL_OK
        || !isLiteral || XvHasHiddenLines(iPtr, lambdaPtr)) {
        return -1;
    }
    for (const char *at = lambdaPtr->bytes; at < element; at++) {
        lines += *at == '\n';
    }
    return lines;
}

static const Tcl_Obj *
ScriptOfCall(const Call *callPtr)
{
    return callPtr->pieces.count == 1 ? callPtr->pieces.objects[0] : NULL;
}

/* Whether a value is the script that a command is in, or the lambda whose body that is. */
static bool
IsScriptOf(const Tcl_Obj *valuePtr, const Place *placePtr)
{
    const Call *callPtr = CallOfFrame(placePtr->framePtr);
    const ByteCode *codePtr = placePtr->codePtr;

    if (codePtr == NULL || valuePtr->bytes == NULL) {
        return callPtr != NULL && ScriptOfCall(callPtr) == valuePtr;
    }
    if (LambdaBodyOf(placePtr) != NULL) {
        return valuePtr == placePtr->framePtr->framePtr->objv[1];
    }

    /* Cached code has a copy of its text. */
    return valuePtr->bytes == codePtr->source
           || (valuePtr->typePtr == xvBuiltins.byteCodeType && ByteCodeOf(valuePtr) == codePtr);
}

static void
NoteWord(Origin *originPtr, const Place *outerPtr, Tcl_Size coreLine, Tcl_Obj *valuePtr,
         const Place *placePtr)
{
    const Tcl_Size offset = LambdaBodyOf(placePtr) == NULL
                                ? 0
                                : LinesBeforeBody(*placePtr->codePtr->interpHandle, valuePtr);
    const Tcl_Size line = coreLine + outerPtr->shift + offset;
    Tcl_Obj *filePtr = offset < 0 ? NULL : outerPtr->filePtr;

    if (originPtr->count == 0 || filePtr == NULL || originPtr->filePtr == NULL
        || line != originPtr->line
        || strcmp(Tcl_GetString(filePtr), Tcl_GetString(originPtr->filePtr)) != 0) {
        *originPtr = (Origin){originPtr->count + 1, filePtr, line};
    }
}

/* The compiler keeps no map from words to literals, so the words with the literal's text count. */
static void
SearchCompiledWords(Origin *originPtr, const Place *outerPtr, Tcl_Obj *literalPtr,
                    const Place *placePtr)
{
    Tcl_Parse parse;

    if (!XvParsePlace(outerPtr, &parse)) {
        return;
    }

    const Tcl_Token *wordPtr = parse.tokenPtr;

    for (Tcl_Size i = 0; i < parse.numWords && parse.numWords == outerPtr->wordCount; i++) {
        Tcl_Obj *textPtr = i == 0 ? NULL : XvConstantWord(wordPtr);

        if (textPtr != NULL && strcmp(Tcl_GetString(textPtr), literalPtr->bytes) == 0) {
            NoteWord(originPtr, outerPtr, outerPtr->wordLines[i], literalPtr, placePtr);
        }
        AssignObj(&textPtr, NULL);
        wordPtr = NextWord(wordPtr);
    }
    Tcl_FreeParse(&parse);
}

static void
SearchWords(Interp *iPtr, Origin *originPtr, const Place *outerPtr, const Place *placePtr)
{
    const Call *callPtr = CallOfFrame(outerPtr->framePtr);
    Tcl_HashSearch search;

    if (outerPtr->codePtr != NULL) {
        for (Tcl_Size i = 0; i < outerPtr->codePtr->numLitObjects; i++) {
            if (IsScriptOf(outerPtr->codePtr->objArrayPtr[i], placePtr)) {
                SearchCompiledWords(originPtr, outerPtr, outerPtr->codePtr->objArrayPtr[i],
                                    placePtr);
            }
        }
    } else if (callPtr != NULL) {
        /* All the words of a call start on its first line. */
        for (Tcl_Size i = 1; i < callPtr->frame.nline && ScriptOfCall(callPtr) != NULL; i++) {
            if (IsScriptOf(callPtr->words[i], placePtr)) {
                NoteWord(originPtr, outerPtr, 1, callPtr->words[i], placePtr);
            }
        }
    } else {
        for (Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(iPtr->lineLAPtr, &search);
             entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
            const CFWord *wordPtr = Tcl_GetHashValue(entryPtr);
            Tcl_Obj *valuePtr = (Tcl_Obj *)Tcl_GetHashKey(iPtr->lineLAPtr, entryPtr);

            if (wordPtr->framePtr == outerPtr->framePtr && IsScriptOf(valuePtr, placePtr)) {
                NoteWord(originPtr, outerPtr, outerPtr->wordLines[wordPtr->word], valuePtr,
                         placePtr);
            }
        }
    }
}

/* Whether the command is in a script that may have been a word. */
static bool
MayBeInWord(const Place *placePtr)
{
    return placePtr->codePtr == NULL
               ? CallOfFrame(placePtr->framePtr) != NULL
               : placePtr->codePtr->procPtr == NULL
                     || (LambdaBodyOf(placePtr) != NULL && placePtr->filePtr == NULL);
}

/* Places a command by those outside it. A word of the nearest one settles it; others must agree. */
static void
Locate(Interp *iPtr, Place places[], size_t index)
{
    Place *placePtr = &places[index];
    Origin origin = {0};

    for (size_t i = index; i > 0 && MayBeInWord(placePtr); i--) {
        SearchWords(iPtr, &origin, &places[i - 1], placePtr);
        if (origin.count > (i == index ? 0U : 1U)) {
            break;
        }
    }
    if (origin.count == 1 && origin.filePtr != NULL) {
        placePtr->filePtr = origin.filePtr;
        placePtr->shift = origin.line - placePtr->firstLine;
        placePtr->line += placePtr->shift;
    }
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

/* Outermost first, for the caller to free. */
static Place *
NewPlaces(Interp *iPtr, size_t *countPtr)
{
    Tcl_DString frames;

    Tcl_DStringInit(&frames);
    ListFrames(iPtr, &frames);

    const size_t count = (size_t)Tcl_DStringLength(&frames) / sizeof(void *);
    Place *places = (Place *)ckalloc((count + 1) * sizeof(Place));

    for (size_t i = 0; i < count; i++) {
        const CmdFrame *framePtr;

        memcpy(&framePtr, Tcl_DStringValue(&frames) + (count - 1 - i) * sizeof(void *),
               sizeof(void *));
        places[i] = XvReadPlace(iPtr, framePtr);
        Locate(iPtr, places, i);
    }
    Tcl_DStringFree(&frames);
    *countPtr = count;
    return places;
}

/* A list of the innermost `mostCommands`, outermost first. */
Tcl_Obj *
XvNewBacktrace(Interp *iPtr, size_t mostCommands, Tcl_Size mostBytes)
{
    Tcl_Obj *listPtr = Tcl_NewListObj(0, NULL);
    size_t count;
    Place *places = NewPlaces(iPtr, &count);

    for (size_t i = count > mostCommands ? count - mostCommands : 0; i < count; i++) {
        (void)Tcl_ListObjAppendElement(NULL, listPtr, XvDescribePlace(&places[i], mostBytes));
    }
    ckfree(places);
    return listPtr;
}

/* Only while a command is running. */
Place
XvInnermostPlace(Interp *iPtr)
{
    Place place = XvReadPlace(iPtr, iPtr->cmdFramePtr);

    if (MayBeInWord(&place)) {
        size_t count;
        Place *places = NewPlaces(iPtr, &count);

        place = places[count - 1];
        ckfree(places);
    }
    return place;
}
