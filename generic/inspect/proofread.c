/*
 * Checks positions against the files themselves.
 *
 * The core gives a procedure a wrong line if a lambda with continuation lines has defined it, or a
 * script that [interp eval] or an alias has run. Nothing in memory tells, but the file does.
 */

#include "inspect/proofread.h"

#include <stdio.h>
#include <sys/stat.h>

#define LONGEST_COMPARED 40

/* No encoding, line ending or continuation line changes these characters. */
static bool
IsSteady(char character)
{
    return character > ' ' && character < 127 && character != '\\';
}

/* Reads past Tcl's channels, as a virtual file system would run scripts. False if it cannot. */
static bool
ReadWholeFile(Tcl_Obj *pathPtr, Tcl_DString *textPtr)
{
    Tcl_DString path;
    struct stat status;
    const char *name = Tcl_UtfToExternalDString(NULL, Tcl_GetString(pathPtr), -1, &path);

    /* A pipe has been read already, and would wait for more. */
    FILE *file = stat(name, &status) == 0 && S_ISREG(status.st_mode) ? fopen(name, "rb") : NULL;
    char block[4096];

    Tcl_DStringFree(&path);
    if (file == NULL) {
        return false;
    }
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;) {
        Tcl_DStringAppend(textPtr, block, (Tcl_Size)size);
    }
    (void)fclose(file);
    return true;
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

/* Takes its file from each position whose line does not have its command. */
void
XvProofread(const Snapshot *snapshotPtr, Position positions[])
{
    Tcl_Obj *pathPtr = NULL;
    Tcl_DString text;
    bool isRead = false;

    Tcl_DStringInit(&text);
    for (size_t i = 0; i < snapshotPtr->count; i++) {
        const Step *stepPtr = &snapshotPtr->steps[i];

        if (positions[i].filePtr == NULL) {
            continue;
        }
        if (positions[i].filePtr != pathPtr) {
            pathPtr = positions[i].filePtr;
            Tcl_DStringSetLength(&text, 0);
            isRead = ReadWholeFile(pathPtr, &text);
        }
        if (isRead
            && !LineHasCommand(&text, positions[i].line, TextOfSpan(snapshotPtr, stepPtr->command),
                               stepPtr->command.length)) {
            positions[i] = (Position){NULL, stepPtr->line - stepPtr->firstLine + 1};
        }
    }
    Tcl_DStringFree(&text);
}
