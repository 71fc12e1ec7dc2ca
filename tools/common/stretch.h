/* Stretches of a program's text. */

#ifndef XUPVAR_STRETCH_H
#define XUPVAR_STRETCH_H

#include "inspect/backtrace.h"
#include "inspect/fields.h"

#define LONGEST_HASHED 256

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

/* For a value of the tools' own, which may be given text. */
static inline Text
StringOf(Tcl_Obj *objPtr)
{
    (void)Tcl_GetString(objPtr);
    return TextOfObj(objPtr);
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
IsText(Text text, const char *string)
{
    return IsSameText(text, TextOf(string));
}

static inline Text
TextOfString(const Tcl_DString *stringPtr)
{
    return (Text){Tcl_DStringValue(stringPtr), Tcl_DStringLength(stringPtr)};
}

/* Whether a part is a stretch of that very text, and not only equal to one. */
static inline bool
IsWithin(Text part, Text whole)
{
    return (uintptr_t)part.start >= (uintptr_t)whole.start
           && (uintptr_t)EndOf(part) <= (uintptr_t)EndOf(whole);
}

static inline void
AddText(Tcl_Obj *dictPtr, const char *key, Text text)
{
    AddField(dictPtr, key, NewTextObj(text));
}

static inline Tcl_Obj *
NewExcerptObj(Text text)
{
    return XvNewExcerpt(text.start, text.length, LONGEST_EXCERPT);
}

static inline void
AddExcerpt(Tcl_Obj *dictPtr, const char *key, Text text)
{
    AddField(dictPtr, key, NewExcerptObj(text));
}

/* Only the start of a long text counts, and its length. */
static inline uint64_t
HashWithText(uint64_t hash, Text text)
{
    for (Tcl_Size i = 0; i < text.length && i < LONGEST_HASHED; i++) {
        hash = hash * 131 + (unsigned char)text.start[i];
    }
    return hash * 131 + (uint64_t)text.length;
}

/* Names */

static inline bool
IsNameCharacter(char character)
{
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z')
           || (character >= '0' && character <= '9') || character == '_'
           || (signed char)character < 0;
}

/* Takes the next run of such characters off a text. False if there is none. */
static inline bool
NextName(Text *textPtr, Text *namePtr)
{
    const char *start = textPtr->start, *const end = EndOf(*textPtr);

    while (start < end && !IsNameCharacter(*start)) {
        start++;
    }

    const char *at = start;

    while (at < end && IsNameCharacter(*at)) {
        at++;
    }
    *namePtr = (Text){start, (Tcl_Size)(at - start)};
    *textPtr = TextFrom(*textPtr, at);
    return at > start;
}

/* A variable's name without an element's index. */
static inline Text
BaseName(Text name)
{
    const char *open = name.length > 0 && name.start[name.length - 1] == ')'
                           ? memchr(name.start, '(', (size_t)name.length)
                           : NULL;

    return open == NULL ? name : TextBefore(name, open);
}

/* What follows the last "::" of a name. */
static inline Text
TailOfName(Text name)
{
    for (const char *at = EndOf(name); at - name.start >= 2; at--) {
        if (at[-1] == ':' && at[-2] == ':') {
            return TextFrom(name, at);
        }
    }
    return name;
}

static inline bool
IsQualified(Text name)
{
    return TailOfName(name).length < name.length;
}

static inline bool
IsAbsolute(Text name)
{
    return name.length >= 2 && name.start[0] == ':' && name.start[1] == ':';
}

#endif
