/*
 * Finds the file and line of each command of a snapshot.
 *
 * The core knows them for a file and for a procedure's body, but not for a script that was passed
 * around as a value. Such a script, or the piece of it that has the command, is looked for among
 * the literal words of the commands outside it, its hosts. Where two words could be it, it has
 * none.
 */

#include "inspect/placing.h"

#include "inspect/spelling.h"

/* What is known of a step as a host. That of a long command is kept with its text, between uses. */
typedef struct Host {
    Spelling spelling;
    Span command;
    const Spelled *runningPtr; /* A literal that is known to run as a script. */

    /* The long script that a literal has last been found in, and where. */
    size_t scriptSerial;
    const Spelled *foundPtr;
    Tcl_Size foundAt;
} Host;

typedef struct Placer {
    const Snapshot *snapshotPtr;
    Host **hosts; /* Of each step, once it is asked for. */
} Placer;

/* A stretch of one step's command that is to be placed. */
typedef struct Quest {
    size_t index;
    Span span;         /* In the step's text. */
    bool asksAllHosts; /* Else the nearest one that has it settles it. */
} Quest;

typedef struct Answers {
    size_t count;
    Position position; /* Without a file, if one answer has none or two differ. */
    bool hasCores;     /* One of them is the core's place. */
} Answers;

static Answers Search(Placer *placerPtr, Quest quest);

static void
FreeHost(void *data)
{
    XvFreeSpelling(&((Host *)data)->spelling);
    ckfree(data);
}

static Host *
HostOf(Placer *placerPtr, size_t index)
{
    const Step *stepPtr = &placerPtr->snapshotPtr->steps[index];
    LongText *textPtr = stepPtr->longTextPtr;
    Host *hostPtr = textPtr == NULL ? NULL : textPtr->notes[NOTE_SPELLING].data;

    if (placerPtr->hosts[index] != NULL) {
        return placerPtr->hosts[index];
    }
    if (hostPtr != NULL && hostPtr->command.start == stepPtr->command.start
        && hostPtr->command.length == stepPtr->command.length) {
        textPtr->notes[NOTE_SPELLING].data = NULL;
        hostPtr->runningPtr = NULL;
    } else {
        hostPtr = (Host *)ckalloc(sizeof *hostPtr);
        *hostPtr = (Host){.command = stepPtr->command};
        XvReadSpelling(&hostPtr->spelling, CommandOfStep(placerPtr->snapshotPtr, stepPtr),
                       stepPtr->command.length);
    }
    return placerPtr->hosts[index] = hostPtr;
}

static bool
IsSamePosition(Position one, Position other)
{
    return one.filePtr != NULL && other.filePtr != NULL && one.line == other.line
           && strcmp(Tcl_GetString(one.filePtr), Tcl_GetString(other.filePtr)) == 0;
}

static Position
PositionInFile(const Snapshot *snapshotPtr, const Step *stepPtr, Tcl_Size offset)
{
    const Tcl_Size start = stepPtr->command.start;
    Tcl_Size line = stepPtr->line;

    if (stepPtr->longTextPtr != NULL && offset >= SHORTEST_LONG_TEXT) {
        line += XvNewlinesBefore(stepPtr->longTextPtr, start + offset)
                - CountNewlines(stepPtr->longTextPtr->text, start);
    } else {
        line += CountNewlines(CommandOfStep(snapshotPtr, stepPtr), offset);
    }

    for (Tcl_Size at = 0; at < stepPtr->hidden.length; at += sizeof(Tcl_Size)) {
        Tcl_Size hiddenAt;

        memcpy(&hiddenAt, TextOfSpan(snapshotPtr, stepPtr->hidden) + at, sizeof hiddenAt);
        line += hiddenAt < offset;
    }
    return (Position){stepPtr->filePtr, line};
}

/* Whether the core's place stands if no word has the step's script. */
static bool
IsTrusted(const Step *stepPtr)
{
    return stepPtr->setting != IN_SCRIPT || (stepPtr->isOutermost && stepPtr->filePtr != NULL);
}

/* Places a stretch of a host's joined text. The host may have to be searched for in its turn. */
static Position
PositionInHost(Placer *placerPtr, size_t index, Span joined)
{
    const Step *stepPtr = &placerPtr->snapshotPtr->steps[index];
    const Spelling *spellingPtr = &HostOf(placerPtr, index)->spelling;
    const Tcl_Size start = XvOffsetBeforeJoining(&spellingPtr->joined, joined.start);
    const Tcl_Size end = XvOffsetBeforeJoining(&spellingPtr->joined, joined.start + joined.length);
    const Answers answers =
        Search(placerPtr, (Quest){index, {stepPtr->command.start + start, end - start}, false});

    return answers.count == 0 && stepPtr->filePtr != NULL && IsTrusted(stepPtr)
               ? PositionInFile(placerPtr->snapshotPtr, stepPtr, start)
               : answers.position;
}

/* Whether a body stands in braces, on a line that names its procedure as a definition does. */
static bool
IsDefinedThere(const Snapshot *snapshotPtr, const Step *stepPtr, const char *text, const char *body)
{
    const char *name = TextOfSpan(snapshotPtr, stepPtr->procedure);
    const char *tail = name + stepPtr->procedure.length;
    const char *line = body;

    while (tail > name && tail[-1] != ':' && tail[-1] != ' ') {
        tail--;
    }
    while (line > text && line[-1] != '\n') {
        line--;
    }
    return body > text && body[-1] == '{' && body[stepPtr->script.length] == '}'
           && FindText(line, (Tcl_Size)(body - line), tail,
                       stepPtr->procedure.length - (Tcl_Size)(tail - name))
                  != NULL;
}

/* Where a literal has the quest's stretch, as an offset in the host's joined text; or -1. */
static Tcl_Size
Match(const Snapshot *snapshotPtr, Quest quest, Host *hostPtr, const Spelled *literalPtr)
{
    const Spelling *spellingPtr = &hostPtr->spelling;
    const Step *stepPtr = &snapshotPtr->steps[quest.index];
    const char *all = TextOfStep(snapshotPtr, stepPtr);
    const char *host = Tcl_DStringValue(&spellingPtr->joined.text);
    const Span script = XvTrimSpan(all, stepPtr->script), literal = literalPtr->span;

    /* A body may be defined at any depth of a script that is still running. */
    if (stepPtr->setting == IN_BODY) {
        const char *body = literalPtr->isElement || literal.length < script.length
                               ? NULL
                               : FindTextOnce(host, Tcl_DStringLength(&spellingPtr->joined.text),
                                              all + stepPtr->script.start, stepPtr->script.length);

        return body != NULL && IsDefinedThere(snapshotPtr, stepPtr, host, body)
                   ? (Tcl_Size)(body - host) + quest.span.start - stepPtr->script.start
                   : -1;
    }

    /* A bare word is too likely to stand in a script by chance. */
    if (literal.length < quest.span.length
        || (literal.length != script.length && !literalPtr->isQuoted)) {
        return -1;
    }

    const size_t serial = stepPtr->longTextPtr == NULL ? 0 : stepPtr->longTextPtr->serial;
    const char *piece =
        serial != 0 && serial == hostPtr->scriptSerial && literalPtr == hostPtr->foundPtr
            ? all + hostPtr->foundAt
            : FindTextOnce(all + script.start, script.length, host + literal.start, literal.length);
    const Tcl_Size offset = piece == NULL ? -1 : quest.span.start - (Tcl_Size)(piece - all);

    if (offset < 0 || offset + quest.span.length > literal.length) {
        return -1;
    }
    if (serial != 0) {
        hostPtr->scriptSerial = serial;
        hostPtr->foundPtr = literalPtr;
        hostPtr->foundAt = (Tcl_Size)(piece - all);
    }
    return literal.start + offset;
}

static void
AskHost(Placer *placerPtr, Quest quest, size_t index, Answers *answersPtr)
{
    const Step *stepPtr = &placerPtr->snapshotPtr->steps[quest.index];
    Host *hostPtr = HostOf(placerPtr, index);
    const Spelling *spellingPtr = &hostPtr->spelling;
    const bool isFoundAgain =
        stepPtr->longTextPtr != NULL && stepPtr->longTextPtr->serial == hostPtr->scriptSerial
        && Match(placerPtr->snapshotPtr, quest, hostPtr, hostPtr->foundPtr) >= 0;

    /* While one literal runs as a script, another that fits does so by chance. */
    const Spelled *onlyPtr = stepPtr->setting == IN_BODY   ? NULL
                             : hostPtr->runningPtr != NULL ? hostPtr->runningPtr
                             : isFoundAgain                ? hostPtr->foundPtr
                                                           : NULL;

    for (size_t i = 0; i < (onlyPtr != NULL ? 1 : spellingPtr->count); i++) {
        const Spelled *literalPtr = onlyPtr != NULL ? onlyPtr : &spellingPtr->items[i];
        const Tcl_Size offset = Match(placerPtr->snapshotPtr, quest, hostPtr, literalPtr);

        if (offset >= 0) {
            if (stepPtr->setting != IN_BODY && answersPtr->count == 0) {
                hostPtr->runningPtr = literalPtr;
            }

            const Position position =
                PositionInHost(placerPtr, index, (Span){offset, quest.span.length});
            const bool agrees =
                answersPtr->count++ == 0 || IsSamePosition(position, answersPtr->position);

            answersPtr->position = agrees ? position : (Position){NULL, 0};
            answersPtr->hasCores |=
                IsSamePosition(position, (Position){stepPtr->filePtr, stepPtr->line});
        }
    }
}

/* Whether a host has the script in braces, where a command that is over may have handed it on. */
static bool
HasDeeperIn(Placer *placerPtr, Quest quest, size_t index)
{
    const Step *stepPtr = &placerPtr->snapshotPtr->steps[quest.index];
    const Tcl_DString *hostPtr = &HostOf(placerPtr, index)->spelling.joined.text;
    const char *at = Tcl_DStringValue(hostPtr), *const end = at + Tcl_DStringLength(hostPtr);

    while (!IsTrusted(stepPtr)
           && (at = FindText(at + 1, (Tcl_Size)(end - at - 1),
                             TextOfStep(placerPtr->snapshotPtr, stepPtr) + stepPtr->script.start,
                             stepPtr->script.length))
                  != NULL) {
        if (at[-1] == '{' && at[stepPtr->script.length] == '}') {
            return true;
        }
    }
    return false;
}

/* A word of the command that ran the script settles it. Those of the others have to agree. */
static Answers
Search(Placer *placerPtr, Quest quest)
{
    const Snapshot *snapshotPtr = placerPtr->snapshotPtr;
    Answers answers = {0};

    if (snapshotPtr->steps[quest.index].setting != IN_SCRIPT
        && snapshotPtr->steps[quest.index].setting != IN_BODY) {
        return answers;
    }
    for (size_t i = quest.index; i-- > 0;) {
        const Step *hostPtr = &snapshotPtr->steps[i];

        if (hostPtr->setting != IN_LIST && hostPtr->setting != IN_WORDS
            && hostPtr->command.length >= quest.span.length) {
            AskHost(placerPtr, quest, i, &answers);
            answers.count += answers.count == 0 && HasDeeperIn(placerPtr, quest, i);
        }
        if (answers.count > 0
            && (i + 1 == quest.index || !quest.asksAllHosts || answers.position.filePtr == NULL)) {
            break;
        }
    }
    return answers;
}

static Position
PositionOfStep(Placer *placerPtr, size_t index)
{
    const Snapshot *snapshotPtr = placerPtr->snapshotPtr;
    const Step *stepPtr = &snapshotPtr->steps[index];
    const Span command = XvTrimSpan(TextOfStep(snapshotPtr, stepPtr), stepPtr->command);
    const Answers answers = Search(placerPtr, (Quest){index, command, true});

    if (answers.position.filePtr != NULL) {
        return answers.position;
    }
    if (answers.hasCores || (answers.count == 0 && IsTrusted(stepPtr))) {
        return (Position){stepPtr->filePtr, stepPtr->line};
    }
    return (Position){NULL, stepPtr->line - stepPtr->firstLine + 1};
}

/* Returns the position of each step, for the caller to free. */
Position *
XvNewPositions(const Snapshot *snapshotPtr)
{
    const size_t room = snapshotPtr->count + 1;
    Position *positions = (Position *)ckalloc(room * sizeof(Position));
    Placer placer = {snapshotPtr, memset(ckalloc(room * sizeof(Host *)), 0, room * sizeof(Host *))};

    for (size_t i = 0; i < snapshotPtr->count; i++) {
        positions[i] = PositionOfStep(&placer, i);
    }
    for (size_t i = 0; i < snapshotPtr->count; i++) {
        if (placer.hosts[i] != NULL && snapshotPtr->steps[i].command.length >= SHORTEST_LONG_TEXT
            && snapshotPtr->steps[i].longTextPtr != NULL) {
            XvSetTextNote(snapshotPtr->steps[i].longTextPtr, NOTE_SPELLING, placer.hosts[i],
                          FreeHost);
        } else if (placer.hosts[i] != NULL) {
            FreeHost(placer.hosts[i]);
        }
    }
    ckfree(placer.hosts);
    return positions;
}
