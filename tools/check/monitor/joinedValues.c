/*
 * Notes what becomes of the data among the words of [uplevel] when the joined script is parsed.
 * model/template.c says which words are data. A datum is changed unless it comes out as one word
 * that is the value itself.
 */

#include "check/monitor/joinedValues.h"

#include "check/model/note.h"
#include "common/valueText.h"
#include "core/builtins.h"
#include "core/frame.h"

typedef struct SiteDatum {
    Tcl_Size word; /* Which word of the script it is in, before any {*} is expanded. */
    bool isWholeWord;
    bool isExpanded;
    bool isInQuotes;
    Text variable; /* In the site's notes; empty unless the datum is a variable's value. */
} SiteDatum;

/* What the text of one site says. The site's notes have a dict for each datum, for the rules. */
typedef struct Joining {
    bool hasLevel;
    Tcl_Size wordCount;
    Tcl_Size expandedWord; /* The one that has {*}; or `wordCount`. */
    size_t listEpoch;      /* The epoch at which the command "list" was last looked up. */
    size_t count;
    SiteDatum data[];
} Joining;

/* One datum in one call. */
typedef struct Sample {
    Tcl_Obj *valuePtr; /* NULL if it cannot be seen. Of an expanded word, one of its elements. */
    Tcl_Size word;
    Tcl_Size words; /* How many it is parsed into; -1 if it ends the command or leaves it open. */
    bool isChanged;
    bool isCode; /* It has a variable or a command substituted, or starts another command. */
    bool isList; /* The program has made it as one. */
} Sample;

/* The text of a site */

/* A plain $args is left out, as Tcl itself makes that a proper list of words. */
static void
AddDatum(Site *sitePtr, const Datum *datumPtr, Text command)
{
    const Hole *holePtr = datumPtr->holePtr;
    const Text variable = holePtr->word.form == WORD_VARIABLE ? holePtr->word.value : TextOf("");

    if (holePtr->word.isExpanded || !IsText(variable, "args")) {
        const size_t index = ((Joining *)sitePtr->notes)->count++;
        Tcl_Obj *describedPtr = XvNewDatumObj(datumPtr, command);
        Tcl_Obj *variablePtr = NewTextObj(variable);

        AddField(describedPtr, "variable", variablePtr);
        (void)Tcl_ListObjAppendElement(NULL, sitePtr->notesPtr, describedPtr);
        sitePtr->notes =
            ckrealloc(sitePtr->notes, sizeof(Joining) + (index + 1) * sizeof(SiteDatum));
        ((Joining *)sitePtr->notes)->data[index] =
            (SiteDatum){holePtr->wordIndex, holePtr->isWholeWord, holePtr->word.isExpanded,
                        datumPtr->isInQuotes, TextOfObj(variablePtr)};
    }
}

/* Finds no data if the command is an alias, or if {*} hides which value is which word. */
static void
ReadJoining(Site *sitePtr, const Tcl_Parse *parsePtr)
{
    Joining *joiningPtr = sitePtr->notes;
    ScriptWord *words = (ScriptWord *)ckalloc((size_t)parsePtr->numWords * sizeof *words);
    const Tcl_Token *tokenPtr = parsePtr->tokenPtr;
    const Tcl_Size first = 1 + joiningPtr->hasLevel;
    Text command = TextOfToken(tokenPtr);
    Tcl_Size expanded = 0;
    Template joined;

    joiningPtr->expandedWord = joiningPtr->wordCount = parsePtr->numWords - first;
    for (Tcl_Size i = 0; i < parsePtr->numWords; i++, tokenPtr = NextWord(tokenPtr)) {
        words[i] = XvReadWord(tokenPtr);
        command = TextBefore(command, EndOf(TextOfToken(tokenPtr)));
        expanded += words[i].isExpanded ? 1 + (i < 2) : 0;
        joiningPtr->expandedWord = words[i].isExpanded ? i - first : joiningPtr->expandedWord;
    }

    const Text name = TailOfName(words->source);

    if ((IsText(name, "uplevel") || IsText(name, "xuplevel")) && expanded <= 1) {
        XvInitTemplate(&joined, words + first, joiningPtr->wordCount, NULL, NULL);
        XvFindData(&joined);
        for (size_t i = 0; i < joined.dataCount; i++) {
            AddDatum(sitePtr, &joined.data[i], command);
        }
        XvFreeTemplate(&joined);
    }
    ckfree(words);
}

/* NULL for a command that was built, or whose script does not start where it first did. */
static Joining *
JoiningOf(const Uplevel *uplevelPtr)
{
    Site *sitePtr = uplevelPtr->isAtSite ? uplevelPtr->reach.sitePtr : NULL;
    const bool hasLevel = uplevelPtr->reach.levelPtr != NULL;

    if (sitePtr != NULL && sitePtr->notes == NULL) {
        const Place place = XvReadPlace(uplevelPtr->reach.monitorPtr->iPtr, uplevelPtr->commandPtr);
        Tcl_Parse parse;

        sitePtr->notes = ckalloc(sizeof(Joining));
        *(Joining *)sitePtr->notes = (Joining){.hasLevel = hasLevel, .listEpoch = SIZE_MAX};
        AssignObj(&sitePtr->notesPtr, Tcl_NewObj());
        if (XvParsePlace(&place, &parse)) {
            if (parse.numWords > 1 + hasLevel) {
                ReadJoining(sitePtr, &parse);
            }
            Tcl_FreeParse(&parse);
        }
    }
    return sitePtr != NULL && ((Joining *)sitePtr->notes)->hasLevel == hasLevel ? sitePtr->notes
                                                                                : NULL;
}

/* The values of one call */

static void
ParseValue(Sample *samplePtr, const char *value)
{
    Tcl_DString text;
    Tcl_Parse parse;

    (void)InitString(&text, TextOf("x "));
    Tcl_DStringAppend(&text, value, -1);
    samplePtr->words = -1;
    if (Tcl_ParseCommand(NULL, Tcl_DStringValue(&text), Tcl_DStringLength(&text), 0, &parse)
        == TCL_OK) {
        const char *rest = Tcl_DStringValue(&text) + parse.commandSize;

        samplePtr->isCode = rest[strspn(rest, " \t\n\r;")] != '\0';
        samplePtr->words = samplePtr->isCode ? -1 : parse.numWords - 1;
        for (Tcl_Size i = 0; i < parse.numTokens; i++) {
            samplePtr->isCode = samplePtr->isCode || IsSubstitution(&parse.tokenPtr[i]);
        }
        Tcl_FreeParse(&parse);
    }
    Tcl_DStringFree(&text);
}

/* Only a copy is converted to a string, so that the user's value keeps its type. */
static Sample
ReadValue(Tcl_Obj *valuePtr, Tcl_Size word, bool isInQuotes)
{
    Sample sample = {.valuePtr = valuePtr, .word = word, .words = 1};

    /* All empty literals are one shared value, so its type tells nothing here. */
    if (!isInQuotes && (IsCanonicalList(valuePtr) || CoreIsAbstractList(valuePtr))
        && (valuePtr->bytes == NULL || valuePtr->length > 0)) {
        sample.isList = sample.isChanged = true;
        sample.words = LengthOf(valuePtr);
    } else if (isInQuotes) {
        sample.isChanged = strpbrk(TextOfObj(valuePtr).start, "$[\\\"") != NULL;
    } else if (!IsPureNumber(valuePtr)) {
        Tcl_Obj *copyPtr = valuePtr->bytes == NULL ? Tcl_DuplicateObj(valuePtr) : NULL;
        const char *value = Tcl_GetString(copyPtr != NULL ? copyPtr : valuePtr);

        sample.isChanged =
            strchr("{\"", value[0]) != NULL || strpbrk(value, " \t\n\r\v\f$[;\\") != NULL;
        if (sample.isChanged) {
            ParseValue(&sample, value);
        }
        if (copyPtr != NULL) {
            Tcl_DecrRefCount(copyPtr);
        }
    }
    return sample;
}

/* A value inside a longer word is read from its variable, if the word still contains it. */
static Sample
TakeSample(const Uplevel *uplevelPtr, const Joining *joiningPtr, const SiteDatum *datumPtr)
{
    const Tcl_Size extra = uplevelPtr->count - joiningPtr->wordCount;
    const Tcl_Size word = datumPtr->word + (datumPtr->word > joiningPtr->expandedWord ? extra : 0);
    Sample sample = {.word = word, .words = 1};

    /* Where {*} starts the script, its first element is a prefix or a script. */
    for (Tcl_Size i = word + (word == 0);
         datumPtr->isExpanded && i <= word + extra && !sample.isChanged; i++) {
        sample = ReadValue(uplevelPtr->words[i], i, false);
        sample.isList = false;
    }
    if (datumPtr->isExpanded || word >= uplevelPtr->count) {
        return sample;
    }

    Tcl_Obj *valuePtr = datumPtr->isWholeWord ? uplevelPtr->words[word]
                        : datumPtr->variable.length == 0
                            ? NULL
                            : PeekValue(uplevelPtr->reach.helperPtr, datumPtr->variable);
    const Text whole = TextOfObj(uplevelPtr->words[word]), part = TextOfObj(valuePtr);
    const bool isSeen =
        datumPtr->isWholeWord
        || (valuePtr != NULL && valuePtr->bytes != NULL
            && (part.length == 0
                || FindText(whole.start, whole.length, part.start, part.length) != NULL));

    return isSeen ? ReadValue(valuePtr, word, datumPtr->isInQuotes) : sample;
}

/* Facts */

void
XvAddWords(Tcl_Obj *factPtr, const Uplevel *uplevelPtr)
{
    Tcl_Obj *wordsPtr = Tcl_NewObj();

    for (Tcl_Size i = 0; i < uplevelPtr->count; i++) {
        (void)Tcl_ListObjAppendElement(NULL, wordsPtr,
                                       XvNewValueText(uplevelPtr->words[i], LONGEST_SCRIPT));
    }
    AddField(factPtr, "words", wordsPtr);
}

static Tcl_Obj *
NewSampleObj(const Uplevel *uplevelPtr, size_t index, const Sample *samplePtr)
{
    Tcl_Obj *factPtr = Tcl_NewObj();

    AddNumber(factPtr, "index", (Tcl_WideInt)index);
    AddField(factPtr, "datum", ItemOf(uplevelPtr->reach.sitePtr->notesPtr, (Tcl_Size)index));
    if (samplePtr->isChanged) {
        AddField(factPtr, "value", XvNewValueText(samplePtr->valuePtr, LONGEST_SCRIPT));
        AddNumber(factPtr, "word", samplePtr->word);
        AddNumber(factPtr, "becomes", samplePtr->words);
        AddNumber(factPtr, "isCode", samplePtr->isCode);
        AddNumber(factPtr, "isList", samplePtr->isList);
        XvAddFrame(factPtr, "reached", uplevelPtr->reach.targetPtr, TextOfObj(samplePtr->valuePtr));
        XvAddWords(factPtr, uplevelPtr);
    }
    return factPtr;
}

/* Without a sample, the fact is only counted. */
static void
NoteSample(const Uplevel *uplevelPtr, const char *what, size_t index, const Sample *samplePtr)
{
    const FactKey key = {what, uplevelPtr->reach.sitePtr, index, 0};

    if (XvIsNewFact(uplevelPtr->reach.monitorPtr, key)) {
        XvLogFact(uplevelPtr->reach.monitorPtr, key,
                  samplePtr == NULL ? NULL : NewSampleObj(uplevelPtr, index, samplePtr));
    }
}

static bool
IsCoresList(const Command *cmdPtr)
{
    return cmdPtr != NULL && cmdPtr->compileProc != NULL && TclIsProc((Command *)cmdPtr) == NULL
           && cmdPtr->hPtr != NULL && strcmp(cmdPtr->hPtr->key.string, "list") == 0;
}

/* Advice uses [list], so note if the program has replaced it. That changes one of these epochs. */
static void
NoteListCommand(const Uplevel *uplevelPtr, Joining *joiningPtr)
{
    const CallFrame *helperPtr = uplevelPtr->reach.helperPtr;
    const size_t epoch = (size_t)uplevelPtr->reach.monitorPtr->iPtr->compileEpoch
                         + (size_t)helperPtr->nsPtr->resolverEpoch;

    if (epoch != joiningPtr->listEpoch && !IsCoresList(XvCommandIn(helperPtr, TextOf("list")))) {
        NoteSample(uplevelPtr,
                   IsCoresList(XvCommandIn(helperPtr, TextOf("::list"))) ? "list-hidden"
                                                                         : "list-replaced",
                   0, NULL);
    }
    joiningPtr->listEpoch = epoch;
}

static bool
IsNumber(const Tcl_Obj *valuePtr)
{
    const char *text =
        valuePtr->bytes == NULL ? "0" : valuePtr->bytes + (valuePtr->bytes[0] == '-');

    return IsDigit(text[0]) && text[strspn(text, "0123456789.")] == '\0';
}

/* As the script begins. Returns whether any datum is changed. */
bool
XvSampleData(const Uplevel *uplevelPtr)
{
    Joining *joiningPtr = JoiningOf(uplevelPtr);
    bool hasChanged = false;

    for (size_t i = 0; joiningPtr != NULL && i < joiningPtr->count; i++) {
        const SiteDatum *datumPtr = &joiningPtr->data[i];
        const Sample sample = TakeSample(uplevelPtr, joiningPtr, datumPtr);

        /* Dropping {*} is only safe for a canonical list: other text may hold substitutions. */
        const Tcl_Obj *sourcePtr = datumPtr->isExpanded
                                       ? PeekValue(uplevelPtr->reach.helperPtr, datumPtr->variable)
                                       : sample.valuePtr;

        if (sourcePtr == NULL
            || (datumPtr->isExpanded && !IsCanonicalList(sourcePtr)
                && TextOfObj(sourcePtr).length > 0)) {
            NoteSample(uplevelPtr, "unseen", i, &sample);
        } else if (!sample.isChanged && (datumPtr->isExpanded || !IsNumber(sourcePtr))) {
            NoteSample(uplevelPtr, "plain", i, &sample);
        }
        if (sample.isChanged) {
            NoteSample(uplevelPtr,
                       sample.isList   ? "list"
                       : sample.isCode ? "code"
                                       : "changed",
                       i, sample.isList ? NULL : &sample);
        }
        NoteListCommand(uplevelPtr, joiningPtr);
        hasChanged = hasChanged || sample.isChanged;
    }
    return hasChanged;
}

/* Adds the changed values to `listPtr`; or, if that is NULL, logs that their script has failed. */
void
XvTellChangedData(const Uplevel *uplevelPtr, Tcl_Obj *listPtr)
{
    const Joining *joiningPtr = JoiningOf(uplevelPtr);

    for (size_t i = 0; joiningPtr != NULL && i < joiningPtr->count; i++) {
        const Sample sample = TakeSample(uplevelPtr, joiningPtr, &joiningPtr->data[i]);

        if (sample.isChanged && listPtr == NULL) {
            NoteSample(uplevelPtr, "failed", i, NULL);
        } else if (sample.isChanged) {
            Tcl_Obj *factPtr = NewSampleObj(uplevelPtr, i, &sample);

            AddSite(factPtr, "site", uplevelPtr->reach.sitePtr);
            (void)Tcl_ListObjAppendElement(NULL, listPtr, factPtr);
        }
    }
}
