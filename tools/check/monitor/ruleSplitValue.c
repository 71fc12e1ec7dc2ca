/*
 * reparsed: a value among the words of [uplevel] is not read as one word, and the script fails for
 * that.
 */

#include "check/monitor/rules.h"

#include "check/monitor/pending.h"
#include "check/monitor/usage.h"

/* Whether the message has, between double quotes, what the parser has made of a value. */
static bool
ComplainsOfReading(Text message, Text value)
{
    const Text piece = XvFirstQuoted(message);
    const char *backslash = memchr(value.start, '\\', (size_t)value.length);
    const Text start = backslash == NULL ? TextOf("") : TextBefore(value, backslash);

    return piece.length < XvTrim(value).length
           && (XvFindName(value, piece) != NULL
               || FindText(piece.start, piece.length, start.start, start.length) == piece.start);
}

static bool
Explains(const Arising *arisingPtr, const Sample *samplePtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Datum *datumPtr = DatumOf(uplevelPtr, samplePtr);
    const Reading reading = samplePtr->reading;
    const Text value = TextOfObj(samplePtr->valuePtr);

    if (datumPtr->isList
        || (reading.isList && (reading.words == 0 || datumPtr->form == DATUM_EXPANDED))) {
        return false;
    }
    if (XvHasCode(arisingPtr, "WRONGARGS", NULL)) {
        return (reading.words != 1 || reading.hasSecondCommand)
               && (reading.hasSecondCommand
                   || XvFitsUsage(arisingPtr->message, XvCountWords(arisingPtr->failurePtr)
                                                           - uplevelPtr->misreadingPtr->surplus));
    }
    if (reading.isBroken) {
        return XvHasAnyOf(arisingPtr->message, "missing extra");
    }
    if (reading.words == 0) {
        return XvIsOneOf(datumPtr->command, "set") && MissingVariable(arisingPtr).length > 0;
    }

    /* These two would have substituted the value as well, and found the same things missing. */
    if (XvSubstitutes(datumPtr->command)) {
        return XvIsOneOf(XvFailingName(arisingPtr), "expr subst")
               && (XvHasCode(arisingPtr, "PARSE", "EXPR")
                   || XvHasCode(arisingPtr, "LOOKUP", "INDEX"));
    }
    return !reading.isList && (reading.hasSecondCommand || !XvJoinsItsWords(datumPtr->command))
           && ComplainsOfReading(arisingPtr->message, value);
}

/* A site may be meant for lists of words, and still not for scripts or unbalanced text. */
static const char *
WhatOf(const Sample *samplePtr)
{
    return samplePtr->reading.hasSecondCommand || samplePtr->reading.isBroken
               ? "value-breaks-script"
               : "value-is-split";
}

bool
XvJudgeSplitValue(const Arising *arisingPtr)
{
    const Uplevel *uplevelPtr = arisingPtr->uplevelPtr;
    const Misreading *misreadingPtr = uplevelPtr == NULL ? NULL : uplevelPtr->misreadingPtr;

    for (size_t i = 0; misreadingPtr != NULL && i < misreadingPtr->count; i++) {
        const Sample *samplePtr = &misreadingPtr->samples[i];

        if (!Explains(arisingPtr, samplePtr)) {
            continue;
        }

        Finding *findingPtr =
            XvSuspectDatum(uplevelPtr, WhatOf(samplePtr), samplePtr, arisingPtr->tracebackPtr);

        /* A dispatcher may be given too few or too many words, and tell its user so. */
        if (DatumOf(uplevelPtr, samplePtr)->form != DATUM_EXPANDED
            && XvIsNamedAsWords(DatumOf(uplevelPtr, samplePtr)->source)
            && XvHasCode(arisingPtr, "WRONGARGS", NULL)) {
            XvProveIfUnhandled(findingPtr);
        } else {
            XvProveIfEscapes(findingPtr, uplevelPtr->helperPtr);
        }
        return true;
    }
    return false;
}

/* A call has worked with a value of several words, so that is what the site is for. */
void
XvExcuseSplitValues(const Uplevel *uplevelPtr)
{
    for (size_t i = 0; i < uplevelPtr->misreadingPtr->count; i++) {
        const Sample *samplePtr = &uplevelPtr->misreadingPtr->samples[i];
        const Text command = DatumOf(uplevelPtr, samplePtr)->command;

        if ((samplePtr->reading.words > 1 || samplePtr->reading.hasSecondCommand)
            && !XvSubstitutes(command) && !XvTakesOnlyData(command)) {
            XvAcquitDatum(uplevelPtr, WhatOf(samplePtr), samplePtr);
        }
    }
}
