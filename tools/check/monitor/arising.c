/* Evidence: the command at which an error arises, and the text that it was working on. */

#include "check/monitor/arising.h"

#include "check/monitor/frames.h"
#include "core/builtins.h"

Arising
XvReadArising(Checker *checkerPtr, Traceback *tracebackPtr, const Place *failurePtr,
              const VarError *variablePtr)
{
    const Interp *iPtr = checkerPtr->iPtr;
    Arising arising = {.checkerPtr = checkerPtr,
                       .tracebackPtr = tracebackPtr,
                       .failurePtr = failurePtr,
                       .variablePtr = variablePtr,
                       .message = TextOfObj(iPtr->objResultPtr),
                       .uplevelPtr = XvUplevelIn(iPtr, iPtr->framePtr)};
    Tcl_Obj **words = NULL;
    Tcl_Size count = 0;

    if (arising.uplevelPtr != NULL && arising.uplevelPtr->targetPtr != iPtr->varFramePtr) {
        arising.uplevelPtr = NULL;
    }
    if (iPtr->errorCode != NULL && iPtr->errorCode->typePtr == xvBuiltins.listType) {
        (void)Tcl_ListObjGetElements(NULL, iPtr->errorCode, &count, &words);
    }
    for (size_t i = 0; i < COUNT_OF(arising.code); i++) {
        arising.code[i] = TextOfObj((Tcl_Size)i < count ? words[i] : NULL);
    }
    return arising;
}

/* Whether errorCode goes on from "TCL" with one of some words, and then with one of `third`. */
bool
XvHasCode(const Arising *arisingPtr, const char *second, const char *third)
{
    return XvIsOneOf(arisingPtr->code[0], "TCL") && XvIsOneOf(arisingPtr->code[1], second)
           && (third == NULL || XvIsOneOf(arisingPtr->code[2], third));
}

static Tcl_Size
WordsOfList(const Place *placePtr, Tcl_Obj ***wordsPtr)
{
    Tcl_Size count = 0;

    if (placePtr->listPtr != NULL && placePtr->listPtr->typePtr == xvBuiltins.listType) {
        (void)Tcl_ListObjGetElements(NULL, placePtr->listPtr, &count, wordsPtr);
    }
    return count;
}

/* The first word of the failing command, as it is written. */
Text
XvFailingName(const Arising *arisingPtr)
{
    Tcl_Obj **words;

    return WordsOfList(arisingPtr->failurePtr, &words) > 0
               ? TextOfObj(words[0])
               : XvFirstWord(TextOfPlace(arisingPtr->failurePtr));
}

/* The site of the failing command; for one that was built, that of the command that has run it. */
Site *
XvFailingSite(const Arising *arisingPtr)
{
    Checker *checkerPtr = arisingPtr->checkerPtr;
    Site *sitePtr = XvSiteOfLastStep(checkerPtr->sitesPtr, arisingPtr->tracebackPtr->snapshotPtr);
    bool isExact;

    return sitePtr != NULL
               ? sitePtr
               : XvSiteOf(checkerPtr->sitesPtr, checkerPtr->iPtr->cmdFramePtr, &isExact);
}

/* The command of a live procedure's own text that has led to the error; or NULL. */
Site *
XvSiteInBody(const Arising *arisingPtr, const CallFrame *framePtr)
{
    Interp *iPtr = arisingPtr->checkerPtr->iPtr;
    bool isExact;

    if (framePtr == iPtr->framePtr
        && Contains(BodyOfFrame(framePtr), TextOfPlace(arisingPtr->failurePtr))) {
        return XvFailingSite(arisingPtr);
    }
    return XvSiteOf(arisingPtr->checkerPtr->sitesPtr, XvCommandInBody(iPtr, framePtr), &isExact);
}

/* The value that a command such as "subst $text" or "expr $test" has substituted. */
static Text
ValueThatReads(const Arising *arisingPtr, Text name)
{
    const CallFrame *framePtr = arisingPtr->checkerPtr->iPtr->varFramePtr;
    Text found = TextOf("");
    Tcl_Parse parse;

    if (!XvParsePlace(arisingPtr->failurePtr, &parse)) {
        return found;
    }
    for (Tcl_Size i = 0; i < parse.numTokens && found.length == 0; i++) {
        const Tcl_Token *tokenPtr = &parse.tokenPtr[i];

        if (tokenPtr->type == TCL_TOKEN_VARIABLE) {
            const Text variable = tokenPtr->numComponents == 1
                                      ? TextOfToken(&tokenPtr[1])
                                      : (Text){tokenPtr->start + 1, tokenPtr->size - 1};
            const Text value = TextOfObj(XvPeekValue(framePtr, variable));

            found = XvFindName(value, name) != NULL ? value : found;
        }
    }
    Tcl_FreeParse(&parse);
    return found;
}

/*
 * The script, expression or template in which a variable is named that could not be read. It is
 * empty if that is not known, or is the body of the procedure itself.
 */
Text
XvTextThatReads(const Arising *arisingPtr, Text name)
{
    const Place *placePtr = arisingPtr->failurePtr;
    Tcl_Obj **words;

    for (Tcl_Size i = WordsOfList(placePtr, &words) - 1; i > 0; i--) {
        if (XvFindName(TextOfObj(words[i]), name) != NULL) {
            return TextOfObj(words[i]);
        }
    }
    if (XvFindName(TextOfPlace(placePtr), name) == NULL) {
        return ValueThatReads(arisingPtr, name);
    }
    return IsInBody(placePtr) ? TextOf("") : TextOfPlace(placePtr);
}
