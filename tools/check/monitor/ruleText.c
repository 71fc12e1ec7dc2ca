/*
 * The mistakes that the text of a command shows without a run. The evidence is that of a run's
 * rules, but names have to stand in for values: $level is a level, and $options is a list.
 *
 * Each finding is appended to a list, as a dict of the facts that a run would give.
 */

#include "check/monitor/ruleText.h"

#include "check/monitor/repair.h"

/* By custom these hold a number or a channel, and neither has a space. */
static const char plainNames[] =
    "i j n count amount fraction pos width height chan channel sock fd";

static Tcl_Obj *
AddFinding(Tcl_Obj *findingsPtr, const char *what, Text name)
{
    Tcl_Obj *const fields[] = {Tcl_NewStringObj("what", -1), Tcl_NewStringObj(what, -1),
                               Tcl_NewStringObj("name", -1), NewTextObj(name)};
    Tcl_Obj *findingPtr = Tcl_NewListObj(COUNT_OF(fields), fields);

    (void)Tcl_ListObjAppendElement(NULL, findingsPtr, findingPtr);
    return findingPtr;
}

static void
AddFact(Tcl_Obj *findingPtr, const char *key, Tcl_Obj *valuePtr)
{
    (void)Tcl_ListObjAppendElement(NULL, findingPtr, Tcl_NewStringObj(key, -1));
    (void)Tcl_ListObjAppendElement(NULL, findingPtr, valuePtr);
}

void
XvJudgeUpvarText(const Tcl_Parse *parsePtr, Scope scope, Tcl_Obj *findingsPtr)
{
    const Flaw flaw = XvFindFlaw(parsePtr, scope);

    if (flaw.what != NULL) {
        (void)AddFinding(findingsPtr, flaw.what, flaw.name);
    }
}

/* Whether a body counts with a variable, or gives it a number. */
static bool
IsNumberVariable(Text body, Text name)
{
    for (const char *at = body.start; (at = XvFindName(TextFrom(body, at), name)) != NULL;
         at += name.length) {
        const Text value = XvFirstWord(TextFrom(body, at + name.length));

        if (XvFollowsWord(body, at, "incr")
            || (XvFollowsWord(body, at, "set")
                && (XvIsLevel(value) || XvIsOneOf(value, "[expr [llength")))) {
            return true;
        }
    }
    return false;
}

/* Where the script starts; 0 if that cannot be told. */
static Tcl_Size
FirstOfScript(const Tcl_Parse *parsePtr, Scope scope)
{
    const Tcl_Token *wordPtr = XvWordAt(parsePtr, 1);
    const Text word = TextOfToken(wordPtr);

    if (wordPtr->type == TCL_TOKEN_SIMPLE_WORD || wordPtr->type == TCL_TOKEN_EXPAND_WORD
        || parsePtr->numWords == 2) {
        return wordPtr->type == TCL_TOKEN_EXPAND_WORD ? 0 : 1 + XvIsLevel(XvLiteralWord(wordPtr));
    }
    if (XvHasAnyOf((Text){word.start, 2}, "#") || XvIsOneOf(XvFirstWord(word), "[expr [incr")
        || IsNumberVariable(scope.body, XvVariableWord(wordPtr))
        || (!XvIsOneOf(XvFirstWord(word), "[list [linsert")
            && XvSuggests(word, "level lev lvl depth frame"))) {
        return 2;
    }

    /* Otherwise it is a prefix; but before a command's name or a script it is likelier a level. */
    const Tcl_Token *nextPtr = NextWord(wordPtr);

    return XvVariableWord(wordPtr).length > 0
                   && !XvSuggests(word, "cmd command script callback proc prefix func handler hook")
                   && (nextPtr->type == TCL_TOKEN_SIMPLE_WORD
                       || XvSuggests(TextOfToken(nextPtr),
                                     "script body cmd command code block [list"))
               ? 2
               : 1;
}

static bool
IsUnquoted(const Datum *datumPtr, Scope scope)
{
    return XvNeedsQuoting(datumPtr)
           && (datumPtr->form == DATUM_EXPANDED
               || !(XvIsNamedAsWords(datumPtr->source) || XvSuggests(datumPtr->source, "level")
                    || XvIsOneOf(datumPtr->variable, plainNames)
                    || IsNumberVariable(scope.body, datumPtr->variable)));
}

/* These commands have no room for another word, and callers do not quote the words of $args. */
static bool
IsRepairProved(const Datum *datumPtr)
{
    return datumPtr->form == DATUM_EXPANDED
               ? datumPtr->command.length > 0 && !XvJoinsItsWords(datumPtr->command)
                     && XvIsOneOf(datumPtr->variable, "args")
               : datumPtr->form != DATUM_QUOTED && XvIsOneOf(datumPtr->command, "set incr source");
}

/* A script in braces reads a parameter of the helper, for which the helper has no other use. */
static void
JudgeBracedScript(Text script, Scope scope, Tcl_Obj *findingsPtr)
{
    if (script.start < scope.body.start || EndOf(script) > EndOf(scope.body)) {
        return;
    }
    for (Text rest = XvTrim(scope.parameters); rest.length > 0;) {
        const Text name = XvFirstWord(rest);
        const char *read = XvFindRead(script, name);

        if ((read != NULL ? read == XvFindName(script, name) : IsSameText(script, name))
            && !XvIsOneOf(name, "args")
            && XvFindName(TextBefore(scope.body, script.start), name) == NULL
            && XvFindName(TextFrom(scope.body, EndOf(script)), name) == NULL) {
            (void)AddFinding(findingsPtr, read != NULL ? "helper-variable" : "name-for-script",
                             name);
            return;
        }
        rest = XvTrim(TextFrom(rest, EndOf(name)));
    }
}

void
XvJudgeUplevelText(const Tcl_Parse *parsePtr, Text command, Scope scope, Tcl_Obj *findingsPtr)
{
    const Tcl_Size first = FirstOfScript(parsePtr, scope);
    Joining joining;

    if (first == 0 || first >= parsePtr->numWords) {
        return;
    }
    if (first == parsePtr->numWords - 1 && !XvIsOneOf(XvLiteralWord(XvWordAt(parsePtr, 1)), "0")) {
        JudgeBracedScript(XvLiteralWord(XvWordAt(parsePtr, first)), scope, findingsPtr);
    }
    XvReadJoining(&joining, parsePtr, first, scope.body);
    for (size_t i = 0; i < joining.count; i++) {
        if (IsUnquoted(&joining.data[i], scope)) {
            Tcl_Obj *findingPtr = AddFinding(findingsPtr, "unquoted", TextOf(""));

            AddFact(findingPtr, "index", Tcl_NewWideIntObj((Tcl_WideInt)i));
            AddFact(findingPtr, "isSafe", Tcl_NewWideIntObj(IsRepairProved(&joining.data[i])));
            AddFact(findingPtr, "repairs", XvNewRepairs(&joining, command));
        }
    }
}
