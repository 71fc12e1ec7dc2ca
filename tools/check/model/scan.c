/*
 * Finds the [upvar] and [uplevel] commands in a text, at any depth, and runs nothing of it. It goes
 * only into words that have one of the two names somewhere.
 */

#include "check/model/scan.h"

#include "check/monitor/nesting.h"
#include "check/monitor/roles.h"
#include "check/monitor/ruleText.h"
#include "inspect/backtrace.h"
#include "inspect/continuation.h"

/* Each site searches its body. Of a longer one it gets this much, to keep the time linear. */
#define LONGEST_SEARCHED 8000

typedef struct Scanner {
    const JoinedText *joinedPtr;
    Text text;           /* The joined text. */
    const char *mention; /* The next of the two names from where the scan is; or the end. */
    const char *counted; /* How far lines have been counted. */
    size_t countedCuts;  /* How many continuations have been counted as lines. */
    Tcl_Size line;
    size_t depth;
    Tcl_Obj *sitesPtr;
    Tcl_Obj *problemPtr; /* Held; NULL unless the text could not be read to its end. */
} Scanner;

/* What a script is a part of. */
typedef struct Surroundings {
    Scope scope;
    Text procedure;
    bool isCode;    /* Else it may be data, and only definitions are looked for in it. */
    bool isInClass; /* Or in something else that may give its procedures variables. */
} Surroundings;

static void ScanScript(Scanner *scannerPtr, Text script, Surroundings around);

/* The parts of the text have to be asked about in their order. So do their lines. */
static bool
HasMention(Scanner *scannerPtr, Text part)
{
    const char *const end = EndOf(scannerPtr->text);
    const char *at = scannerPtr->mention < part.start ? part.start : scannerPtr->mention;

    while (at < end && (at = memchr(at, 'u', (size_t)(end - at))) != NULL
           && (at[1] != 'p' || (strncmp(at, "upvar", 5) != 0 && strncmp(at, "uplevel", 7) != 0))) {
        at++;
    }
    scannerPtr->mention = at == NULL ? end : at;
    return scannerPtr->mention < EndOf(part) && scannerPtr->problemPtr == NULL;
}

static Tcl_Obj *
NewLineOf(Scanner *scannerPtr, const char *at)
{
    if (at > scannerPtr->counted) {
        scannerPtr->line +=
            CountNewlines(scannerPtr->counted, (Tcl_Size)(at - scannerPtr->counted));
        scannerPtr->counted = at;
    }
    while (scannerPtr->countedCuts < CountCuts(scannerPtr->joinedPtr)
           && CutAt(scannerPtr->joinedPtr, scannerPtr->countedCuts).start
                  < at - scannerPtr->text.start) {
        scannerPtr->countedCuts++;
        scannerPtr->line++;
    }
    return Tcl_NewWideIntObj(scannerPtr->line);
}

static void
Stop(Scanner *scannerPtr, const char *at, Tcl_Obj *messagePtr)
{
    Tcl_Obj *const items[] = {NewLineOf(scannerPtr, at), messagePtr};

    AssignObj(&scannerPtr->problemPtr, Tcl_NewListObj(COUNT_OF(items), items));
}

static void
StopAtDepth(Scanner *scannerPtr, const char *at)
{
    Stop(scannerPtr, at, Tcl_ObjPrintf("nested more than %d deep", DEEPEST_NESTING));
}

/* Sites */

static Scope
ScopeNear(Scope scope, Text command)
{
    if (scope.body.length > LONGEST_SEARCHED) {
        const Text before = TextBefore(scope.body, command.start);

        scope.body = before.length > LONGEST_SEARCHED
                         ? TextFrom(before, command.start - LONGEST_SEARCHED)
                         : before;
    }
    return scope;
}

static void
AddSite(Scanner *scannerPtr, const Tcl_Parse *parsePtr, Surroundings around, bool isUpvar)
{
    const Text name = TextOfToken(parsePtr->tokenPtr);
    const Text command =
        TextBefore(name, EndOf(TextOfToken(XvWordAt(parsePtr, parsePtr->numWords - 1))));
    const Scope scope = ScopeNear(around.scope, command);
    Tcl_Obj *findingsPtr = Tcl_NewListObj(0, NULL);

    if (isUpvar) {
        XvJudgeUpvarText(parsePtr, scope, findingsPtr);
    } else {
        XvJudgeUplevelText(parsePtr, command, scope, findingsPtr);
    }

    Tcl_Obj *const fields[] = {
        Tcl_NewStringObj("line", -1),
        NewLineOf(scannerPtr, command.start),
        Tcl_NewStringObj("command", -1),
        XvNewExcerpt(command.start, command.length, LONGEST_EXCERPT),
        Tcl_NewStringObj("procedure", -1),
        XvNewExcerpt(around.procedure.start, around.procedure.length, LONGEST_EXCERPT),
        Tcl_NewStringObj("isWatched", -1),
        Tcl_NewWideIntObj(name.start[0] != 'x' && !(isUpvar && XvDependsOnOrder(parsePtr, scope))),
        Tcl_NewStringObj("findings", -1),
        findingsPtr,
    };

    (void)Tcl_ListObjAppendElement(NULL, scannerPtr->sitesPtr,
                                   Tcl_NewListObj(COUNT_OF(fields), fields));
}

/* Words */

/* Takes the next element off a list's text, as it is written there. False at the end. */
static bool
NextElement(Text *listPtr, Text *elementPtr)
{
    const char *next;

    if (XvTrim(*listPtr).length == 0
        || TclFindElement(NULL, listPtr->start, listPtr->length, &elementPtr->start, &next,
                          &elementPtr->length, NULL)
               != TCL_OK) {
        return false;
    }
    *listPtr = TextFrom(*listPtr, next);
    return true;
}

static void
ScanBody(Scanner *scannerPtr, Text parameters, Text body, Surroundings around)
{
    Tcl_DString names;

    Tcl_DStringInit(&names);
    for (Text parameter;
         Tcl_DStringLength(&names) < LONGEST_EXCERPT * 5 && NextElement(&parameters, &parameter);) {
        const Text name = XvFirstWord(parameter);

        Tcl_DStringAppend(&names, name.start, name.length);
        Tcl_DStringAppend(&names, " ", 1);
    }
    around.scope = (Scope){TextOf(Tcl_DStringValue(&names)), body,
                           around.scope.isClosed && XvTrim(parameters).length == 0};
    around.isCode = true;
    ScanScript(scannerPtr, body, around);
    Tcl_DStringFree(&names);
}

static void
ScanDefinition(Scanner *scannerPtr, const Tcl_Parse *parsePtr, Text body, Surroundings around)
{
    const Tcl_Token *parametersPtr = XvWordAt(parsePtr, parsePtr->numWords - 2);
    const Text definer = XvLiteralWord(parsePtr->tokenPtr);

    /* Some definers take a text about the procedure before its body. */
    const bool isPlain = parsePtr->numWords == 4 || !XvHasAnyOf(definer, "proc");

    around.procedure = TextOfToken(XvWordAt(parsePtr, isPlain ? parsePtr->numWords - 3 : 1));
    around.scope.isClosed = !around.isInClass && XvIsOneOf(definer, "proc")
                            && parametersPtr->type == TCL_TOKEN_SIMPLE_WORD;
    ScanBody(scannerPtr, isPlain ? XvLiteralWord(parametersPtr) : TextOf(""), body, around);
}

static void
ScanExpression(Scanner *scannerPtr, Text expression, Surroundings around)
{
    size_t braces = 0;

    for (const char *at = expression.start;
         at < EndOf(expression) && HasMention(scannerPtr, TextFrom(expression, at));) {
        const char *next = at + 1 + (*at == '\\');
        bool isTooDeep = false;

        braces += (size_t)((*at == '{') - (*at == '}' && braces > 0));
        if (*at == '[' && braces == 0) {
            next = XvSkipNesting(TextFrom(expression, at), true, &isTooDeep);
            ScanScript(scannerPtr,
                       (Text){at + 1, (Tcl_Size)(next - at - 1) - (!isTooDeep && next[-1] == ']')},
                       around);
        }
        if (isTooDeep && scannerPtr->problemPtr == NULL) {
            StopAtDepth(scannerPtr, next);
        }
        at = next;
    }
}

static void
ScanLiteral(Scanner *scannerPtr, const Tcl_Parse *parsePtr, Text word, Role role,
            Surroundings around)
{
    Text first, second;

    if (role == ROLE_BODY) {
        ScanDefinition(scannerPtr, parsePtr, word, around);
    } else if (role == ROLE_LAMBDA && NextElement(&word, &first) && NextElement(&word, &second)) {
        around.scope.isClosed = true;
        ScanBody(scannerPtr, first, second, around);
    } else if (role == ROLE_EXPRESSION) {
        ScanExpression(scannerPtr, word, around);
    } else if (role == ROLE_BRANCHES) {
        while (NextElement(&word, &first) && NextElement(&word, &second)) {
            ScanScript(scannerPtr, second, around);
        }
    } else if (role == ROLE_UNKNOWN) {
        /* In a body, the last word of many lines is that of a control structure, such as a loop. */
        around.isCode =
            around.isCode && around.scope.body.length > 0
            && memchr(word.start, '\n', (size_t)word.length) != NULL
            && EndOf(word) + 1 >= EndOf(TextOfToken(&parsePtr->tokenPtr[parsePtr->numTokens - 1]));
        around.isInClass = true;
        around.scope.isClosed = false;
        ScanScript(scannerPtr, word, around);
    } else if (role != ROLE_DATA && role != ROLE_LAMBDA) {
        around.scope = role == ROLE_SCRIPT ? around.scope : (Scope){TextOf(""), TextOf(""), false};
        ScanScript(scannerPtr, word, around);
    }
}

/* A table of Tcl's commands has the name alone, or with one word in braces about it. */
static bool
IsSite(const Tcl_Parse *parsePtr)
{
    const Text name = XvLiteralWord(parsePtr->tokenPtr);

    return parsePtr->numWords > 1
           && (XvIsOneOf(name, "uplevel xuplevel")
               || (XvIsOneOf(name, "upvar xupvar")
                   && (parsePtr->numWords > 2
                       || XvWordAt(parsePtr, 1)->type != TCL_TOKEN_SIMPLE_WORD
                       || XvWordAt(parsePtr, 1)->start[0] != '{')));
}

static void
ScanCommand(Scanner *scannerPtr, const Tcl_Parse *parsePtr, Surroundings around)
{
    const Tcl_Token *wordPtr = parsePtr->tokenPtr;
    Text before = TextOf("");

    if (around.isCode && IsSite(parsePtr)) {
        AddSite(scannerPtr, parsePtr, around, Contains(XvLiteralWord(wordPtr), TextOf("var")));
    }
    for (Tcl_Size i = 0; i < parsePtr->numWords;
         before = XvLiteralWord(wordPtr), i++, wordPtr = NextWord(wordPtr)) {
        if (!HasMention(scannerPtr, TextOfToken(wordPtr))) {
            continue;
        }
        if (wordPtr->start[0] == '{' && wordPtr->type == TCL_TOKEN_SIMPLE_WORD) {
            ScanLiteral(scannerPtr, parsePtr, XvLiteralWord(wordPtr), XvRoleOf(parsePtr, i, before),
                        around);
        }
        for (const Tcl_Token *tokenPtr = wordPtr + 1; tokenPtr < NextWord(wordPtr); tokenPtr++) {
            if (tokenPtr->type == TCL_TOKEN_COMMAND) {
                ScanScript(scannerPtr, (Text){tokenPtr->start + 1, tokenPtr->size - 2}, around);
            }
        }
    }
}

/* Scripts */

static Tcl_Obj *
NewSyntaxError(const Tcl_Parse *parsePtr)
{
    static const char *const messages[] = {
        [TCL_PARSE_QUOTE_EXTRA] = "extra characters after close-quote",
        [TCL_PARSE_BRACE_EXTRA] = "extra characters after close-brace",
        [TCL_PARSE_MISSING_BRACE] = "missing close-brace",
        [TCL_PARSE_MISSING_BRACKET] = "missing close-bracket",
        [TCL_PARSE_MISSING_PAREN] = "missing )",
        [TCL_PARSE_MISSING_QUOTE] = "missing \"",
        [TCL_PARSE_MISSING_VAR_BRACE] = "missing close-brace for variable name"};
    const size_t type = (size_t)parsePtr->errorType;

    return Tcl_NewStringObj(type > 0 && type < COUNT_OF(messages) ? messages[type] : "syntax error",
                            -1);
}

/* Of what may be data, as much is read as is a script. */
static void
ScanScript(Scanner *scannerPtr, Text script, Surroundings around)
{
    const bool isWhole = scannerPtr->depth == 0;
    bool isTooDeep;
    Tcl_Parse parse;

    if (!isWhole && !HasMention(scannerPtr, script)) {
        return;
    }

    const char *stop = XvSkipNesting(script, false, &isTooDeep);

    if (isTooDeep || scannerPtr->depth > DEEPEST_NESTING) {
        StopAtDepth(scannerPtr, isTooDeep ? stop : script.start);
        return;
    }
    scannerPtr->depth++;
    while (script.length > 0
           && (isWhole ? scannerPtr->problemPtr == NULL : HasMention(scannerPtr, script))) {
        if (Tcl_ParseCommand(NULL, script.start, script.length, 0, &parse) != TCL_OK) {
            if (isWhole || (around.isCode && around.scope.isClosed)) {
                Stop(scannerPtr, parse.term, NewSyntaxError(&parse));
            }
            break;
        }
        if (parse.numWords > 0
            && HasMention(scannerPtr, (Text){parse.commandStart, parse.commandSize})) {
            ScanCommand(scannerPtr, &parse, around);
        }
        script = TextFrom(script, parse.commandStart + parse.commandSize);
        Tcl_FreeParse(&parse);
    }
    scannerPtr->depth--;
}

/*
 * text: returns its sites, and why it was not read to its end. A site is a dict of line, command,
 * procedure, isWatched and findings. The reason is a line and a message, or empty.
 */
int
XvScanObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    (void)clientData;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "text");
        return TCL_ERROR;
    }

    JoinedText joined;
    const Text written = TextOf(Tcl_GetString(objv[1]));

    XvJoinLines(&joined, written.start, written.length);

    const Text text = {Tcl_DStringValue(&joined.text), Tcl_DStringLength(&joined.text)};
    Scanner scanner = {.joinedPtr = &joined,
                       .text = text,
                       .mention = text.start,
                       .counted = text.start,
                       .line = 1,
                       .sitesPtr = Tcl_NewListObj(0, NULL)};

    ScanScript(&scanner, scanner.text,
               (Surroundings){.scope = {TextOf(""), TextOf(""), false},
                              .procedure = TextOf(""),
                              .isCode = true});

    Tcl_Obj *const items[] = {scanner.sitesPtr,
                              scanner.problemPtr != NULL ? scanner.problemPtr : Tcl_NewObj()};

    Tcl_SetObjResult(interp, Tcl_NewListObj(COUNT_OF(items), items));
    AssignObj(&scanner.problemPtr, NULL);
    XvFreeJoinedText(&joined);
    return TCL_OK;
}
