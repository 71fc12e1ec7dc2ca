/* Joins a text's continuation lines, and remembers where they were. */

#include "inspect/continuation.h"

static size_t
CountCuts(const JoinedText *joinedPtr)
{
    return (size_t)Tcl_DStringLength(&joinedPtr->cuts) / sizeof(Span);
}

static Span
CutAt(const JoinedText *joinedPtr, size_t index)
{
    Span cut;

    memcpy(&cut, Tcl_DStringValue(&joinedPtr->cuts) + index * sizeof cut, sizeof cut);
    return cut;
}

void
XvJoinLines(JoinedText *joinedPtr, const char *text, Tcl_Size length)
{
    const char *at = text, *const end = text + length;

    Tcl_DStringInit(&joinedPtr->text);
    Tcl_DStringInit(&joinedPtr->cuts);
    for (const char *slash;
         (slash = memchr(at, '\\', (size_t)(end - at))) != NULL && slash + 1 < end;) {
        const bool isContinued = slash[1] == '\n';

        Tcl_DStringAppend(&joinedPtr->text, at, (Tcl_Size)(slash - at) + (isContinued ? 0 : 2));
        at = slash + 2;
        if (isContinued) {
            while (at < end && (*at == ' ' || *at == '\t')) {
                at++;
            }

            const Span cut = {Tcl_DStringLength(&joinedPtr->text),
                              (Tcl_Size)(at - text) - Tcl_DStringLength(&joinedPtr->text) - 1};

            Tcl_DStringAppend(&joinedPtr->cuts, (const char *)&cut, sizeof cut);
            Tcl_DStringAppend(&joinedPtr->text, " ", 1);
        }
    }
    Tcl_DStringAppend(&joinedPtr->text, at, (Tcl_Size)(end - at));
}

Tcl_Size
XvOffsetBeforeJoining(const JoinedText *joinedPtr, Tcl_Size offset)
{
    size_t low = 0, high = CountCuts(joinedPtr);

    while (low < high) {
        const size_t middle = (low + high) / 2;

        if (CutAt(joinedPtr, middle).start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return offset + (low == 0 ? 0 : CutAt(joinedPtr, low - 1).length);
}

void
XvFreeJoinedText(JoinedText *joinedPtr)
{
    Tcl_DStringFree(&joinedPtr->text);
    Tcl_DStringFree(&joinedPtr->cuts);
}
