/* One word of a command, as far as its text shows. */

#ifndef XUPVAR_SCRIPT_WORD_H
#define XUPVAR_SCRIPT_WORD_H

#include "common/stretch.h"

typedef enum WordForm {
    WORD_LITERAL,
    WORD_VARIABLE, /* One variable or element, and nothing else. */
    WORD_RESULT,   /* One script in brackets, and nothing else. */
    WORD_MIXED
} WordForm;

/* What a signature says of a word. In the order of xvRoleNames. */
typedef enum Role {
    ROLE_VALUE,
    ROLE_LIST,
    ROLE_NUMBER,
    ROLE_GLOBAL_NAME,
    ROLE_OTHER,
    ROLE_LEVEL,
    ROLE_NAMESPACE,
    ROLE_CLASS,
    ROLE_MEMBER,
    ROLE_PROCEDURE,
    ROLE_METHOD,
    ROLE_PARAMETERS,
    ROLE_BODY,
    ROLE_DEFINITION,
    ROLE_LAMBDA,
    ROLE_CALLBACK,
    ROLE_INNER,
    ROLE_TAILCALL,
    ROLE_UNKNOWN,

    /* From here on, a word is resolved in the frame that runs its command. */
    ROLE_EXPR,
    ROLE_TEMPLATE,
    ROLE_GET,
    ROLE_TEST,
    ROLE_ELEMENTS,
    ROLE_NAME,

    /* From here on, it can also make variables there. */
    ROLE_SET,
    ROLE_ARRAY,
    ROLE_NAMES,
    ROLE_GLOBAL,
    ROLE_VARIABLE,
    ROLE_LINK,
    ROLE_SCRIPT,
    ROLE_LOOP,
    ROLE_JOINED,
    ROLE_COMMAND,
    ROLE_BRANCHES
} Role;

typedef struct ScriptWord {
    Text source; /* As it is written, without any {*}. */
    Text value;  /* A literal's text, a variable's name with any index, or a result's script. */
    const Tcl_Token *parts; /* None for a literal. */
    Tcl_Size tokenCount;    /* Of the parts, with their own components. */
    WordForm form;
    struct Body *writerPtr; /* In a script that was joined, the body that substituted the word. */
    bool isExpanded;        /* It may become any number of words. */
    bool hasRole;
    Role role;
    Text definer; /* For ROLE_DEFINITION, the namespace of the commands that define a class. */
} ScriptWord;

MODULE_SCOPE ScriptWord XvWordOfParts(Text source, const Tcl_Token *parts, Tcl_Size tokenCount);
MODULE_SCOPE ScriptWord XvReadWord(const Tcl_Token *wordPtr);
MODULE_SCOPE Text XvInitPattern(Tcl_DString *patternPtr, const ScriptWord *wordPtr);
MODULE_SCOPE bool XvNextElement(Text *listPtr, Text *elementPtr);

static inline ScriptWord
LiteralWord(Text text)
{
    return (ScriptWord){.form = WORD_LITERAL, .source = text, .value = text};
}

static inline bool
IsSubstitution(const Tcl_Token *tokenPtr)
{
    return tokenPtr->type == TCL_TOKEN_VARIABLE || tokenPtr->type == TCL_TOKEN_COMMAND;
}

static inline Text
ScriptInBrackets(const Tcl_Token *tokenPtr)
{
    return (Text){tokenPtr->start + 1, tokenPtr->size - 2};
}

#endif
