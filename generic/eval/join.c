/* Concatenates the words of [uplevel], at once or when something asks for the text. */

#include "eval/join.h"

#include "core/builtins.h"
#include "core/lazyValue.h"

/* Words are joined on the C stack, if they fit. */
#define LONGEST_JOIN 512

/* One word that is neither a list nor empty makes [concat] join strings and not lists. */
bool
XvJoinsAsText(Tcl_Size objc, Tcl_Obj *const objv[])
{
    for (Tcl_Size i = 0; i < objc; i++) {
        if (!IsCanonicalList(objv[i]) && !CoreIsAbstractList(objv[i])
            && TclGetString(objv[i])[0] != '\0') {
            return true;
        }
    }
    return false;
}

/* Tcl_ConcatObj for words that join as text; in one allocation if none needs trimming. */
Tcl_Obj *
XvJoinText(Tcl_Size objc, Tcl_Obj *const objv[])
{
    char text[LONGEST_JOIN];
    size_t used = 0;

    for (Tcl_Size i = 0; i < objc; i++) {
        const unsigned char *word = (const unsigned char *)TclGetString(objv[i]);
        const size_t length = (size_t)objv[i]->length;

        if (length == 0) {
            continue;
        }
        if (length >= sizeof text - used || word[0] <= ' ' || word[length - 1] <= ' ') {
            return Tcl_ConcatObj(objc, objv);
        }
        memcpy(text + used, word, length);
        used += length;
        text[used++] = ' ';
    }
    return Tcl_NewStringObj(text, (Tcl_Size)used - 1);
}

static void
SetTextOfJoin(Tcl_Obj *joinPtr, Tcl_Obj *toPtr)
{
    const Pieces *piecesPtr = joinPtr->internalRep.twoPtrValue.ptr1;
    Tcl_Obj *textPtr = piecesPtr->count == 1 ? piecesPtr->objects[0]
                                             : XvJoinText(piecesPtr->count, piecesPtr->objects);

    Tcl_IncrRefCount(textPtr);
    Tcl_InvalidateStringRep(toPtr);
    CopyText(textPtr, toPtr);
    Tcl_DecrRefCount(textPtr);
}

static void
UpdateStringOfJoin(Tcl_Obj *joinPtr)
{
    SetTextOfJoin(joinPtr, joinPtr);
}

/* A copy of a lazy join is plain text. */
const Tcl_ObjType xvLazyJoinType = {
    .name = "xupvarJoin", .dupIntRepProc = SetTextOfJoin, .updateStringProc = UpdateStringOfJoin};
