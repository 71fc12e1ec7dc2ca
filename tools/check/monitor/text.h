/* What can be told from a text at a glance. */

#ifndef XUPVAR_TEXT_H
#define XUPVAR_TEXT_H

#include "check/model/stretch.h"

static inline bool
Contains(Text text, Text part)
{
    return FindText(text.start, text.length, part.start, part.length) != NULL;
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
