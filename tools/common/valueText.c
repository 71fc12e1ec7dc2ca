/*
 * The text of a program's value, for a report. The value itself is given none, as that would show:
 * SQLite, for one, stores a byte array that has text as text.
 */

#include "common/valueText.h"

#include "core/builtins.h"
#include "inspect/place.h"

/* Of lists within lists. */
#define DEEPEST_SHOWN 4

static void AppendValue(Tcl_DString *textPtr, Tcl_Obj *valuePtr, Tcl_Size mostBytes, int depth);

static void
AppendElement(Tcl_DString *textPtr, Tcl_Obj *elementPtr, Tcl_Size mostBytes, int depth)
{
    Tcl_DString element;

    Tcl_DStringInit(&element);
    AppendValue(&element, elementPtr, mostBytes, depth + 1);
    Tcl_DStringAppendElement(textPtr, Tcl_DStringValue(&element));
    Tcl_DStringFree(&element);
}

static void
AppendList(Tcl_DString *textPtr, Tcl_Obj *listPtr, Tcl_Size mostBytes, int depth)
{
    Tcl_Obj **elements;
    Tcl_Size count;

    (void)Tcl_ListObjGetElements(NULL, listPtr, &count, &elements);
    for (Tcl_Size i = 0; i < count && Tcl_DStringLength(textPtr) <= mostBytes; i++) {
        AppendElement(textPtr, elements[i], mostBytes, depth);
    }
}

static void
AppendDict(Tcl_DString *textPtr, Tcl_Obj *dictPtr, Tcl_Size mostBytes, int depth)
{
    Tcl_DictSearch search;
    Tcl_Obj *keyPtr, *elementPtr;
    int isDone;

    for ((void)Tcl_DictObjFirst(NULL, dictPtr, &search, &keyPtr, &elementPtr, &isDone);
         !isDone && Tcl_DStringLength(textPtr) <= mostBytes;
         Tcl_DictObjNext(&search, &keyPtr, &elementPtr, &isDone)) {
        AppendElement(textPtr, keyPtr, mostBytes, depth);
        AppendElement(textPtr, elementPtr, mostBytes, depth);
    }
    Tcl_DictObjDone(&search);
}

/* Of a value that is a string of characters already. */
static Tcl_Obj *
NewStart(Tcl_Obj *valuePtr, Tcl_Size length)
{
    return Tcl_GetCharLength(valuePtr) > length ? Tcl_GetRange(valuePtr, 0, length)
                                                : Tcl_DuplicateObj(valuePtr);
}

/* A copy of a number or of a short string can get text without harm. Other types are only named. */
static void
AppendValue(Tcl_DString *textPtr, Tcl_Obj *valuePtr, Tcl_Size mostBytes, int depth)
{
    if (valuePtr->bytes != NULL) {
        Tcl_Obj *excerptPtr = XvNewExcerpt(valuePtr->bytes, valuePtr->length, mostBytes);

        Tcl_DStringAppend(textPtr, Tcl_GetString(excerptPtr), -1);
        Tcl_DecrRefCount(excerptPtr);
    } else if (valuePtr->typePtr == xvBuiltins.listType && depth < DEEPEST_SHOWN) {
        AppendList(textPtr, valuePtr, mostBytes, depth);
    } else if (valuePtr->typePtr == xvBuiltins.dictType && depth < DEEPEST_SHOWN) {
        AppendDict(textPtr, valuePtr, mostBytes, depth);
    } else if (IsPureNumber(valuePtr) || strcmp(valuePtr->typePtr->name, "string") == 0) {
        Tcl_Obj *copyPtr =
            IsPureNumber(valuePtr) ? Tcl_DuplicateObj(valuePtr) : NewStart(valuePtr, mostBytes);

        Tcl_DStringAppend(textPtr, Tcl_GetString(copyPtr), -1);
        Tcl_DecrRefCount(copyPtr);
    } else {
        Tcl_DStringAppend(textPtr, "<", 1);
        Tcl_DStringAppend(textPtr, valuePtr->typePtr->name, -1);
        Tcl_DStringAppend(textPtr, ">", 1);
    }
}

/* A new value, which ends in "..." if it is cut short. */
Tcl_Obj *
XvNewValueText(Tcl_Obj *valuePtr, Tcl_Size mostBytes)
{
    Tcl_DString text;

    if (valuePtr->bytes != NULL) {
        return XvNewExcerpt(valuePtr->bytes, valuePtr->length, mostBytes);
    }
    Tcl_DStringInit(&text);
    AppendValue(&text, valuePtr, mostBytes, 0);

    Tcl_Obj *textPtr = XvNewExcerpt(Tcl_DStringValue(&text), Tcl_DStringLength(&text), mostBytes);

    Tcl_DStringFree(&text);
    return textPtr;
}
