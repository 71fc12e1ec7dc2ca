/*
 * Tcl's parser calls itself for each bracket and index, without a limit, so a file could overrun
 * the C stack. This goes through a script first, by the same rules, and has a limit. The script's
 * continuation lines have been joined already.
 */

#include "check/model/nesting.h"

typedef struct Skipper {
    const char *at;
    const char *end;
    size_t depth;
    char closers[DEEPEST_NESTING + 2]; /* What ends each open part; zero for the script itself. */
    bool startsWord;
    bool startsCommand;
} Skipper;

static void
Open(Skipper *skipperPtr, char closer)
{
    skipperPtr->closers[++skipperPtr->depth] = closer;
    skipperPtr->startsWord = skipperPtr->startsCommand = closer == ']';
}

/* To the end of a comment's line, or past the brace that closes a word. */
static void
SkipText(Skipper *skipperPtr, bool isComment)
{
    const char *at = skipperPtr->at;

    for (size_t open = 1;
         open > 0 && (at += strcspn(at, isComment ? "\\\n" : "\\{}")) < skipperPtr->end; at++) {
        if (*at == '\\') {
            at += at + 1 < skipperPtr->end;
        } else if (isComment) {
            open = *at != '\n';
        } else {
            open += (size_t)((*at == '{') - (*at == '}'));
        }
    }
    skipperPtr->at = at < skipperPtr->end ? at : skipperPtr->end;
}

static void
SkipVariable(Skipper *skipperPtr)
{
    const char *at = skipperPtr->at, *const end = skipperPtr->end;
    Tcl_Parse parse;

    /* A name in braces has no index, and the versions of Tcl end it in different ways. */
    if (at < end && *at == '{') {
        if (Tcl_ParseVarName(NULL, at - 1, (Tcl_Size)(end - at + 1), &parse, 0) != TCL_OK) {
            skipperPtr->at = end;
            return;
        }
        skipperPtr->at = EndOf(TextOfToken(parse.tokenPtr));
        Tcl_FreeParse(&parse);
        return;
    }
    while (at < end
           && ((IsNameCharacter(*at) && (signed char)*at > 0)
               || (*at == ':' && (at[-1] == ':' || (at + 1 < end && at[1] == ':'))))) {
        at++;
    }
    skipperPtr->at = at + (at < end && *at == '(');
    if (skipperPtr->at > at) {
        Open(skipperPtr, ')');
    }
}

/* What has a meaning between words, or at the start of one. False if the character has none. */
static bool
SkipSyntax(Skipper *skipperPtr, char character)
{
    const Tcl_Size left = (Tcl_Size)(skipperPtr->end - skipperPtr->at);

    if (character == ' ' || character == ';' || (character >= '\t' && character <= '\r')) {
        skipperPtr->startsWord = true;
        skipperPtr->startsCommand |= character == '\n' || character == ';';
    } else if (character == '#' && skipperPtr->startsCommand) {
        SkipText(skipperPtr, true);
    } else if (character == '{' && skipperPtr->startsWord) {
        skipperPtr->startsWord = left > 1 && strncmp(skipperPtr->at, "*}", 2) == 0;
        skipperPtr->startsCommand = false;
        SkipText(skipperPtr, false);
    } else if (character == '"' && skipperPtr->startsWord) {
        Open(skipperPtr, '"');
    } else {
        return false;
    }
    return true;
}

/* With no more brackets and parentheses than this, a text cannot nest too deep for the C stack. */
#define MOST_OPENINGS 1000

static bool
HasManyOpenings(Text text)
{
    size_t count = 0;

    for (const char *opening = "[("; *opening != '\0'; opening++) {
        for (const char *at = text.start;
             count <= MOST_OPENINGS
             && (at = memchr(at, *opening, (size_t)(EndOf(text) - at))) != NULL;
             at++) {
            count++;
        }
    }
    return count > MOST_OPENINGS;
}

bool
XvIsTooDeep(Text script, Syntax syntax)
{
    if (!HasManyOpenings(script)) {
        return false;
    }

    Skipper skipper = {
        .at = script.start, .end = EndOf(script), .startsWord = true, .startsCommand = true};

    while (skipper.at < skipper.end && skipper.depth <= DEEPEST_NESTING) {
        const char character = *skipper.at++, closer = skipper.closers[skipper.depth];

        /* In an expression, a brace or a quote starts a word wherever it stands. */
        if (skipper.depth == 0 && syntax == SYNTAX_EXPRESSION) {
            skipper.startsWord = true;
            skipper.startsCommand = false;
        }
        if ((closer == ']' || (closer == '\0' && syntax != SYNTAX_TEMPLATE))
            && SkipSyntax(&skipper, character)) {
            continue;
        }
        skipper.startsWord = skipper.startsCommand = false;
        if (character == '\\') {
            skipper.at += skipper.at < skipper.end;
        } else if (character == '[') {
            Open(&skipper, ']');
        } else if (character == '$') {
            SkipVariable(&skipper);
        } else if (character == closer && skipper.depth > 0) {
            skipper.depth--;
        }
    }
    return skipper.depth > DEEPEST_NESTING;
}
