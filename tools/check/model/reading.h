/* What the files that walk a text have in common. */

#ifndef XUPVAR_READING_H
#define XUPVAR_READING_H

#include "check/model/body.h"
#include "check/model/signature.h"
#include "check/model/template.h"
#include "inspect/continuation.h"

typedef enum Detail {
    DETAIL_OUTLINE, /* What is defined, and the procedures that reach other frames. */
    DETAIL_NOTABLE,
    DETAIL_ALL /* Each command gets a note. */
} Detail;

/* The state of reading one whole text. */
typedef struct Reader {
    JoinedText joined;
    Tcl_DString lineEnds; /* The offset of each in the text as written, as a Tcl_Size. */
    Tcl_Obj *signaturesPtr;
    Tcl_Interp *interp; /* For the messages of the parser. Without one, Tcl_ParseExpr leaks them. */
    Tcl_Obj *filePtr;
    Detail detail;
    size_t depth;
    Tcl_Obj *bodiesPtr;
    Tcl_HashTable found;     /* A cache of signatures. An unknown name has `signaturesPtr`. */
    Tcl_HashTable sought[2]; /* The commands that were looked up: in bodies, and at the top. */
    Tcl_HashTable constants; /* The address of a string to its value, which is held. */
    Tcl_Obj *problemPtr;     /* Held; NULL unless the text could not be read to its end. */
} Reader;

typedef enum Certainty {
    TEXT_MAY_BE_DATA,
    TEXT_IS_LIKELY_CODE, /* Dead code, or a long last word of an unknown command. */
    TEXT_IS_CODE
} Certainty;

/* Where in the text the reader is. */
typedef struct Context {
    Reader *readerPtr;
    Body *bodyPtr;
    Certainty certainty;
    const Template *templatePtr; /* Within a script that was joined; else NULL. */
    Text definer;                /* In a class's body, the namespace of its commands; else empty. */
    Spot spot;                   /* The innermost command that the text itself has. */
    Tcl_Size within;             /* The note of the command around this script, or -1. */
    bool isCaught;               /* An error would not leave the body. */
} Context;

/* A command whose words have their roles. */
typedef struct ScriptCommand {
    ScriptWord name;
    Tcl_Obj *signaturePtr; /* NULL if there is none. */
    ScriptWord *words;     /* After its name and any subcommand. */
    Tcl_Size count;
    bool isObject;    /* What it runs is chosen at run time. */
    bool mayMakeMore; /* It may make variables that its words do not name. */
} ScriptCommand;

MODULE_SCOPE void XvInitReader(Reader *readerPtr, Text text, Tcl_Obj *signaturesPtr);
MODULE_SCOPE void XvFreeReader(Reader *readerPtr);
MODULE_SCOPE Spot XvSpotAt(const Context *contextPtr, const char *at);
MODULE_SCOPE void XvStop(const Context *contextPtr, const char *at, Tcl_Obj *messagePtr);
MODULE_SCOPE Tcl_Obj *XvNewFullName(Tcl_Obj *namespacePtr, Text name);
MODULE_SCOPE ScriptCommand XvReadCommand(const Context *contextPtr, ScriptWord words[],
                                         Tcl_Size count);
MODULE_SCOPE Text XvLevelOf(const ScriptCommand *commandPtr);

static inline bool
HasResult(Tcl_Obj *signaturePtr, const char *result)
{
    return signaturePtr != NULL && IsText(StringOf(ItemOf(signaturePtr, SIGNATURE_RESULT)), result);
}

/* The first word with a role, or NULL. */
static inline ScriptWord *
WordWithRole(const ScriptCommand *commandPtr, Role role)
{
    for (Tcl_Size i = 0; i < commandPtr->count; i++) {
        if (commandPtr->words[i].role == role) {
            return &commandPtr->words[i];
        }
    }
    return NULL;
}

/* Whether another frame has substituted a word than the one that runs its command. */
static inline bool
IsFromOutside(const Context *contextPtr, const ScriptWord *wordPtr)
{
    return wordPtr->writerPtr != NULL && wordPtr->writerPtr != contextPtr->bodyPtr;
}

#endif
