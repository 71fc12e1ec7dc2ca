/* Evidence: what becomes of the data among the words of [uplevel] when the script is parsed. */

#include "check/monitor/misreading.h"

#include "check/monitor/frames.h"
#include "check/monitor/repair.h"
#include "core/builtins.h"
#include "inspect/backtrace.h"

/* The join would give the value its text anyway. */
static Reading
ReadText(Tcl_Obj *valuePtr)
{
    const char *value = Tcl_GetString(valuePtr);

    if (value[0] != '\0' && value[0] != '{' && value[0] != '"'
        && strpbrk(value, " \t\n\r\v\f$[;\\") == NULL) {
        return (Reading){.words = 1, .isNumber = XvIsNumber(TextOfObj(valuePtr))};
    }

    const Text trimmed = XvTrim(TextOfObj(valuePtr));
    Reading reading = {.isChanged = true};
    Tcl_DString text;
    Tcl_Parse parse;

    Tcl_DStringInit(&text);
    Tcl_DStringAppend(&text, "x ", 2);
    Tcl_DStringAppend(&text, trimmed.start, trimmed.length);
    reading.isBroken =
        Tcl_ParseCommand(NULL, Tcl_DStringValue(&text), Tcl_DStringLength(&text), 0, &parse)
        != TCL_OK;
    if (!reading.isBroken) {
        const char *rest = Tcl_DStringValue(&text) + parse.commandSize;

        reading.words = parse.numWords - 1;
        reading.isCode = reading.hasSecondCommand = rest[strspn(rest, " \t\n\r;")] != '\0';
        for (Tcl_Size i = 0; i < parse.numTokens; i++) {
            reading.isCode =
                reading.isCode
                || (parse.tokenPtr[i].type & (TCL_TOKEN_VARIABLE | TCL_TOKEN_COMMAND)) != 0;
        }
        Tcl_FreeParse(&parse);
    }
    Tcl_DStringFree(&text);
    return reading;
}

/* A list may be joined without ever getting its text, and so gets none here. */
Reading
XvReadValue(Tcl_Obj *valuePtr)
{
    Reading reading = {.words = 1, .isNumber = true};

    /* Empty literals are one value, whose type says nothing of this use. */
    if ((IsCanonicalList(valuePtr) || CoreIsAbstractList(valuePtr))
        && (valuePtr->bytes == NULL || valuePtr->length > 0)) {
        reading = (Reading){.isList = true, .isChanged = true};
        (void)Tcl_ListObjLength(NULL, valuePtr, &reading.words);
    } else if (!IsPureNumber(valuePtr)) {
        reading = ReadText(valuePtr);
    }
    return reading;
}

/* Where {*} starts the script, its first element is a prefix or a script. */
static void
SampleElements(const Datum *datumPtr, Words words, Tcl_Size count, Sample *samplePtr)
{
    samplePtr->valuePtr = NULL;
    samplePtr->reading = (Reading){.words = 1};
    for (Tcl_Size i = datumPtr->word; i < datumPtr->word + count && !samplePtr->reading.isChanged;
         i++) {
        samplePtr->valuePtr = words.objects[i];
        samplePtr->reading = XvReadValue(words.objects[i]);
        samplePtr->reading.isNumber = false;
        samplePtr->reading.isList = i == words.first && samplePtr->reading.isChanged;
    }
}

/* Reads the datum that `samplePtr` has the index of. False if its value cannot be known. */
bool
XvTakeSample(const Uplevel *uplevelPtr, Words words, Sample *samplePtr)
{
    const Notes *notesPtr = uplevelPtr->notesPtr;
    const Datum *datumPtr = &notesPtr->joining.data[samplePtr->index];
    const Tcl_Size extra = words.count - notesPtr->wordCount;
    Tcl_Size word = datumPtr->word;

    if (datumPtr->form == DATUM_EXPANDED) {
        SampleElements(datumPtr, words, extra + 1, samplePtr);
        return samplePtr->valuePtr != NULL;
    }
    for (size_t i = 0; i < samplePtr->index; i++) {
        word += notesPtr->joining.data[i].form == DATUM_EXPANDED ? extra : 0;
    }
    if (word >= words.count) {
        return false;
    }

    /* The variable may have changed since it was substituted. */
    samplePtr->valuePtr = datumPtr->form == DATUM_WORD
                              ? words.objects[word]
                              : XvPeekValue(uplevelPtr->helperPtr, datumPtr->variable);
    if (samplePtr->valuePtr == NULL
        || (datumPtr->form != DATUM_WORD
            && (datumPtr->variable.length == 0 || samplePtr->valuePtr->bytes == NULL
                || (samplePtr->valuePtr->length > 0
                    && !Contains(TextOfObj(words.objects[word]),
                                 TextOfObj(samplePtr->valuePtr)))))) {
        return false;
    }
    samplePtr->reading = XvReadValue(samplePtr->valuePtr);
    if (datumPtr->form == DATUM_QUOTED) {
        const char *value = samplePtr->valuePtr->bytes;

        samplePtr->reading = (Reading){.words = 1,
                                       .isChanged = strpbrk(value, "$[\\\"") != NULL,
                                       .isBroken = strchr(value, '"') != NULL,
                                       .isNumber = samplePtr->reading.isNumber};
    }
    return true;
}

/* A short copy of a value. Holding the value itself would have it copied where it is changed. */
static Tcl_Obj *
NewSampleText(Tcl_Obj *valuePtr, Reading reading)
{
    if (valuePtr->bytes == NULL) {
        return Tcl_NewStringObj(reading.words == 0 ? "" : "...", -1);
    }
    return XvNewExcerpt(valuePtr->bytes, valuePtr->length,
                        reading.isList ? LONGEST_EXCERPT : 10 * LONGEST_EXCERPT);
}

/* Keeps a misread value until the script is over. */
void
XvKeepSample(Uplevel *uplevelPtr, const Sample *samplePtr)
{
    Misreading *misreadingPtr = uplevelPtr->misreadingPtr;

    if (misreadingPtr == NULL) {
        misreadingPtr = uplevelPtr->misreadingPtr = (Misreading *)ckalloc(sizeof *misreadingPtr);
        misreadingPtr->surplus = 0;
        misreadingPtr->count = 0;
    }

    Sample *keptPtr = &misreadingPtr->samples[misreadingPtr->count++];

    *keptPtr = (Sample){samplePtr->index, NULL, samplePtr->reading};
    AssignObj(&keptPtr->valuePtr, NewSampleText(samplePtr->valuePtr, samplePtr->reading));
    misreadingPtr->surplus += samplePtr->reading.words - 1;
}

/* As XvSuspect. The sample's value may be NULL. */
Finding *
XvSuspectDatum(const Uplevel *uplevelPtr, const char *what, const Sample *samplePtr,
               Traceback *tracebackPtr)
{
    Finding *findingPtr =
        XvSuspect(uplevelPtr->checkerPtr,
                  (Charge){what, uplevelPtr->sitePtr, NULL, samplePtr->index}, tracebackPtr);

    if (findingPtr != NULL && findingPtr->factsPtr != NULL) {
        const Command *listPtr = XvCommandIn(uplevelPtr->helperPtr, TextOf("list"));

        XvAddFlag(findingPtr, "isListShadowed",
                  listPtr == NULL || listPtr->nsPtr->parentPtr != NULL);
        XvAddText(findingPtr, "value", TextOfObj(samplePtr->valuePtr));
        XvAddFact(findingPtr, "repairs",
                  XvNewRepairs(&uplevelPtr->notesPtr->joining, uplevelPtr->notesPtr->command));
    }
    return findingPtr;
}

void
XvAcquitDatum(const Uplevel *uplevelPtr, const char *what, const Sample *samplePtr)
{
    XvAcquit(uplevelPtr->checkerPtr, (Charge){what, uplevelPtr->sitePtr, NULL, samplePtr->index});
}

void
XvFreeMisreading(Misreading *misreadingPtr)
{
    for (size_t i = 0; i < misreadingPtr->count; i++) {
        Tcl_DecrRefCount(misreadingPtr->samples[i].valuePtr);
    }
    ckfree(misreadingPtr);
}
