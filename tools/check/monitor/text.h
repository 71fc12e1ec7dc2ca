/* Stretches of a program's text, and what can be told from them at a glance. */

#ifndef XUPVAR_TEXT_H
#define XUPVAR_TEXT_H

#include "inspect/place.h"

/* It has no zero at its end, and belongs to somebody else. */
typedef struct Text {
    const char *start;
    Tcl_Size length;
} Text;

static inline Text
TextOf(const char *string)
{
    return (Text){string, (Tcl_Size)strlen(string)};
}

/* Empty for a value that has no text; it is not given one. */
static inline Text
TextOfObj(const Tcl_Obj *objPtr)
{
    return objPtr == NULL || objPtr->bytes == NULL ? (Text){"", 0}
                                                   : (Text){objPtr->bytes, objPtr->length};
}

static inline Text
TextOfToken(const Tcl_Token *tokenPtr)
{
    return (Text){tokenPtr->start, tokenPtr->size};
}

static inline Text
TextOfPlace(const Place *placePtr)
{
    return (Text){placePtr->command, placePtr->length};
}

static inline const char *
EndOf(Text text)
{
    return text.start + text.length;
}

static inline Text
TextFrom(Text text, const char *start)
{
    return (Text){start, (Tcl_Size)(EndOf(text) - start)};
}

static inline Text
TextBefore(Text text, const char *end)
{
    return (Text){text.start, (Tcl_Size)(end - text.start)};
}

static inline Tcl_Obj *
NewTextObj(Text text)
{
    return Tcl_NewStringObj(text.start, text.length);
}

/* Starts a string that is a copy of a text, for a function that needs the zero at its end. */
static inline const char *
InitString(Tcl_DString *stringPtr, Text text)
{
    Tcl_DStringInit(stringPtr);
    return Tcl_DStringAppend(stringPtr, text.start, text.length);
}

static inline bool
IsSameText(Text one, Text other)
{
    return one.length == other.length && memcmp(one.start, other.start, (size_t)one.length) == 0;
}

static inline bool
Contains(Text text, Text part)
{
    return FindText(text.start, text.length, part.start, part.length) != NULL;
}

static inline bool
IsNameCharacter(char character)
{
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z')
           || (character >= '0' && character <= '9') || character == '_'
           || (signed char)character < 0;
}

MODULE_SCOPE bool XvIsAmong(Text words, Text word);
MODULE_SCOPE bool XvIsOneOf(Text word, const char *choices);
MODULE_SCOPE bool XvHasAnyOf(Text text, const char *choices);
MODULE_SCOPE bool XvSuggests(Text text, const char *pieces);
MODULE_SCOPE bool XvIsNamedAfter(Text command, const char *choices);
MODULE_SCOPE const char *XvFindName(Text text, Text name);
MODULE_SCOPE const char *XvFindRead(Text text, Text name);
MODULE_SCOPE bool XvFollowsWord(Text text, const char *name, const char *choices);
MODULE_SCOPE bool XvIsWrittenFirst(Text script, Text name);
MODULE_SCOPE bool XvIsNumber(Text text);
MODULE_SCOPE Text XvTrim(Text text);
MODULE_SCOPE Text XvFirstWord(Text command);
MODULE_SCOPE Text XvFirstQuoted(Text message);
MODULE_SCOPE Text XvBaseName(Text name);
MODULE_SCOPE Text XvLiteralWord(const Tcl_Token *wordPtr);
MODULE_SCOPE Text XvVariableWord(const Tcl_Token *wordPtr);
MODULE_SCOPE const Tcl_Token *XvWordAt(const Tcl_Parse *parsePtr, Tcl_Size index);

#endif
