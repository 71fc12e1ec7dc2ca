#ifndef XUPVAR_JOINING_H
#define XUPVAR_JOINING_H

#include "check/monitor/text.h"

#define MOST_DATA 8

typedef enum DatumForm {
    DATUM_WORD,     /* A whole word of [uplevel]. */
    DATUM_EXPANDED, /* Each element of a word that has {*}. */
    DATUM_PART,     /* A substitution within a script that a word builds. */
    DATUM_QUOTED    /* The same, between double quotes of that script. */
} DatumForm;

/* A value that goes into the script of [uplevel] as it is, and is then read again. */
typedef struct Datum {
    DatumForm form;
    Tcl_Size word;
    Text command;  /* The name of the command that gets it, if that is written out. */
    Text source;   /* The word or the substitution. */
    Text replaced; /* What [list ...] of the source would take the place of; empty if that is no
                      repair. */
    Text variable; /* If the source is one variable: its name, with any index that is constant. */
    bool isList;   /* The body treats that variable as a list of words, or builds it as code. */
} Datum;

/* How the words of one [uplevel] are joined. The texts are in those of the command. */
typedef struct Joining {
    Text command; /* The name of the script's first command, if it is written out. */
    size_t count;
    Datum data[MOST_DATA];
} Joining;

MODULE_SCOPE void XvReadJoining(Joining *joiningPtr, const Tcl_Parse *parsePtr, Tcl_Size first,
                                Text body);
MODULE_SCOPE bool XvNeedsQuoting(const Datum *datumPtr);
MODULE_SCOPE bool XvIsNamedAsWords(Text variable);
MODULE_SCOPE bool XvTakesOnlyData(Text command);
MODULE_SCOPE bool XvSubstitutes(Text command);
MODULE_SCOPE bool XvJoinsItsWords(Text command);

#endif
