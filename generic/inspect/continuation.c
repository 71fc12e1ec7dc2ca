/* Joins a text's continuation lines, and remembers where they were. */

#include "inspect/continuation.h"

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

            const Span cut = {Tcl_DStringLength(&joinedPtr->text), (Tcl_Size)(at - slash) - 1};

            Tcl_DStringAppend(&joinedPtr->cuts, (const char *)&cut, sizeof cut);
            Tcl_DStringAppend(&joinedPtr->text, " ", 1);
        }
    }
    Tcl_DStringAppend(&joinedPtr->text, at, (Tcl_Size)(end - at));
}

Tcl_Size
XvOffsetBeforeJoining(const JoinedText *joinedPtr, Tcl_Size offset)
{
    Tcl_Size saved = 0;

    for (size_t i = 0; i < CountCuts(joinedPtr); i++) {
        const Span cut = CutAt(joinedPtr, i);

        saved += cut.start < offset ? cut.length : 0;
    }
    return offset + saved;
}

void
XvFreeJoinedText(JoinedText *joinedPtr)
{
    Tcl_DStringFree(&joinedPtr->text);
    Tcl_DStringFree(&joinedPtr->cuts);
}
