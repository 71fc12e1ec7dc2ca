/* Notes in a body what a command does with the variables that its words name. */

#include "check/model/variableWords.h"

/* In text that may be data, a read proves nothing, and a write only may happen. */
void
XvUseVariable(const Context *contextPtr, Text name, unsigned facts, const char *at)
{
    const Text base = BaseName(name);

    /* A value can be joined into a name in braces, as with: eval set x \$\{$path.text\} */
    if (contextPtr->templatePtr != NULL
        && memchr(base.start, HOLE_MARK, (size_t)base.length) != NULL) {
        if (facts >= FACT_PARAMETER) {
            XvUseComputedName(contextPtr, NULL, TextOf("*"));
        }
        return;
    }
    if (base.length < name.length) {
        const unsigned setting = FACT_SET | FACT_LOOP;

        facts = (facts & ~setting) | FACT_INDEXED | ((facts & setting) != 0 ? FACT_FILLED : 0);
    }

    /* "catch {set x}" is an old way to ask whether there is such a variable. */
    facts |= contextPtr->isCaught && (facts & FACT_READ) != 0 ? FACT_TESTED : 0;
    if (contextPtr->certainty == TEXT_IS_CODE) {
        const Spot spot = XvSpotAt(contextPtr, at);

        XvNoteVariable(contextPtr->bodyPtr, base, facts, &spot);
    } else {
        XvNoteVariable(contextPtr->bodyPtr, base, facts >= FACT_PARAMETER ? FACT_MAYBE : facts,
                       NULL);
    }
}

/*
 * A word can make any variable that fits a pattern. What a helper's parameter does in its caller's
 * frame is left out: the helper's signature says that, for each call.
 */
void
XvUseComputedName(const Context *contextPtr, const ScriptWord *wordPtr, Text pattern)
{
    if (contextPtr->certainty == TEXT_IS_CODE
        && !(wordPtr != NULL && wordPtr->form == WORD_VARIABLE
             && IsFromOutside(contextPtr, wordPtr))) {
        XvNotePattern(contextPtr->bodyPtr, pattern);
    }
}

static bool
HasWildcard(Text pattern)
{
    return memchr(pattern.start, '*', (size_t)pattern.length) != NULL;
}

/* `name` has a star for each substitution. [global] and [variable] link only its last part. */
static void
UseNameOfWord(const Context *contextPtr, const ScriptWord *wordPtr, Text name, unsigned facts)
{
    if ((facts & (FACT_GLOBAL | FACT_VARIABLE)) != 0) {
        name = TailOfName(name);
    }
    if (wordPtr->form == WORD_LITERAL || !HasWildcard(BaseName(name))) {
        XvUseVariable(contextPtr, name, facts, wordPtr->source.start);
    } else if (facts >= FACT_PARAMETER && !IsQualified(BaseName(name))) {
        XvUseComputedName(contextPtr, wordPtr, BaseName(name));
    }
}

static void
UseName(const Context *contextPtr, const ScriptWord *wordPtr, unsigned facts)
{
    Tcl_DString pattern;
    Text text = XvInitPattern(&pattern, wordPtr);

    if (wordPtr->role != ROLE_NAMES && wordPtr->role != ROLE_LINK) {
        UseNameOfWord(contextPtr, wordPtr, text, facts);
    } else {
        for (Text name; XvNextElement(&text, &name);) {
            UseNameOfWord(contextPtr, wordPtr, name, facts);
        }
    }
    Tcl_DStringFree(&pattern);
}

/* The word may be a name, a list of names, a script or a query. So any name in it may be set. */
static void
UseUnknownLiteral(const Context *contextPtr, const ScriptWord *wordPtr)
{
    const Text text = wordPtr->value;

    if (text.length == 0 || (text.start[0] == '-' && wordPtr->source.start[0] != '{')) {
        return;
    }
    if (wordPtr->source.start[0] != '{') {
        XvNoteVariable(contextPtr->bodyPtr, BaseName(text), FACT_MAYBE, NULL);
    }

    /* Only certain code in a procedure matters: text that may be data was searched as a whole. */
    if (contextPtr->certainty != TEXT_IS_CODE || IsKind(contextPtr->bodyPtr, "file")) {
        return;
    }
    for (Text rest = text, name; NextName(&rest, &name);) {
        const bool isRead = name.start > text.start && name.start[-1] == '$';

        XvNoteVariable(contextPtr->bodyPtr, name, isRead ? FACT_READ : FACT_MAYBE, NULL);
    }
}

/* A computed word is taken for a name only if it starts as one does, such as part$i or a($k). */
static void
UseUnknown(const Context *contextPtr, const ScriptCommand *commandPtr, const ScriptWord *wordPtr)
{
    if (wordPtr->form == WORD_LITERAL) {
        UseUnknownLiteral(contextPtr, wordPtr);
    } else if (wordPtr->form == WORD_MIXED && IsNameCharacter(wordPtr->source.start[0])) {
        UseName(contextPtr, wordPtr, FACT_MAYBE);
    } else if (wordPtr->form == WORD_VARIABLE && commandPtr->isObject
               && !IsFromOutside(contextPtr, wordPtr)) {
        XvNoteVariable(contextPtr->bodyPtr, BaseName(wordPtr->value), FACT_PASSED, NULL);
    }
}

/* A name that always means a global, as that of [vwait] or of a widget's -textvariable. */
static void
UseGlobalName(const Context *contextPtr, const ScriptWord *wordPtr)
{
    Tcl_DString name;

    if (wordPtr->form == WORD_LITERAL) {
        (void)InitString(&name, TextOf(IsAbsolute(wordPtr->value) ? "" : "::"));
        Tcl_DStringAppend(&name, wordPtr->value.start, BaseName(wordPtr->value).length);
        XvNoteVariable(contextPtr->bodyPtr, TextOfString(&name), FACT_MAYBE, NULL);
        Tcl_DStringFree(&name);
    }
}

/* A link within its own frame can set the variable that it leads to. */
static void
UseOtherName(const Context *contextPtr, const ScriptCommand *commandPtr, const ScriptWord *wordPtr)
{
    const Text level = XvLevelOf(commandPtr);

    if (wordPtr->form != WORD_VARIABLE && (IsText(level, "0") || IsText(level, "?"))) {
        UseUnknown(contextPtr, commandPtr, wordPtr);
    }
}

/* Outside a procedure, [global] does nothing. */
void
XvUseVariableWords(const Context *contextPtr, const ScriptCommand *commandPtr)
{
    static const unsigned factsOfRole[ROLE_BRANCHES + 1] = {
        [ROLE_GET] = FACT_READ,
        [ROLE_TEST] = FACT_TESTED,
        [ROLE_ELEMENTS] = FACT_TESTED | FACT_INDEXED,
        [ROLE_NAME] = FACT_NAMED,
        [ROLE_SET] = FACT_SET,
        [ROLE_ARRAY] = FACT_FILLED | FACT_INDEXED,
        [ROLE_NAMES] = FACT_LOOP,
        [ROLE_GLOBAL] = FACT_GLOBAL,
        [ROLE_VARIABLE] = FACT_VARIABLE,
        [ROLE_LINK] = FACT_LINK};
    bool mayBeOutOfPlace = false;

    for (Tcl_Size i = 0; i < commandPtr->count; i++) {
        const ScriptWord *wordPtr = &commandPtr->words[i];
        const Role role = wordPtr->role;

        /* After an expanded word, a word that seems to be read may be one that is set. */
        if (role == ROLE_UNKNOWN || (mayBeOutOfPlace && role >= ROLE_GET && role < ROLE_SET)) {
            UseUnknown(contextPtr, commandPtr, wordPtr);
        } else if (role == ROLE_GLOBAL_NAME) {
            UseGlobalName(contextPtr, wordPtr);
        } else if (role == ROLE_OTHER) {
            UseOtherName(contextPtr, commandPtr, wordPtr);
        } else if (factsOfRole[role] != 0
                   && !(role == ROLE_GLOBAL && IsKind(contextPtr->bodyPtr, "namespace"))) {
            UseName(contextPtr, wordPtr, factsOfRole[role]);
        }
        mayBeOutOfPlace = mayBeOutOfPlace || wordPtr->isExpanded;
    }
    contextPtr->bodyPtr->hasComputedCall |= commandPtr->name.form != WORD_LITERAL;
    if (commandPtr->mayMakeMore) {
        XvUseComputedName(contextPtr, NULL, TextOf("*"));
    }
}

/* The variables that a command sets by itself, as Expect's [spawn] sets spawn_id. */
void
XvUseImpliedNames(const Context *contextPtr, const ScriptCommand *commandPtr)
{
    Tcl_Obj *namesPtr =
        commandPtr->signaturePtr == NULL ? NULL : ItemOf(commandPtr->signaturePtr, SIGNATURE_MAKES);

    for (Tcl_Size i = 0; namesPtr != NULL && i < LengthOf(namesPtr); i++) {
        const Text name = StringOf(ItemOf(namesPtr, i));

        if (HasWildcard(name)) {
            XvUseComputedName(contextPtr, NULL, name);
        } else {
            XvNoteVariable(contextPtr->bodyPtr, name, FACT_MAYBE, NULL);
        }
    }
}

/* NX and XOTcl write a parameter as -name:type, and call its variable "name". */
void
XvUseParameters(Body *bodyPtr, const ScriptWord *wordPtr)
{
    Text list = wordPtr->value, parameter, name;

    if (wordPtr->form != WORD_LITERAL) {
        XvNotePattern(bodyPtr, TextOf("*"));
        return;
    }
    while (XvNextElement(&list, &parameter) && XvNextElement(&parameter, &name)) {
        const char *colon = memchr(name.start, ':', (size_t)name.length);
        const Text bare = colon == NULL ? name : TextBefore(name, colon);

        XvNoteVariable(bodyPtr, name, FACT_PARAMETER, NULL);
        if (name.length > 0 && (colon != NULL || name.start[0] == '-')) {
            XvNoteVariable(bodyPtr, TextFrom(bare, bare.start + (name.start[0] == '-')), FACT_MAYBE,
                           NULL);
        }
    }
}
