/*
 * unquoted, a warning: data among the words of [uplevel] that works only while it has no space or
 * bracket. The run excuses a list of words, and a value that was always a number.
 */

#include "check/monitor/rules.h"

#include "core/builtins.h"

/* What has not been seen may need its second reading. Text may have more in it than a list has. */
static bool
IsRepairKnown(const Uplevel *uplevelPtr, const Sample *samplePtr)
{
    const Datum *datumPtr = DatumOf(uplevelPtr, samplePtr);

    if (datumPtr->form != DATUM_EXPANDED) {
        return samplePtr->valuePtr != NULL;
    }

    const Tcl_Obj *listPtr = datumPtr->variable.length == 0
                                 ? NULL
                                 : XvPeekValue(uplevelPtr->helperPtr, datumPtr->variable);

    return listPtr != NULL
           && (IsCanonicalList(listPtr) || (listPtr->bytes != NULL && listPtr->length == 0));
}

/* A sample without a value is one that could not be seen. */
void
XvJudgeUnquoted(const Uplevel *uplevelPtr, const Sample *samplePtr)
{
    if (!IsRepairKnown(uplevelPtr, samplePtr)) {
        XvAcquitDatum(uplevelPtr, "repair", samplePtr);
    }
    if (samplePtr->reading.isNumber || !XvNeedsQuoting(DatumOf(uplevelPtr, samplePtr))) {
        return;
    }
    if (samplePtr->reading.isList) {
        XvAcquitDatum(uplevelPtr, "unquoted", samplePtr);
    }
    XvConclude(XvSuspectDatum(uplevelPtr, "unquoted", samplePtr, NULL));
}

/* The script has worked with values that quoting would have changed. */
void
XvExcuseUnquoted(const Uplevel *uplevelPtr)
{
    for (size_t i = 0; i < uplevelPtr->misreadingPtr->count; i++) {
        const Sample *samplePtr = &uplevelPtr->misreadingPtr->samples[i];

        XvAcquitDatum(uplevelPtr, "repair", samplePtr);
        if (!XvSubstitutes(DatumOf(uplevelPtr, samplePtr)->command)) {
            XvAcquitDatum(uplevelPtr, "unquoted", samplePtr);
        }
    }
}
