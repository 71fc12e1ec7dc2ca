/*
 * Evidence from text: whether a call is made to see if it works. Its caller has written [catch] or
 * [try] round it, goes by the outcome, and has no use for the error's message.
 */

#include "check/monitor/probe.h"

#include "check/monitor/frames.h"

/* The text that a caller has written round a call, and where the call stands in it. */
typedef struct Setting {
    Text text;
    const char *call;
} Setting;

static Text
ScriptOfPlace(const Place *placePtr)
{
    return placePtr->codePtr == NULL || placePtr->isCall || placePtr->length == 0
               ? TextOfPlace(placePtr)
               : (Text){placePtr->codePtr->source, placePtr->codePtr->numSrcBytes};
}

/* Outside a procedure, the words of [if] and [catch] are scripts of their own. */
static Setting
SettingOf(Interp *iPtr, const CmdFrame *callPtr)
{
    Place place = XvReadPlace(iPtr, callPtr);
    Setting setting = {ScriptOfPlace(&place), place.command};

    for (const CmdFrame *outerPtr = callPtr->nextPtr;
         outerPtr != NULL && outerPtr->framePtr == callPtr->framePtr;
         outerPtr = outerPtr->nextPtr) {
        place = XvReadPlace(iPtr, outerPtr);

        const char *at =
            FindText(place.command, place.length, setting.text.start, setting.text.length);

        if (at == NULL) {
            break;
        }
        setting = (Setting){ScriptOfPlace(&place), at + (setting.call - setting.text.start)};
    }
    return setting;
}

/* Takes a word off the rest of a command, with its braces. Empty at the command's end. */
static Text
TakeWord(Text *restPtr)
{
    const char *start = restPtr->start, *const end = EndOf(*restPtr);

    while (start < end && (*start == ' ' || *start == '\t')) {
        start++;
    }

    const char *at = start;

    for (size_t open = 0; at < end && (open > 0 || strchr(" \t\n;]}", *at) == NULL); at++) {
        open += (size_t)((*at == '{') - (*at == '}'));
        at += *at == '\\' && at + 1 < end;
    }
    *restPtr = TextFrom(*restPtr, at);
    return (Text){start, (Tcl_Size)(at - start)};
}

static bool
Follows(Text text, const char *at, char character)
{
    const Text before = XvTrim(TextBefore(text, at));

    return before.length > 0 && EndOf(before)[-1] == character;
}

/* `variables` is a word that starts with the name of the message. */
static bool
DropsMessage(Text handler, Text variables)
{
    Text names = variables.length > 0 && variables.start[0] == '{'
                     ? TextFrom(variables, variables.start + 1)
                     : variables;
    const Text message = TakeWord(&names);

    return XvFindName(handler, message) == NULL || XvIsWrittenFirst(handler, message);
}

/* A [catch] of which nobody takes either result only hides an error. */
static bool
CatchProbes(Setting setting, const char *command, Text rest)
{
    const Text variable = TakeWord(&rest);

    if (!Follows(setting.text, command, '[')) {
        return variable.length == 0 && Follows(setting.text, setting.call, '[');
    }
    if (Follows(setting.text, command - 1, '!')) {
        return true;
    }

    /* If the line goes on to a body, that is what a failure leads to. */
    const char *lineEnd = memchr(rest.start, '\n', (size_t)rest.length);
    const char *conditionEnd = FindText(
        rest.start, lineEnd == NULL ? rest.length : (Tcl_Size)(lineEnd - rest.start), "} {", 3);
    Text body = TextFrom(rest, conditionEnd == NULL ? rest.start : conditionEnd + 1);

    return DropsMessage(conditionEnd == NULL ? rest : TakeWord(&body), variable);
}

static bool
TryProbes(Text rest)
{
    for (Text keyword; XvIsOneOf(keyword = TakeWord(&rest), "on trap");) {
        const Text code = TakeWord(&rest);
        const Text variables = TakeWord(&rest);
        const Text handler = TakeWord(&rest);

        if (XvIsOneOf(keyword, "trap") || XvIsOneOf(code, "error 1")) {
            return DropsMessage(handler, variables);
        }
    }
    return false;
}

static bool
IsProbedBy(Setting setting, Text name)
{
    for (const char *at = setting.text.start;
         (at = XvFindName(TextFrom(TextBefore(setting.text, setting.call), at), name)) != NULL;
         at += name.length) {
        Text rest = TextFrom(setting.text, at + name.length);
        const Text script = TakeWord(&rest);

        if (setting.call < EndOf(script)
            && (XvIsOneOf(name, "try") ? TryProbes(rest) : CatchProbes(setting, at, rest))) {
            return true;
        }
    }
    return false;
}

bool
XvIsProbed(Interp *iPtr, const CallFrame *calleePtr)
{
    const CmdFrame *callPtr = calleePtr == NULL ? NULL : XvCallOf(iPtr, calleePtr);

    if (callPtr == NULL) {
        return false;
    }

    const Setting setting = SettingOf(iPtr, callPtr);

    return IsProbedBy(setting, TextOf("catch")) || IsProbedBy(setting, TextOf("try"));
}
