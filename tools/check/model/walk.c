/*
 * Goes through a text in the order in which it would run, into each word that a signature calls a
 * script, and describes each body in it. Nothing of the text is run.
 */

#include "check/model/walk.h"

#include "check/model/nestedBody.h"
#include "check/model/nesting.h"
#include "check/model/note.h"
#include "check/model/variableWords.h"

/* It matches any name, as "*" does, and tells the rules that a script is what may make it. */
#define ANY_BY_SCRIPT "**"

#define FEW_SCRIPT_WORDS 12

static bool WalkWords(Context context, ScriptWord words[], Tcl_Size count,
                      const Tcl_Parse *parsePtr);

static bool
IsTooDeep(const Context *contextPtr, Text text, Syntax syntax)
{
    const Reader *readerPtr = contextPtr->readerPtr;
    const bool isTooDeep = readerPtr->depth > DEEPEST_NESTING || XvIsTooDeep(text, syntax);

    if (isTooDeep && contextPtr->certainty == TEXT_IS_CODE && readerPtr->problemPtr == NULL) {
        XvStop(contextPtr, text.start, Tcl_ObjPrintf("nested more than %d deep", DEEPEST_NESTING));
    }
    return isTooDeep;
}

/* Substitutions */

static void
WalkTokens(Context context, const Tcl_Parse *parsePtr)
{
    for (Tcl_Size i = 0; i < parsePtr->numTokens; i++) {
        const Tcl_Token *tokenPtr = &parsePtr->tokenPtr[i];

        if (tokenPtr->type == TCL_TOKEN_COMMAND) {
            XvWalkScript(context, ScriptInBrackets(tokenPtr));
        } else if (tokenPtr->type == TCL_TOKEN_VARIABLE
                   && XvHoleOfToken(context.templatePtr, tokenPtr) == NULL) {
            XvUseVariable(&context, TextOfToken(&tokenPtr[1]),
                          FACT_READ | (tokenPtr->numComponents > 1 ? FACT_INDEXED : 0),
                          tokenPtr->start);
        }
    }
}

static void
WalkExpression(const Context *contextPtr, Text expression)
{
    Tcl_Parse parse;

    if (IsTooDeep(contextPtr, expression, SYNTAX_EXPRESSION)
        || Tcl_ParseExpr(contextPtr->readerPtr->interp, expression.start, expression.length, &parse)
               != TCL_OK) {
        XvUseComputedName(contextPtr, NULL, TextOf("*"));
        return;
    }
    WalkTokens(*contextPtr, &parse);
    Tcl_FreeParse(&parse);
}

/* Returns where a script in brackets ends, or the end of the text. */
static const char *
WalkBrackets(const Context *contextPtr, Text text)
{
    Tcl_Parse parse;

    for (Text rest = text;
         rest.length > 0 && Tcl_ParseCommand(NULL, rest.start, rest.length, 1, &parse) == TCL_OK;) {
        Tcl_FreeParse(&parse);
        if (parse.term < EndOf(text) && *parse.term == ']') {
            XvWalkScript(*contextPtr, TextBefore(text, parse.term));
            return parse.term;
        }
        rest = TextFrom(rest, parse.commandStart + parse.commandSize);
    }
    return EndOf(text);
}

/* The text of [subst]. */
static void
WalkSubstitutions(const Context *contextPtr, Text text)
{
    Tcl_Parse parse;

    for (const char *at = IsTooDeep(contextPtr, text, SYNTAX_TEMPLATE) ? EndOf(text) : text.start;
         at < EndOf(text); at++) {
        if (*at == '\\') {
            at += at + 1 < EndOf(text);
        } else if (*at == '[') {
            at = WalkBrackets(contextPtr, TextFrom(text, at + 1));
        } else if (*at == '$'
                   && Tcl_ParseVarName(NULL, at, TextFrom(text, at).length, &parse, 0) == TCL_OK) {
            WalkTokens(*contextPtr, &parse);
            at += parse.tokenPtr->size - 1;
            Tcl_FreeParse(&parse);
        }
    }
}

/* Bodies */

/* These two only skip text that has nothing to find. No finding rests on them. */

static bool
HasText(Text script, const char *part)
{
    return FindText(script.start, script.length, part, (Tcl_Size)strlen(part)) != NULL;
}

static bool
MayReachOut(Text script)
{
    return HasText(script, "upvar") || HasText(script, "uplevel") || HasText(script, "tailcall");
}

static void
WalkProcedure(const Context *contextPtr, const ScriptCommand *commandPtr,
              const ScriptWord *bodyWordPtr)
{
    Body body;
    const Context inner = XvBeginProcedure(contextPtr, &body, commandPtr, bodyWordPtr);

    XvUseImpliedNames(&inner, commandPtr);
    if (bodyWordPtr->form == WORD_LITERAL
        && (contextPtr->readerPtr->detail != DETAIL_OUTLINE || MayReachOut(bodyWordPtr->value)
            || HasText(bodyWordPtr->value, "proc "))) {
        XvWalkScript(inner, bodyWordPtr->value);
    }
    XvEndBody(&inner);
}

static void
WalkLambda(const Context *contextPtr, Text lambda)
{
    Text parameters, script, space;
    Body body;

    if (XvNextElement(&lambda, &parameters) && XvNextElement(&lambda, &script)) {
        Tcl_Obj *globalPtr = NewHeldString("::");
        const Context inner = XvBeginBody(
            contextPtr, &body, "lambda",
            XvNextElement(&lambda, &space) ? XvNewFullName(globalPtr, space) : globalPtr,
            TextOf(""));
        const ScriptWord word = LiteralWord(parameters);

        XvUseParameters(&body, &word);
        Describe(&body, "parameters", NewTextObj(parameters));
        Describe(&body, "script", NewTextObj(script));
        XvWalkScript(inner, script);
        XvEndBody(&inner);
        Tcl_DecrRefCount(globalPtr);
    }
}

/* Scripts as words */

static void
WalkJoined(Context context, const ScriptWord words[], Tcl_Size count, Body *writerPtr)
{
    Template joined;

    if (count == 1 && words->form == WORD_LITERAL) {
        XvWalkScript(context, words->value);
        return;
    }
    XvInitTemplate(&joined, words, count, context.templatePtr, writerPtr);
    if (context.bodyPtr != writerPtr && IsKind(context.bodyPtr, "uplevel")) {
        XvNoteData(&context, &joined);
    }
    context.templatePtr = &joined;
    XvWalkScript(context, TextOfString(&joined.text));
    XvFreeTemplate(&joined);
}

/* One word is a script, and several are the words of one command. */
static void
WalkScriptOrWords(const Context *contextPtr, ScriptWord words[], Tcl_Size count, Body *writerPtr)
{
    if (count == 1) {
        WalkJoined(*contextPtr, words, 1, writerPtr);
    } else {
        (void)WalkWords(*contextPtr, words, count, NULL);
    }
}

/* The remaining words of [uplevel] or [tailcall], unless the command may only be data. */
static void
WalkInCaller(const Context *contextPtr, const ScriptCommand *commandPtr, ScriptWord words[],
             Tcl_Size count)
{
    const bool isTailcall = words->role == ROLE_TAILCALL;
    const Text command = contextPtr->spot.command;
    Body body;

    if (contextPtr->certainty == TEXT_MAY_BE_DATA) {
        return;
    }

    const Context inner = XvBeginBody(
        contextPtr, &body, "uplevel",
        isTailcall ? contextPtr->bodyPtr->namespacePtr : Tcl_NewStringObj("::", -1), TextOf(""));

    Describe(&body, "level", NewTextObj(XvLevelOf(commandPtr)));
    Describe(&body, "command", NewExcerptObj(command));
    for (Tcl_Size i = 0; i < count && isTailcall; i++) {
        words[i].writerPtr = words[i].writerPtr != NULL ? words[i].writerPtr : contextPtr->bodyPtr;
    }
    if (isTailcall) {
        (void)WalkWords(inner, words, count, NULL);
    } else {
        WalkJoined(inner, words, count, contextPtr->bodyPtr);
    }
    XvEndBody(&inner);
}

/* The remaining words of [eval], [uplevel] or [namespace eval]. */
static void
WalkJoinedRest(const Context *contextPtr, const ScriptCommand *commandPtr, ScriptWord words[],
               Tcl_Size count)
{
    const ScriptWord *namespacePtr = WordWithRole(commandPtr, ROLE_NAMESPACE);
    const Text level = XvLevelOf(commandPtr);
    Body body;

    if (namespacePtr != NULL) {
        const Context inner = XvBeginBody(contextPtr, &body, "namespace",
                                          XvNewNamespaceName(contextPtr, namespacePtr), TextOf(""));

        WalkJoined(inner, words, count, contextPtr->bodyPtr);
        XvEndBody(&inner);
    } else if (level.length > 0 && !IsText(level, "0")) {
        WalkInCaller(contextPtr, commandPtr, words, count);
    } else {
        WalkJoined(*contextPtr, words, count, contextPtr->bodyPtr);
    }
}

/* The remaining words of a command that makes a class, or adds to one. */
static void
WalkDefinition(const Context *contextPtr, const ScriptCommand *commandPtr, ScriptWord words[],
               Tcl_Size count)
{
    const ScriptWord *classPtr = WordWithRole(commandPtr, ROLE_CLASS);
    const ScriptWord *namePtr = classPtr != NULL ? classPtr : WordWithRole(commandPtr, ROLE_MEMBER);
    Body body;
    Context inner = XvBeginBody(contextPtr, &body, classPtr != NULL ? "class" : "addition",
                                namePtr != NULL ? XvNewNamespaceName(contextPtr, namePtr)
                                                : Tcl_NewStringObj("::?", -1),
                                TextOf(""));

    inner.definer = words->definer;
    XvUseImpliedNames(&inner, commandPtr);
    WalkScriptOrWords(&inner, words, count, contextPtr->bodyPtr);
    XvEndBody(&inner);
}

/* A callback runs at the global level. An inner script runs in the frame of the called command. */
static void
WalkInOtherFrame(Context context, const ScriptWord *wordPtr)
{
    const bool isCallback = wordPtr->role == ROLE_CALLBACK;
    Body body;

    /* That command has variables of its own, so the script's reads prove nothing. */
    context.certainty = isCallback ? TEXT_IS_CODE : TEXT_IS_LIKELY_CODE;

    const Context inner = XvBeginBody(&context, &body, xvRoleNames[wordPtr->role],
                                      Tcl_NewStringObj("::", -1), TextOf(""));

    Describe(&body, "command", NewExcerptObj(context.spot.command));
    XvWalkScript(inner, wordPtr->value);
    XvEndBody(&inner);
}

/* The body "-" of [switch] only stands for the next. */
static void
WalkBranches(const Context *contextPtr, const ScriptWord *wordPtr)
{
    Text list = wordPtr->value, pattern, script;

    if (wordPtr->form != WORD_LITERAL) {
        XvUseComputedName(contextPtr, NULL, TextOf("*"));
        return;
    }
    while (XvNextElement(&list, &pattern) && XvNextElement(&list, &script)) {
        if (!IsText(script, "-")) {
            XvWalkScript(*contextPtr, script);
        }
    }
}

/* Skips the words of unknown commands at the top of a file, which are most of a test suite. */
static bool
IsWorthWalking(const Context *contextPtr, Text script)
{
    const Detail detail = contextPtr->readerPtr->detail;

    return detail == DETAIL_ALL
           || (detail == DETAIL_NOTABLE && !IsKind(contextPtr->bodyPtr, "file"))
           || (contextPtr->certainty == TEXT_IS_LIKELY_CODE && HasText(script, "proc "))
           || (detail == DETAIL_NOTABLE && (MayReachOut(script) || HasText(script, "variable")));
}

/* A word in braces of a command that is not known may be a script, and may define procedures. */
static void
WalkUnknown(Context context, const ScriptWord *wordPtr, bool isLast)
{
    if (wordPtr->form == WORD_LITERAL && wordPtr->source.start[0] == '{') {
        const bool isLikely =
            isLast && context.certainty != TEXT_MAY_BE_DATA
            && memchr(wordPtr->value.start, '\n', (size_t)wordPtr->value.length) != NULL;

        context.certainty = isLikely ? TEXT_IS_LIKELY_CODE : TEXT_MAY_BE_DATA;
        if (IsWorthWalking(&context, wordPtr->value)) {
            XvWalkScript(context, wordPtr->value);
        }
    }
}

/* People put text out of use with "if 0 {...}". */
static bool
IsSwitchedOff(const ScriptCommand *commandPtr, const ScriptWord *wordPtr)
{
    const ScriptWord *testPtr = wordPtr > commandPtr->words ? wordPtr - 1 : wordPtr;

    return testPtr->role == ROLE_EXPR && testPtr->form == WORD_LITERAL
           && (IsText(testPtr->value, "0") || IsText(testPtr->value, "false"));
}

/* Returns false if the word has taken the rest of the command with it. */
static bool
WalkCodeWord(Context context, const ScriptCommand *commandPtr, ScriptWord *wordPtr)
{
    const Tcl_Size left = commandPtr->count - (Tcl_Size)(wordPtr - commandPtr->words);
    const Role role = wordPtr->role;
    const bool isScript = role == ROLE_SCRIPT || role == ROLE_LOOP;

    context.isCaught = context.isCaught || HasResult(commandPtr->signaturePtr, "catches");
    if (role == ROLE_JOINED) {
        WalkJoinedRest(&context, commandPtr, wordPtr, left);
    } else if (role == ROLE_TAILCALL) {
        WalkInCaller(&context, commandPtr, wordPtr, left);
    } else if (role == ROLE_DEFINITION) {
        WalkDefinition(&context, commandPtr, wordPtr, left);
    } else if (role == ROLE_COMMAND) {
        WalkScriptOrWords(&context, wordPtr, left, context.bodyPtr);
    } else if (isScript ? commandPtr->signaturePtr == NULL
                        : role == ROLE_TEMPLATE && wordPtr->form != WORD_LITERAL) {
        XvUseComputedName(&context, wordPtr, TextOf(ANY_BY_SCRIPT));
    } else if (isScript && !IsText(wordPtr->source, "-")) {
        if (IsSwitchedOff(commandPtr, wordPtr) && context.certainty == TEXT_IS_CODE) {
            context.certainty = TEXT_IS_LIKELY_CODE;
        }
        WalkJoined(context, wordPtr, 1, context.bodyPtr);
    } else if (role == ROLE_BRANCHES) {
        WalkBranches(&context, wordPtr);
    } else if (role == ROLE_BODY) {
        WalkProcedure(&context, commandPtr, wordPtr);
    } else if (role == ROLE_UNKNOWN) {
        WalkUnknown(context, wordPtr, left == 1);
    } else if (wordPtr->form != WORD_LITERAL) {
        return true;
    } else if (role == ROLE_EXPR) {
        WalkExpression(&context, wordPtr->value);
    } else if (role == ROLE_TEMPLATE) {
        WalkSubstitutions(&context, wordPtr->value);
    } else if (role == ROLE_LAMBDA) {
        WalkLambda(&context, wordPtr->value);
    } else if ((role == ROLE_CALLBACK || role == ROLE_INNER) && context.certainty == TEXT_IS_CODE) {
        WalkInOtherFrame(context, wordPtr);
    }
    return role != ROLE_JOINED && role != ROLE_TAILCALL && role != ROLE_DEFINITION
           && role != ROLE_COMMAND;
}

/* Commands */

/* These bodies run one frame below the one around them, so an upvar or uplevel can set anything
 * there. */
static void
NoteReachingOut(const Context *contextPtr, const ScriptCommand *commandPtr)
{
    const Body *bodyPtr = contextPtr->bodyPtr;

    if (IsKind(bodyPtr, "lambda") || IsKind(bodyPtr, "namespace") || IsKind(bodyPtr, "inner")) {
        const Text level = XvLevelOf(commandPtr);

        if (level.length > 0 && !IsText(level, "0") && !IsText(level, "#0")) {
            XvNotePattern(bodyPtr->parentPtr, TextOf("*"));
        }
    }
}

/* `parsePtr` is NULL if the substitutions were walked before. False if the script ends here. */
static bool
WalkWords(Context context, ScriptWord words[], Tcl_Size count, const Tcl_Parse *parsePtr)
{
    Body *bodyPtr = context.bodyPtr;

    if (parsePtr == NULL && IsTooDeep(&context, TextOf(""), SYNTAX_SCRIPT)) {
        return true;
    }
    context.readerPtr->depth += parsePtr == NULL;

    const ScriptCommand command = XvReadCommand(&context, words, count);
    const bool isLoop = WordWithRole(&command, ROLE_LOOP) != NULL;

    context.within = XvNoteCommand(&context, &command);
    if (parsePtr != NULL) {
        WalkTokens(context, parsePtr);
    }
    XvUseVariableWords(&context, &command);
    if (WordWithRole(&command, ROLE_DEFINITION) == NULL
        && WordWithRole(&command, ROLE_BODY) == NULL) {
        XvUseImpliedNames(&context, &command);
    }
    NoteReachingOut(&context, &command);
    bodyPtr->loopDepth += isLoop;
    for (Tcl_Size i = 0; i < command.count && WalkCodeWord(context, &command, &command.words[i]);
         i++) {
    }
    bodyPtr->loopDepth -= isLoop;
    bodyPtr->clock += bodyPtr->loopDepth == 0;
    context.readerPtr->depth -= parsePtr == NULL;
    return !HasResult(command.signaturePtr, "never");
}

/* A hole that is a whole word stands for the word that was joined. Unquoted, it can be several. */
static ScriptWord
ReadWordOrHole(const Context *contextPtr, const Tcl_Token *tokenPtr)
{
    ScriptWord word = XvReadWord(tokenPtr);
    const Hole *holePtr =
        word.form == WORD_VARIABLE ? XvHoleOfToken(contextPtr->templatePtr, word.parts) : NULL;

    if (holePtr != NULL) {
        const bool isExpanded =
            word.isExpanded || (!holePtr->isQuoted && word.source.start[0] != '"');

        word = holePtr->word;
        word.isExpanded = word.isExpanded || isExpanded;
    }
    return word;
}

static bool
WalkCommand(Context context, const Tcl_Parse *parsePtr)
{
    ScriptWord fewWords[FEW_SCRIPT_WORDS];
    ScriptWord *words = parsePtr->numWords <= FEW_SCRIPT_WORDS
                            ? fewWords
                            : (ScriptWord *)ckalloc((size_t)parsePtr->numWords * sizeof *words);
    const Tcl_Token *tokenPtr = parsePtr->tokenPtr;
    Text command = {parsePtr->commandStart, 0};

    for (Tcl_Size i = 0; i < parsePtr->numWords; i++, tokenPtr = NextWord(tokenPtr)) {
        words[i] = ReadWordOrHole(&context, tokenPtr);
        command = TextBefore(command, EndOf(TextOfToken(tokenPtr)));
    }
    if (IsWithin(command, TextOfString(&context.readerPtr->joined.text))) {
        context.spot = (Spot){XvSpotAt(&context, command.start).line, command};
    }

    const bool goesOn = WalkWords(context, words, parsePtr->numWords, parsePtr);

    if (words != fewWords) {
        ckfree(words);
    }
    return goesOn;
}

/* Only a syntax error at the top stops the reading. Any other ends its own script, as in a run. */
void
XvWalkScript(Context context, Text script)
{
    Reader *readerPtr = context.readerPtr;
    Tcl_Parse parse;

    if (IsTooDeep(&context, script, SYNTAX_SCRIPT)) {
        return;
    }
    readerPtr->depth++;
    while (script.length > 0 && readerPtr->problemPtr == NULL) {
        Tcl_Interp *interp = readerPtr->depth == 1 ? readerPtr->interp : NULL;

        if (Tcl_ParseCommand(interp, script.start, script.length, 0, &parse) != TCL_OK) {
            if (interp != NULL) {
                XvStop(&context, parse.term, Tcl_GetObjResult(interp));
            }
            XvUseComputedName(&context, NULL, TextOf("*"));
            break;
        }

        /* What follows a [return] or an [error] never runs. */
        if (parse.numWords > 0 && !WalkCommand(context, &parse)
            && context.certainty == TEXT_IS_CODE) {
            context.certainty = TEXT_IS_LIKELY_CODE;
        }
        script = TextFrom(script, parse.commandStart + parse.commandSize);
        Tcl_FreeParse(&parse);
    }
    readerPtr->depth--;
}
