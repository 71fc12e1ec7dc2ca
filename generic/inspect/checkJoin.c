/*
 * reparsed: a value that was meant as one argument is read as code, or as another
 * number of words. That it was meant so is known only where the command takes data,
 * and has a place for each value: as one word each they would make a proper call.
 */

#include "inspect/checkJoin.h"

#include "core/builtins.h"
#include "inspect/place.h"

#define ANY_NUMBER 1000000

/* How many arguments a command takes, and how many of them have a meaning of their own. */
typedef struct Arity {
    Tcl_Size least;
    Tcl_Size most;
    Tcl_Size named;
    bool reads; /* With one argument it reads a variable. */
} Arity;

static bool
FindArity(Interp *iPtr, CallFrame *framePtr, Tcl_Obj *namePtr, Arity *arityPtr)
{
    static const struct {
        const char *name;
        Arity arity;
    } dataCommands[] = {{"set", {1, 2, 2, true}},
                        {"incr", {1, 2, 2, false}},
                        {"puts", {1, 3, 3, false}},
                        {"error", {1, 3, 3, false}},
                        {"append", {1, ANY_NUMBER, 2, false}},
                        {"lappend", {1, ANY_NUMBER, 2, false}}};
    Tcl_Interp *interp = PublicInterp(iPtr);
    Command *cmdPtr = (Command *)Tcl_FindCommand(interp, Tcl_GetString(namePtr),
                                                 (Tcl_Namespace *)framePtr->nsPtr, 0);
    const Proc *procPtr = cmdPtr == NULL ? NULL : TclIsProc(cmdPtr);

    if (procPtr != NULL) {
        const CompiledLocal *localPtr = procPtr->firstLocalPtr;

        *arityPtr = (Arity){0, procPtr->numArgs, procPtr->numArgs, false};
        for (Tcl_Size i = 0; i < procPtr->numArgs; i++, localPtr = localPtr->nextPtr) {
            if ((localPtr->flags & VAR_IS_ARGS) != 0) {
                *arityPtr = (Arity){arityPtr->least, ANY_NUMBER, i, false};
            } else if (localPtr->defValuePtr == NULL) {
                arityPtr->least = i + 1;
            }
        }
        return true;
    }
    for (size_t i = 0;
         i < COUNT_OF(dataCommands) && cmdPtr != NULL && cmdPtr->nsPtr == iPtr->globalNsPtr; i++) {
        if (strcmp(Tcl_GetCommandName(interp, (Tcl_Command)cmdPtr), dataCommands[i].name) == 0) {
            *arityPtr = dataCommands[i].arity;
            return true;
        }
    }
    return false;
}

/* How the parser reads a value that follows a command's name. */
typedef struct Reading {
    Tcl_Size words;
    bool isCode;
    bool isBroken;
} Reading;

static Reading
Read(Tcl_Obj *piecePtr)
{
    Reading reading = {0, false, false};
    Tcl_Parse parse;

    if (IsCanonicalList(piecePtr)) {
        (void)Tcl_ListObjLength(NULL, piecePtr, &reading.words);
        return reading;
    }

    Tcl_Obj *textPtr = NewHeldString("x ");

    Tcl_AppendToObj(textPtr, Tcl_GetString(piecePtr) + strspn(Tcl_GetString(piecePtr), " \t\n\r"),
                    -1);

    const char *text = Tcl_GetString(textPtr);

    reading.isBroken = Tcl_ParseCommand(NULL, text, textPtr->length, 0, &parse) != TCL_OK;
    if (!reading.isBroken) {
        const char *rest = text + parse.commandSize;

        reading.words = parse.numWords - 1;
        reading.isCode = rest[strspn(rest, " \t\n\r;")] != '\0';
        for (Tcl_Size i = 0; i < parse.numTokens; i++) {
            reading.isCode =
                reading.isCode
                || (parse.tokenPtr[i].type & (TCL_TOKEN_VARIABLE | TCL_TOKEN_COMMAND)) != 0;
        }
        Tcl_FreeParse(&parse);
    }
    Tcl_DecrRefCount(textPtr);
    return reading;
}

static bool
MayBeMisread(Tcl_Obj *piecePtr)
{
    return !IsCanonicalList(piecePtr) && piecePtr->bytes != NULL
           && (piecePtr->length == 0 || strpbrk(piecePtr->bytes, " \t\n$[;{\"") != NULL);
}

/* What the call's words come to. */
typedef struct Survey {
    const Proc *procPtr; /* That makes the call, or NULL. */
    Tcl_Size meant;      /* Arguments, if each value were one. */
    Tcl_Size actual;     /* Arguments as they are read. */
    Tcl_Size culprit;    /* The first value that is misread, or 0. */
    Reading reading;     /* Of that one. */
    bool isClear;
    Tcl_Obj *wordsPtr; /* For each word, its source, whether it is a value, and whether it is one
                          word. */
} Survey;

static bool
IsNamedParameter(const Proc *procPtr, const Tcl_Token *namePtr)
{
    const CompiledLocal *localPtr = procPtr == NULL ? NULL : procPtr->firstLocalPtr;

    for (; localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr) {
        if (localPtr->nameLength == namePtr->size
            && memcmp(localPtr->name, namePtr->start, (size_t)namePtr->size) == 0) {
            return (localPtr->flags & VAR_IS_ARGS) == 0;
        }
    }
    return false;
}

/* One variable and nothing else, and no list of words. An empty list has no type to tell by. */
static bool
IsValue(const Survey *surveyPtr, const Tcl_Token *wordPtr, Tcl_Obj *piecePtr)
{
    return wordPtr->type == TCL_TOKEN_WORD && wordPtr[1].type == TCL_TOKEN_VARIABLE
           && wordPtr[1].numComponents + 1 == wordPtr->numComponents && !IsCanonicalList(piecePtr)
           && (wordPtr[2].size != 4 || strncmp(wordPtr[2].start, "args", 4) != 0)
           && (Tcl_GetString(piecePtr)[0] != '\0'
               || IsNamedParameter(surveyPtr->procPtr, &wordPtr[2]));
}

static void
SurveyWord(Survey *surveyPtr, const Arity *arityPtr, const Tcl_Token *wordPtr, Tcl_Obj *piecePtr,
           Tcl_Size index, bool isName)
{
    const Reading reading = Read(piecePtr);
    const bool isValue = !isName && IsValue(surveyPtr, wordPtr, piecePtr);

    surveyPtr->meant += isValue ? 1 : reading.words;
    surveyPtr->actual += reading.words;
    if (!isValue && (reading.isBroken || reading.isCode)) {
        surveyPtr->isClear = false;
    }
    if (isValue && surveyPtr->culprit == 0 && surveyPtr->meant <= arityPtr->named
        && (reading.isCode || reading.isBroken || reading.words != 1)) {
        surveyPtr->culprit = index;
        surveyPtr->reading = reading;
    }

    Tcl_Obj *const facts[] = {
        XvNewExcerpt(wordPtr->start, wordPtr->size, LONGEST_EXCERPT), Tcl_NewWideIntObj(isValue),
        Tcl_NewWideIntObj(isValue || (reading.words == 1 && !IsCanonicalList(piecePtr)))};

    (void)Tcl_ListObjAppendElement(NULL, surveyPtr->wordsPtr,
                                   Tcl_NewListObj(COUNT_OF(facts), facts));
}

/* data: the Checker, and the finding's key and details. */
static int
ReportIfFailed(void *data[], Tcl_Interp *interp, int result)
{
    const Finding finding = {data[1], data[2]};

    (void)interp;
    if (result == TCL_ERROR) {
        XvReport(data[0], &finding);
    }
    XvFreeFinding(&finding);
    return result;
}

static void
Judge(Checker *checkerPtr, const Survey *surveyPtr, const Arity *arityPtr, Tcl_Obj *valuePtr)
{
    const bool mayFail = surveyPtr->reading.isBroken || surveyPtr->actual < arityPtr->least
                         || surveyPtr->actual > arityPtr->most
                         || (arityPtr->reads && surveyPtr->actual == 1);

    if (surveyPtr->meant < arityPtr->least || surveyPtr->meant > arityPtr->most
        || !(surveyPtr->reading.isCode || mayFail)) {
        return;
    }

    const Finding finding =
        XvSuspect(checkerPtr, surveyPtr->reading.isCode ? "value-is-code" : "value-is-split", NULL);

    XvAddText(&finding, "value", valuePtr);
    XvAddDetail(&finding, "words", surveyPtr->wordsPtr);
    XvAddBacktrace(checkerPtr, &finding);
    if (surveyPtr->reading.isCode) {
        XvReport(checkerPtr, &finding);
        XvFreeFinding(&finding);
    } else {
        Tcl_NRAddCallback(PublicInterp(checkerPtr->iPtr), ReportIfFailed, checkerPtr,
                          finding.keyPtr, finding.detailsPtr, NULL);
    }
}

/* The first word of the first piece, held; NULL if that is no list. */
static Tcl_Obj *
NewCommandName(Tcl_Obj *piecePtr)
{
    Tcl_Obj *copyPtr = NewHeldString(Tcl_GetString(piecePtr));
    Tcl_Obj *elementPtr = NULL, *namePtr = NULL;

    (void)Tcl_ListObjIndex(NULL, copyPtr, 0, &elementPtr);
    AssignObj(&namePtr, elementPtr);
    Tcl_DecrRefCount(copyPtr);
    return namePtr;
}

/* `objv` is the whole command, whose pieces start at `first`. */
void
XvCheckJoin(Checker *checkerPtr, CallFrame *framePtr, Tcl_Size objc, Tcl_Obj *const objv[],
            Tcl_Size first)
{
    Tcl_Size suspect = first + 1;

    while (suspect < objc && !MayBeMisread(objv[suspect])) {
        suspect++;
    }

    Tcl_Obj *namePtr = suspect < objc ? NewCommandName(objv[first]) : NULL;
    Arity arity;
    Tcl_Parse parse;
    const bool takesData =
        namePtr != NULL && FindArity(checkerPtr->iPtr, framePtr, namePtr, &arity);

    AssignObj(&namePtr, NULL);
    if (!takesData) {
        return;
    }

    const Place place = XvReadPlace(checkerPtr->iPtr, checkerPtr->iPtr->cmdFramePtr);

    if (!XvParsePlace(&place, &parse)) {
        return;
    }

    Survey survey = {.procPtr = checkerPtr->iPtr->varFramePtr->procPtr,
                     .meant = -1,
                     .actual = -1,
                     .isClear = parse.numWords == objc,
                     .wordsPtr = NewHeldString("")};
    const Tcl_Token *wordPtr = parse.tokenPtr;

    for (Tcl_Size i = 0; i < objc && survey.isClear; i++, wordPtr = NextWord(wordPtr)) {
        survey.isClear = wordPtr->type != TCL_TOKEN_EXPAND_WORD;
        if (i >= first) {
            SurveyWord(&survey, &arity, wordPtr, objv[i], i, i == first);
        }
    }
    if (survey.isClear && survey.culprit != 0) {
        Judge(checkerPtr, &survey, &arity, objv[survey.culprit]);
    }
    Tcl_FreeParse(&parse);
    Tcl_DecrRefCount(survey.wordsPtr);
}
