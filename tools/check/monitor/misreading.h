#ifndef XUPVAR_MISREADING_H
#define XUPVAR_MISREADING_H

#include "check/monitor/finding.h"
#include "check/monitor/notes.h"

/* How the parser reads a value in the place of one word. */
typedef struct Reading {
    Tcl_Size words;
    bool isChanged; /* It does not come out as one word that is the value itself. */
    bool isCode;    /* It has a variable or a command substituted, or starts another command. */
    bool hasSecondCommand;
    bool isBroken;
    bool isList; /* The program has made it as one. */
    bool isNumber;
} Reading;

/* What one datum of a site is in one call. */
typedef struct Sample {
    size_t index;      /* Among the data of the site. */
    Tcl_Obj *valuePtr; /* Of an expanded word, the first element that is misread. */
    Reading reading;
} Sample;

/* The data of a call of which at least one is misread. */
typedef struct Misreading {
    Tcl_Size surplus; /* How many words more the command has than if each value were one. */
    size_t count;
    Sample samples[MOST_DATA]; /* Their values are copies, held. */
} Misreading;

/* The words of a call of [uplevel]. */
typedef struct Words {
    Tcl_Size count;
    Tcl_Obj *const *objects;
    Tcl_Size first; /* Where the script starts. */
} Words;

static inline const Datum *
DatumOf(const Uplevel *uplevelPtr, const Sample *samplePtr)
{
    return &uplevelPtr->notesPtr->joining.data[samplePtr->index];
}

MODULE_SCOPE Reading XvReadValue(Tcl_Obj *valuePtr);
MODULE_SCOPE bool XvTakeSample(const Uplevel *uplevelPtr, Words words, Sample *samplePtr);
MODULE_SCOPE void XvKeepSample(Uplevel *uplevelPtr, const Sample *samplePtr);
MODULE_SCOPE Finding *XvSuspectDatum(const Uplevel *uplevelPtr, const char *what,
                                     const Sample *samplePtr, Traceback *tracebackPtr);
MODULE_SCOPE void XvAcquitDatum(const Uplevel *uplevelPtr, const char *what,
                                const Sample *samplePtr);
MODULE_SCOPE void XvFreeMisreading(Misreading *misreadingPtr);

#endif
