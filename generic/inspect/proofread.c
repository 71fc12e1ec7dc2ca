/*
 * Checks positions against the files themselves.
 *
 * The core gives a procedure a wrong line if a lambda with continuation lines has defined it, or a
 * script that [interp eval] or an alias has run. Nothing in memory tells, but the file does.
 */

#include "inspect/proofread.h"

#include <sys/stat.h>

#define LONGEST_COMPARED 40

/* No encoding, line ending or continuation line changes these characters. */
static bool
IsSteady(char character)
{
    return character > ' ' && character < 127 && character != '\\';
}

/* False if it cannot be read. A pipe has been read already, and would wait for more. */
static bool
ReadThroughTcl(Tcl_Obj *pathPtr, Tcl_DString *textPtr)
{
    Tcl_StatBuf *statusPtr = Tcl_AllocStatBuf();
    const bool isRegular =
        Tcl_FSStat(pathPtr, statusPtr) == 0 && S_ISREG(Tcl_GetModeFromStat(statusPtr));
    Tcl_Channel channel = isRegular ? Tcl_FSOpenFileChannel(NULL, pathPtr, "rb", 0) : NULL;
    char block[4096];

    ckfree(statusPtr);
    if (channel == NULL) {
        return false;
    }
    for (Tcl_Size size; (size = Tcl_Read(channel, block, sizeof block)) > 0;) {
        Tcl_DStringAppend(textPtr, block, size);
    }
    (void)Tcl_Close(NULL, channel);
    return true;
}

/* A virtual file system, such as a starkit's, may run scripts in the interpreter. */
static bool
ReadWholeFile(Tcl_Interp *interp, Tcl_Obj *pathPtr, Tcl_DString *textPtr)
{
    Tcl_InterpState state = Tcl_SaveInterpState(interp, TCL_OK);
    Tcl_Obj *copyPtr = NewHeldString(Tcl_GetString(pathPtr));
    const bool isRead = ReadThroughTcl(copyPtr, textPtr);

    Tcl_DecrRefCount(copyPtr);
    (void)Tcl_RestoreInterpState(interp, state);
    return isRead;
}

static bool
StartsWith(const char *at, const char *end, const char *command, Tcl_Size length)
{
    for (Tcl_Size i = 0; i < length && i < LONGEST_COMPARED && (signed char)command[i] >= 0; i++) {
        if (!IsSteady(command[i])) {
            continue;
        }
        while (at < end && !IsSteady(*at)) {
            at++;
        }
        if (at == end || *at++ != command[i]) {
            return false;
        }
    }
    return true;
}

static bool
LineHasCommand(const Tcl_DString *textPtr, Tcl_Size line, const char *command, Tcl_Size length)
{
    const char *const end = Tcl_DStringValue(textPtr) + Tcl_DStringLength(textPtr);
    char last = '\0';

    for (const char *at = Tcl_DStringValue(textPtr); at < end && line >= 1; at++) {
        if (line == 1 && (IsSteady(*at) || (signed char)*at < 0)
            && StartsWith(at, end, command, length)) {
            return true;
        }
        line -= *at == '\r' || (*at == '\n' && last != '\r');
        last = (char)(*at != '\0' ? *at : last);
    }
    return false;
}

/*
 * Takes its file from each position whose line does not have its command. Without `checksAll`, only
 * those are looked at whose lines count from the end. A safe interpreter reads no files.
 */
void
XvProofread(Interp *iPtr, const Snapshot *snapshotPtr, Position positions[], bool checksAll)
{
    Tcl_Interp *interp = PublicInterp(iPtr);
    Tcl_Obj *pathPtr = NULL;
    Tcl_DString text;
    bool isRead = false;

    Tcl_DStringInit(&text);
    for (size_t i = 0; i < snapshotPtr->count; i++) {
        const Step *stepPtr = &snapshotPtr->steps[i];
        Position *positionPtr = &positions[i];

        if (positionPtr->filePtr == NULL || (!checksAll && positionPtr->line > 0)) {
            continue;
        }
        if (positionPtr->filePtr != pathPtr) {
            pathPtr = positionPtr->filePtr;
            Tcl_DStringSetLength(&text, 0);
            isRead = !Tcl_IsSafe(interp) && !Tcl_InterpDeleted(interp)
                     && ReadWholeFile(interp, pathPtr, &text);
        }
        if (isRead && positionPtr->line <= 0) {
            positionPtr->line +=
                1 + CountNewlines(Tcl_DStringValue(&text), Tcl_DStringLength(&text));
        }
        if (isRead ? !LineHasCommand(&text, positionPtr->line, CommandOfStep(snapshotPtr, stepPtr),
                                     stepPtr->command.length)
                   : positionPtr->line <= 0) {
            *positionPtr =
                (Position){NULL, stepPtr->line > 0 ? stepPtr->line - stepPtr->firstLine + 1 : 1};
        }
    }
    Tcl_DStringFree(&text);
}
