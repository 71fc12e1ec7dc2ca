/* Tells from a command's text which of its words are code. */

#include "check/monitor/roles.h"

static bool
EndsWith(Text word, const char *ending)
{
    const Text end = TextOf(ending);

    return word.length >= end.length && IsSameText(TextFrom(word, EndOf(word) - end.length), end);
}

/* Each object system has its own words, such as "typemethod", "instproc" or ":public method". */
static bool
IsDefinition(const Tcl_Parse *parsePtr)
{
    const Tcl_Token *wordPtr = parsePtr->tokenPtr;

    for (Tcl_Size i = 0; i < parsePtr->numWords - 2 && i < 4; i++, wordPtr = NextWord(wordPtr)) {
        const Text word = XvLiteralWord(wordPtr);

        if (EndsWith(word, "proc") || EndsWith(word, "method")
            || XvIsOneOf(word, "constructor lambda body itcl::body")) {
            return true;
        }
    }
    return false;
}

static Role
RoleInEnsemble(Text name, Text subcommand, bool isLast)
{
    if (XvIsOneOf(name, "dict")) {
        return isLast && XvIsOneOf(subcommand, "for map with update") ? ROLE_SCRIPT : ROLE_DATA;
    }
    return isLast && XvIsOneOf(subcommand, "eval inscope code") ? ROLE_FAR_SCRIPT : ROLE_DATA;
}

/* `before` is the word before, if that is written out. */
Role
XvRoleOf(const Tcl_Parse *parsePtr, Tcl_Size index, Text before)
{
    const Text name = XvLiteralWord(parsePtr->tokenPtr);
    const bool isLast = index == parsePtr->numWords - 1;

    if (XvIsOneOf(before, "apply")) {
        return ROLE_LAMBDA;
    }
    if (index == 0
        || XvIsOneOf(name, "set variable append lappend list concat join split puts error throw "
                           "return string format subst "
                           "regexp regsub array lindex lassign lsearch")) {
        return ROLE_DATA;
    }
    if (XvIsOneOf(name, "expr") || XvIsOneOf(before, "if elseif while")
        || (index == 2 && XvIsOneOf(name, "for"))) {
        return ROLE_EXPRESSION;
    }
    if (XvIsOneOf(name, "if for while try eval") || (index == 1 && XvIsOneOf(name, "catch time"))) {
        return ROLE_SCRIPT;
    }
    if (XvIsOneOf(name, "foreach lmap")) {
        return isLast ? ROLE_SCRIPT : ROLE_DATA;
    }
    if (XvIsOneOf(name, "switch")) {
        return isLast
                       && (index == 2
                           || XvLiteralWord(XvWordAt(parsePtr, index - 2)).start[0] == '-')
                   ? ROLE_BRANCHES
               : index > 2 && (parsePtr->numWords - index) % 2 == 1 ? ROLE_SCRIPT
                                                                    : ROLE_DATA;
    }
    if (XvIsOneOf(name, "dict namespace interp")) {
        return RoleInEnsemble(name, XvLiteralWord(XvWordAt(parsePtr, 1)), isLast);
    }
    if (XvIsOneOf(name, "uplevel xuplevel after destructor")) {
        return isLast ? ROLE_FAR_SCRIPT : ROLE_DATA;
    }
    if (IsDefinition(parsePtr)) {
        return isLast ? ROLE_BODY : ROLE_DATA;
    }
    return ROLE_UNKNOWN;
}
