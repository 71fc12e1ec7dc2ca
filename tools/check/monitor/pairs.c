/* Evidence from text: what the words of an [upvar] say, in the procedure that has it. */

#include "check/monitor/pairs.h"

/* The procedure may be NULL. The caller has to free the string, which holds its parameters. */
Scope
XvInitScope(Tcl_DString *parametersPtr, const Proc *procPtr)
{
    Tcl_DStringInit(parametersPtr);
    for (const CompiledLocal *localPtr = procPtr == NULL ? NULL : procPtr->firstLocalPtr;
         localPtr != NULL && TclIsVarArgument(localPtr); localPtr = localPtr->nextPtr) {
        Tcl_DStringAppendElement(parametersPtr, localPtr->name);
    }
    return (Scope){TextOf(Tcl_DStringValue(parametersPtr)),
                   TextOfObj(procPtr == NULL ? NULL : procPtr->bodyPtr), true};
}

bool
XvIsLevel(Text word)
{
    return XvIsNumber(word.length > 0 && word.start[0] == '#' ? TextFrom(word, word.start + 1)
                                                              : word);
}

/* Whether a body names a parameter nowhere but in one of its commands, and never reads it. */
bool
XvIsUnusedParameter(Scope scope, Text name, Text command)
{
    const char *at = FindText(scope.body.start, scope.body.length, command.start, command.length);

    return at != NULL && XvIsAmong(scope.parameters, name) && XvFindRead(scope.body, name) == NULL
           && XvFindName(TextFrom(scope.body, at + command.length), name) == NULL;
}

/* Whether nothing in a body can have set a variable when a command reads it. */
static bool
IsNeverSet(Scope scope, Text name, Text command)
{
    const char *at = FindText(scope.body.start, scope.body.length, command.start, command.length);

    if (at == NULL || !scope.isClosed || name.length == 0 || Contains(name, TextOf(":"))
        || XvIsAmong(scope.parameters, name)) {
        return false;
    }

    /* Any command before it could set one by a computed name. */
    for (Text before = XvTrim(TextBefore(scope.body, at)); before.length > 0;) {
        const char *end = memchr(before.start, '\n', (size_t)before.length);
        const Text line = end == NULL ? before : TextBefore(before, end);

        if (line.start[0] != '#'
            && (!XvIsOneOf(XvFirstWord(line), "upvar global variable set")
                || XvFindName(line, name) != NULL || XvHasAnyOf(line, "; [ {*}"))) {
            return false;
        }
        before = XvTrim(TextFrom(before, EndOf(line)));
    }
    return true;
}

/* Whether a word has characters of its own that no level has. */
static bool
CannotBeLevel(const Tcl_Token *wordPtr)
{
    for (const Tcl_Token *tokenPtr = wordPtr + 1; tokenPtr < NextWord(wordPtr);
         tokenPtr += 1 + tokenPtr->numComponents) {
        if (tokenPtr->type == TCL_TOKEN_TEXT && !XvIsLevel(TextOfToken(tokenPtr))
            && !XvIsOneOf(TextOfToken(tokenPtr), "# -")) {
            return true;
        }
    }
    return false;
}

static Flaw
FlawOfPair(const Tcl_Token *otherPtr, Scope scope, Text command, bool isOwnFrame)
{
    const Tcl_Token *myPtr = NextWord(otherPtr);
    const Text other = XvLiteralWord(otherPtr), my = XvLiteralWord(myPtr);

    if (XvIsAmong(scope.parameters, my) && !Contains(scope.body, TextOf("unset"))) {
        return (Flaw){"link-onto-parameter", my};
    }
    if (XvBaseName(my).length < my.length) {
        return (Flaw){"link-as-element", my};
    }
    if (IsNeverSet(scope, XvVariableWord(myPtr), command)) {
        return (Flaw){"stray-dollar", XvVariableWord(myPtr)};
    }
    if (IsNeverSet(scope, XvVariableWord(otherPtr), command)) {
        return (Flaw){"unset-name", XvVariableWord(otherPtr)};
    }
    if (!isOwnFrame && !IsSameText(other, my) && XvIsUnusedParameter(scope, other, command)) {
        return (Flaw){"forgotten-dollar", other};
    }
    return (Flaw){NULL, other};
}

Flaw
XvFindFlaw(const Tcl_Parse *parsePtr, Scope scope)
{
    const Tcl_Token *wordPtr = XvWordAt(parsePtr, 1);
    const bool hasLevel = parsePtr->numWords % 2 == 0;
    Text command = TextOfToken(parsePtr->tokenPtr);
    Flaw flaw = {NULL, TextOf("")};

    for (const Tcl_Token *tokenPtr = parsePtr->tokenPtr;
         tokenPtr < parsePtr->tokenPtr + parsePtr->numTokens; tokenPtr = NextWord(tokenPtr)) {
        if (tokenPtr->type == TCL_TOKEN_EXPAND_WORD) {
            return flaw;
        }
        command = TextBefore(command, EndOf(TextOfToken(tokenPtr)));
    }
    if (parsePtr->numWords < 3
        || (hasLevel ? CannotBeLevel(wordPtr) : XvIsLevel(XvLiteralWord(wordPtr)))) {
        return (Flaw){"odd-count", wordPtr == NULL ? TextOf("") : TextOfToken(wordPtr)};
    }

    const bool isOwnFrame = hasLevel && XvIsOneOf(XvLiteralWord(wordPtr), "0");

    wordPtr = hasLevel ? NextWord(wordPtr) : wordPtr;
    for (Tcl_Size left = (parsePtr->numWords - 1) / 2; left > 0 && flaw.what == NULL; left--) {
        flaw = FlawOfPair(wordPtr, scope, command, isOwnFrame);
        wordPtr = NextWord(NextWord(wordPtr));
    }
    return flaw;
}

/* Whether a word can only read parameters, and none that a link of the command has the name of. */
static bool
ReadsOnlyParameters(const Tcl_Token *wordPtr, Scope scope, Text linkNames)
{
    for (Tcl_Size i = 1; i <= wordPtr->numComponents; i++) {
        if (wordPtr[i].type == TCL_TOKEN_COMMAND
            || (wordPtr[i].type == TCL_TOKEN_VARIABLE
                && (wordPtr[i].numComponents > 1
                    || !XvIsAmong(scope.parameters, TextOfToken(&wordPtr[i + 1]))
                    || XvIsAmong(linkNames, TextOfToken(&wordPtr[i + 1]))))) {
            return false;
        }
    }
    return true;
}

/*
 * Compiled, [upvar] makes each link before it substitutes the next pair. Whether that matters: a
 * later word may see a link, or fail.
 */
bool
XvDependsOnOrder(const Tcl_Parse *parsePtr, Scope scope)
{
    const Tcl_Size first = 2 - parsePtr->numWords % 2;
    const Tcl_Token *wordPtr = XvWordAt(parsePtr, first);
    bool depends = false;
    Tcl_DString links;

    Tcl_DStringInit(&links);
    for (Tcl_Size i = first; i + 1 < parsePtr->numWords && !depends; i += 2) {
        const Text my = XvLiteralWord(NextWord(wordPtr));

        depends = i > first
                  && !ReadsOnlyParameters(
                      wordPtr, scope, (Text){Tcl_DStringValue(&links), Tcl_DStringLength(&links)});
        Tcl_DStringAppend(&links, my.start, my.length);
        Tcl_DStringAppend(&links, " ", 1);
        wordPtr = NextWord(NextWord(wordPtr));
    }
    Tcl_DStringFree(&links);
    return depends;
}
