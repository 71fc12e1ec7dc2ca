#ifndef XUPVAR_TEMPLATE_H
#define XUPVAR_TEMPLATE_H

#include "check/model/scriptWord.h"

/* Starts the name of a hole's variable. No program has such a name. */
#define HOLE_MARK '\001'

/* A place in a template where a value goes. */
typedef struct Hole {
    ScriptWord word;    /* What gives the value. */
    bool isQuoted;      /* [list] has made it one word, so it is not read again. */
    bool isWholeWord;   /* It is the whole of one of the joined words. */
    Tcl_Size wordIndex; /* Which of the joined words it is in. */
} Hole;

/* A datum is a value that goes into a script unquoted, and so is parsed again with it. */
typedef struct Datum {
    const Hole *holePtr;
    Text command;  /* The name of the command that gets it, if that is written out. */
    Text replaced; /* What "[list source]" would take the place of; empty if that is no repair. */
    bool isInQuotes;
    bool startsCommand;
} Datum;

/* The script that some words are joined into. A variable of a special name stands for each hole. */
typedef struct Template {
    Tcl_DString text;
    Hole *holes;
    size_t holeCount;
    Datum *data; /* Only after XvFindData. */
    size_t dataCount;
    size_t firstNumber;              /* Holes are numbered on from those of the outer template. */
    struct ParsedList *parsedList;   /* Owns the tokens of the holes. */
    const struct Template *outerPtr; /* The one that the words were read from, or NULL. */
    struct Body *writerPtr;          /* See ScriptWord. */
} Template;

MODULE_SCOPE void XvInitTemplate(Template *templatePtr, const ScriptWord words[], Tcl_Size count,
                                 const Template *outerPtr, struct Body *writerPtr);
MODULE_SCOPE void XvFreeTemplate(Template *templatePtr);
MODULE_SCOPE const Hole *XvHoleOfToken(const Template *templatePtr, const Tcl_Token *tokenPtr);
MODULE_SCOPE void XvFindData(Template *templatePtr);
MODULE_SCOPE Tcl_Obj *XvNewRepair(const Datum *datumPtr, Text command);

#endif
