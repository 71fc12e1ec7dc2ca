/* Tells the tools how each datum of an [uplevel] would be quoted. */

#include "check/monitor/repair.h"

#define LONGEST_REPAIRED 4000

/*
 * A list with an item for each datum: the command in five parts. Those are what comes before the
 * datum, its own start, its source, its own end, and what follows. A repair replaces the second and
 * fourth. Where there is no repair, the item has only the source.
 */
Tcl_Obj *
XvNewRepairs(const Joining *joiningPtr, Text command)
{
    Tcl_Obj *listPtr = Tcl_NewListObj(0, NULL);

    for (size_t i = 0; i < joiningPtr->count; i++) {
        const Datum *datumPtr = &joiningPtr->data[i];
        const Text replaced = datumPtr->replaced;
        const Text source = datumPtr->source;

        if (replaced.length == 0 || command.length > LONGEST_REPAIRED) {
            Tcl_Obj *sourcePtr = XvNewExcerpt(source.start, source.length, LONGEST_REPAIRED);

            (void)Tcl_ListObjAppendElement(NULL, listPtr, Tcl_NewListObj(1, &sourcePtr));
            continue;
        }

        Tcl_Obj *const parts[] = {NewTextObj(TextBefore(command, replaced.start)),
                                  NewTextObj(TextBefore(replaced, source.start)),
                                  NewTextObj(source), NewTextObj(TextFrom(replaced, EndOf(source))),
                                  NewTextObj(TextFrom(command, EndOf(replaced)))};

        (void)Tcl_ListObjAppendElement(NULL, listPtr, Tcl_NewListObj(COUNT_OF(parts), parts));
    }
    return listPtr;
}
