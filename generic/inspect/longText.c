/*
 * One copy of a long script or command, for all the snapshots that are taken while it runs. A block
 * of 5,000 tests would otherwise be copied and parsed 5,000 times.
 *
 * The core does not say when such a text goes away. So the latest few are kept, and one is taken to
 * be the same if it has the same address, length, ends and running command.
 */

#include "inspect/longText.h"

#include "core/assocKeys.h"

#define MOST_KEPT 16
#define LONGEST_COMPARED 1024

typedef struct KeptTexts {
    size_t serial;
    LongText *texts[MOST_KEPT]; /* Newest first; held, or NULL. */
} KeptTexts;

/* Replaces a note. The data may be NULL. */
void
XvSetTextNote(LongText *textPtr, TextNote which, void *data, void (*freeData)(void *data))
{
    if (textPtr->notes[which].data != NULL) {
        textPtr->notes[which].free(textPtr->notes[which].data);
    }
    textPtr->notes[which].data = data;
    textPtr->notes[which].free = freeData;
}

/* Changes which text a place holds. Either may be NULL. */
void
XvAssignLongText(LongText **placePtr, LongText *textPtr)
{
    LongText *formerPtr = *placePtr;

    if (textPtr != NULL) {
        textPtr->refCount++;
    }
    *placePtr = textPtr;
    if (formerPtr != NULL && --formerPtr->refCount == 0) {
        for (int which = 0; which < TEXT_NOTES; which++) {
            XvSetTextNote(formerPtr, (TextNote)which, NULL, NULL);
        }
        ckfree(formerPtr);
    }
}

static void
FreeKeptTexts(void *clientData, Tcl_Interp *interp)
{
    KeptTexts *keptPtr = clientData;

    (void)interp;
    for (size_t i = 0; i < MOST_KEPT; i++) {
        XvAssignLongText(&keptPtr->texts[i], NULL);
    }
    ckfree(keptPtr);
}

static KeptTexts *
KeptTextsOf(Interp *iPtr)
{
    KeptTexts *keptPtr = Tcl_GetAssocData(PublicInterp(iPtr), xvAssocKeys.longTexts, NULL);

    if (keptPtr == NULL) {
        keptPtr = (KeptTexts *)ckalloc(sizeof *keptPtr);
        *keptPtr = (KeptTexts){.serial = 0};
        Tcl_SetAssocData(PublicInterp(iPtr), xvAssocKeys.longTexts, FreeKeptTexts, keptPtr);
    }
    return keptPtr;
}

static bool
HasSamePart(const LongText *textPtr, const char *part, Tcl_Size length)
{
    return memcmp(textPtr->text + (part - textPtr->original), part,
                  (size_t)(length < LONGEST_COMPARED ? length : LONGEST_COMPARED))
           == 0;
}

/* `running` is a stretch of the text. Unless it is held, the copy lasts until the next call. */
LongText *
XvLongText(Interp *iPtr, const char *text, Tcl_Size length, const char *running,
           Tcl_Size runningLength)
{
    KeptTexts *keptPtr = KeptTextsOf(iPtr);
    LongText **texts = keptPtr->texts;
    size_t at = 0;

    while (at < MOST_KEPT - 1 && texts[at] != NULL && texts[at]->original != text) {
        at++;
    }

    LongText *textPtr = texts[at];

    if (textPtr == NULL || textPtr->original != text || textPtr->length != length
        || !HasSamePart(textPtr, text, length)
        || !HasSamePart(textPtr, text + length - LONGEST_COMPARED, LONGEST_COMPARED)
        || !HasSamePart(textPtr, running, runningLength)) {
        XvAssignLongText(&textPtr, NULL);
        textPtr = (LongText *)ckalloc(sizeof *textPtr + (size_t)length + 1);
        *textPtr = (LongText){
            .refCount = 1, .serial = ++keptPtr->serial, .original = text, .length = length};
        memcpy(textPtr->text, text, (size_t)length);
        textPtr->text[length] = '\0';
    }
    memmove(&texts[1], &texts[0], at * sizeof(LongText *));
    return texts[0] = textPtr;
}

/* A script runs from its start to its end, so the last count is mostly near. */
Tcl_Size
XvNewlinesBefore(LongText *textPtr, Tcl_Size offset)
{
    const Tcl_Size counted = textPtr->countedLength;

    if (offset < counted / 2) {
        return CountNewlines(textPtr->text, offset);
    }
    textPtr->newlines += offset >= counted
                             ? CountNewlines(textPtr->text + counted, offset - counted)
                             : -CountNewlines(textPtr->text + offset, counted - offset);
    textPtr->countedLength = offset;
    return textPtr->newlines;
}
