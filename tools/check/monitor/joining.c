/*
 * Evidence from text: which words of an [uplevel] are data. The others are literal, built as a
 * list, a leading prefix or script, or a list of words such as $args.
 */

#include "check/monitor/joining.h"

/* The result of each is a list, a number or a name of the program's own. */
static const char quotingCommands[] =
    "list linsert lrange lreplace lmap lsort lreverse lrepeat lassign concat split namespace self "
    "mymethod myvar mytypemethod myproc callback expr incr llength";

/* Where the reading of the joined script has got to. */
typedef struct Reader {
    Joining *joiningPtr;
    Text body;
    Text command; /* The name of the one that is being read. */
    bool startsCommand;
    bool isFirstCommand;
    bool isInQuotes;
    Tcl_Size braces;
    char last; /* The character before. */
} Reader;

bool
XvTakesOnlyData(Text command)
{
    return XvIsOneOf(command, "set incr append lappend puts error");
}

/* Whether a command makes one text of its words and substitutes that, however many they are. */
bool
XvSubstitutes(Text command)
{
    return XvIsOneOf(command, "expr subst");
}

/* Whether a command reads its words again, or gives them back, so that code among them is meant. */
bool
XvJoinsItsWords(Text command)
{
    return XvIsOneOf(command, "expr eval uplevel subst list concat namespace if while for foreach "
                              "switch catch time after return format interp");
}

/* Not if it is a list of words, or if its command is there to have the value read as words. */
bool
XvNeedsQuoting(const Datum *datumPtr)
{
    return !datumPtr->isList && !XvIsOneOf(datumPtr->command, "list concat eval uplevel");
}

/* By custom such a variable holds a list of words. */
bool
XvIsNamedAsWords(Text variable)
{
    return XvSuggests(variable, "args argv argum arglist opts options flags params words rest");
}

static void
ReadCharacter(Reader *readerPtr, char character)
{
    const bool isEscaped = readerPtr->last == '\\';

    if (!isEscaped && !readerPtr->isInQuotes) {
        readerPtr->braces += (character == '{') - (character == '}' && readerPtr->braces > 0);
    }
    if (!isEscaped && readerPtr->braces == 0 && character == '"') {
        readerPtr->isInQuotes = !readerPtr->isInQuotes;
    }
    if (!isEscaped
        && (character == '['
            || (!readerPtr->isInQuotes && (character == ';' || character == '\n')))) {
        readerPtr->startsCommand = true;
    } else if ((unsigned char)character > ' ') {
        readerPtr->startsCommand = readerPtr->isFirstCommand = false;
    }
    readerPtr->last = (char)(isEscaped ? 'x' : character);
}

static void
StartCommand(Reader *readerPtr, Text name)
{
    readerPtr->command = name;
    if (readerPtr->isFirstCommand) {
        readerPtr->joiningPtr->command = name;
    }
}

static void
ReadLiteral(Reader *readerPtr, const Tcl_Token *tokenPtr)
{
    char character[8] = "";

    if (tokenPtr->type == TCL_TOKEN_BS) {
        (void)Tcl_UtfBackslash(tokenPtr->start, NULL, character);
        ReadCharacter(readerPtr, character[0]);
        return;
    }
    for (const char *at = tokenPtr->start; at < EndOf(TextOfToken(tokenPtr)); at++) {
        if (readerPtr->startsCommand && (unsigned char)*at > ' ') {
            StartCommand(readerPtr, XvFirstWord(TextFrom(TextOfToken(tokenPtr), at)));
        }
        ReadCharacter(readerPtr, *at);
    }
}

/* Whether a word is written to give the text of a substitution, as "\$$name" and {[pwd]} are. */
static bool
IsWrittenAsCode(Text word)
{
    const Text rest = TextFrom(word, word.start + (word.length > 0 && word.start[0] == '"'));

    return rest.length > 1 && XvIsOneOf((Text){rest.start, 2}, "\\$ \\[ {$ {[");
}

/*
 * Whether a body builds a variable for the parser, or treats it as a list. Where the command has
 * room for only one word, a list of several will not do.
 */
static bool
IsListVariable(Text body, Text name, bool isOneWord)
{
    for (const char *at = body.start; (at = XvFindName(TextFrom(body, at), name)) != NULL;
         at += name.length) {
        const Text after = XvTrim(TextFrom(body, at + name.length));
        const Text maker =
            after.length < 2
                ? after
                : XvFirstWord((Text){after.start + 1, after.length > 32 ? 32 : after.length - 1});
        const bool isSet = after.length > 1 && XvFollowsWord(body, at, "set");

        if (isSet
            && (IsWrittenAsCode(after)
                || (after.start[0] == '['
                    && XvIsOneOf(maker, isOneWord ? "list" : quotingCommands)))) {
            return true;
        }
        if (!isOneWord
            && (XvFollowsWord(body, at, "lappend")
                || (at - body.start >= 4 && strncmp(at - 4, "{*}$", 4) == 0)
                || (at > body.start && at[-1] == '$' && XvFollowsWord(body, at - 1, "llength"))
                || (isSet && after.start[0] == '$'
                    && XvFindName(maker, TextOf("args")) == maker.start))) {
            return true;
        }
    }
    return false;
}

static Text
ScriptOfToken(const Tcl_Token *tokenPtr)
{
    return (Text){tokenPtr->start + 1, tokenPtr->size - 2};
}

/* Whether the subcommand of a script's [array] or [dict] gives a list. */
static bool
GivesList(Text script)
{
    const Text name = XvFirstWord(script);

    return XvIsOneOf(name, "array dict")
           && XvIsOneOf(XvFirstWord(TextFrom(script, EndOf(name))),
                        XvIsOneOf(name, "array")
                            ? "get names"
                            : "create filter keys merge remove replace values");
}

static bool
IsHarmless(const Tcl_Token *tokenPtr)
{
    if (tokenPtr->type == TCL_TOKEN_VARIABLE) {
        return tokenPtr->numComponents == 1 && XvIsOneOf(TextOfToken(&tokenPtr[1]), "args");
    }

    const Text script = ScriptOfToken(tokenPtr);

    return XvIsOneOf(XvFirstWord(script), quotingCommands) || GivesList(script)
           || XvHasAnyOf((Text){script.start, script.length > 12 ? 12 : script.length},
                         "level length");
}

static Text
VariableOf(const Tcl_Token *tokenPtr)
{
    if (tokenPtr->type != TCL_TOKEN_VARIABLE || tokenPtr->numComponents > 2
        || tokenPtr[tokenPtr->numComponents].type != TCL_TOKEN_TEXT) {
        return TextOf("");
    }
    return tokenPtr->numComponents == 1 ? TextOfToken(&tokenPtr[1])
                                        : (Text){tokenPtr->start + 1, tokenPtr->size - 1};
}

static void
AddDatum(const Reader *readerPtr, Datum datum)
{
    Joining *joiningPtr = readerPtr->joiningPtr;

    datum.command = readerPtr->startsCommand ? TextOf("") : readerPtr->command;
    datum.isList =
        datum.form != DATUM_EXPANDED && datum.variable.length > 0
        && IsListVariable(readerPtr->body, datum.variable, XvTakesOnlyData(datum.command));
    if (joiningPtr->count < MOST_DATA) {
        joiningPtr->data[joiningPtr->count++] = datum;
    }
}

static const Tcl_Token *
NextPart(const Tcl_Token *tokenPtr)
{
    return tokenPtr + 1 + tokenPtr->numComponents;
}

static bool
IsSubstitution(const Tcl_Token *tokenPtr)
{
    return tokenPtr->type == TCL_TOKEN_VARIABLE || tokenPtr->type == TCL_TOKEN_COMMAND;
}

/* The command of "[list name ...]". */
static Text
CommandOfList(const Tcl_Token *tokenPtr)
{
    const Text script = tokenPtr->type == TCL_TOKEN_COMMAND ? ScriptOfToken(tokenPtr) : TextOf("");
    const Text maker = XvFirstWord(script);
    const char *rest = maker.start + maker.length;
    const Text name = XvFirstWord((Text){rest, (Tcl_Size)(script.start + script.length - rest)});

    return XvIsOneOf(maker, "list") && !XvHasAnyOf(name, "$ [ { \" \\") ? name : TextOf("");
}

/* What a repair replaces of a part of a script: nothing, unless it is a word of its own there. */
static Text
ReplacedOfPart(const Reader *readerPtr, const Tcl_Token *tokenPtr, const Tcl_Token *endPtr)
{
    const Tcl_Token *nextPtr = NextPart(tokenPtr);
    const char *after = tokenPtr->start + tokenPtr->size;

    if (readerPtr->isInQuotes) {
        return strncmp(tokenPtr->start - 3, " \\\"", 3) == 0 && nextPtr < endPtr
                       && strncmp(after, "\\\"", 2) == 0
                   ? (Text){tokenPtr->start - 2, tokenPtr->size + 4}
                   : TextOf("");
    }
    return (unsigned char)readerPtr->last <= ' '
                   && (nextPtr == endPtr || (unsigned char)*after <= ' ' || *after == ';')
               ? TextOfToken(tokenPtr)
               : TextOf("");
}

/* A word that has a script's own blanks or syntax in it. Braces protect what is between them. */
static void
ReadTemplate(Reader *readerPtr, const Tcl_Token *wordPtr, Tcl_Size index)
{
    const Tcl_Token *endPtr = NextWord(wordPtr);

    for (const Tcl_Token *tokenPtr = wordPtr + 1; tokenPtr < endPtr;
         tokenPtr = NextPart(tokenPtr)) {
        if (!IsSubstitution(tokenPtr)) {
            ReadLiteral(readerPtr, tokenPtr);
            continue;
        }
        if (readerPtr->braces == 0 && !readerPtr->startsCommand && !IsHarmless(tokenPtr)) {
            AddDatum(readerPtr, (Datum){.form = readerPtr->isInQuotes ? DATUM_QUOTED : DATUM_PART,
                                        .word = index,
                                        .source = TextOfToken(tokenPtr),
                                        .replaced = ReplacedOfPart(readerPtr, tokenPtr, endPtr),
                                        .variable = VariableOf(tokenPtr)});
        } else if (readerPtr->startsCommand) {
            StartCommand(readerPtr, CommandOfList(tokenPtr));
        }
        ReadCharacter(readerPtr, 'x');
    }
}

static void
ReadWord(Reader *readerPtr, const Tcl_Token *wordPtr, Tcl_Size index)
{
    bool hasSyntax = false, hasGlue = false, hasData = false;

    for (const Tcl_Token *tokenPtr = wordPtr + 1; tokenPtr < NextWord(wordPtr);
         tokenPtr = NextPart(tokenPtr)) {
        const Text text = TextOfToken(tokenPtr);

        hasData = hasData || (IsSubstitution(tokenPtr) && !IsHarmless(tokenPtr));
        hasGlue = hasGlue || !IsSubstitution(tokenPtr);
        hasSyntax =
            hasSyntax
            || (!IsSubstitution(tokenPtr)
                && (XvFirstWord(text).length < text.length || XvHasAnyOf(text, "; { } \" \\")));
    }
    if (wordPtr->type == TCL_TOKEN_EXPAND_WORD) {
        AddDatum(readerPtr, (Datum){.form = DATUM_EXPANDED,
                                    .word = index,
                                    .source = {wordPtr->start + 3, wordPtr->size - 3},
                                    .replaced = TextOfToken(wordPtr),
                                    .variable = XvVariableWord(wordPtr)});
    } else if (hasSyntax || wordPtr->type == TCL_TOKEN_SIMPLE_WORD) {
        ReadTemplate(readerPtr, wordPtr, index);
        return;
    } else if (hasData && readerPtr->braces == 0 && !readerPtr->isInQuotes
               && (hasGlue || !readerPtr->startsCommand)) {
        AddDatum(readerPtr, (Datum){.form = DATUM_WORD,
                                    .word = index,
                                    .source = TextOfToken(wordPtr),
                                    .replaced = TextOfToken(wordPtr),
                                    .variable = NextPart(&wordPtr[1]) == NextWord(wordPtr)
                                                    ? VariableOf(&wordPtr[1])
                                                    : TextOf("")});
    } else if (readerPtr->startsCommand) {
        StartCommand(readerPtr, CommandOfList(&wordPtr[1]));
    }
    ReadCharacter(readerPtr, 'x');
}

/* The script starts at word `first`. `body` is that of the procedure that has the command. */
void
XvReadJoining(Joining *joiningPtr, const Tcl_Parse *parsePtr, Tcl_Size first, Text body)
{
    Reader reader = {.joiningPtr = joiningPtr,
                     .body = body,
                     .command = TextOf(""),
                     .startsCommand = true,
                     .isFirstCommand = true,
                     .last = ' '};
    const Tcl_Token *wordPtr = XvWordAt(parsePtr, first);

    joiningPtr->command = TextOf("");
    joiningPtr->count = 0;
    for (Tcl_Size i = first; i < parsePtr->numWords; i++, wordPtr = NextWord(wordPtr)) {
        ReadWord(&reader, wordPtr, i);
        ReadCharacter(&reader, ' ');
    }
}
