/* Gathers what one body does with its variables, and which it reads before they can exist. */

#include "check/model/body.h"

#define NEVER SIZE_MAX

static const char *const factNames[] = {"read",      "tested", "named",  "indexed", "passed",
                                        "parameter", "set",    "filled", "loop",    "global",
                                        "variable",  "link",   "maybe"};

typedef struct Variable {
    unsigned facts;
    size_t madeAt;
    size_t soughtAt; /* When it is first read or tested for certain. */
    bool isOnlyTested;
    Spot first;   /* Its first use for certain. The line is 0 if there is none. */
    Spot indexed; /* The same, as an array. */
} Variable;

void
XvInitBody(Body *bodyPtr, const char *kind, Tcl_Obj *namespacePtr)
{
    *bodyPtr = (Body){.kind = kind,
                      .fieldsPtr = Tcl_NewObj(),
                      .notesPtr = Tcl_NewObj(),
                      .patternsPtr = Tcl_NewObj()};
    AssignObj(&bodyPtr->namespacePtr, namespacePtr);
    Tcl_InitHashTable(&bodyPtr->noted, TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&bodyPtr->variables, TCL_STRING_KEYS);
}

/* A program has very many dicts, so those of one text share their keys. The body may be NULL. */
Tcl_Obj *
XvConstant(const Body *bodyPtr, const char *string)
{
    if (bodyPtr == NULL) {
        return Tcl_NewStringObj(string, -1);
    }

    int isNew;
    Tcl_HashEntry *entryPtr = Tcl_CreateHashEntry(bodyPtr->constantsPtr, string, &isNew);

    if (isNew) {
        Tcl_SetHashValue(entryPtr, NewHeldString(string));
    }
    return Tcl_GetHashValue(entryPtr);
}

static Variable *
VariableOf(Body *bodyPtr, Text name)
{
    Tcl_DString key;
    int isNew;
    Tcl_HashEntry *entryPtr =
        Tcl_CreateHashEntry(&bodyPtr->variables, InitString(&key, name), &isNew);

    Tcl_DStringFree(&key);
    if (isNew) {
        Variable *variablePtr = (Variable *)ckalloc(sizeof *variablePtr);

        *variablePtr = (Variable){.madeAt = NEVER, .soughtAt = NEVER};
        Tcl_SetHashValue(entryPtr, variablePtr);
    }
    return Tcl_GetHashValue(entryPtr);
}

/* The spot is NULL in text that may never run in this frame. */
void
XvNoteVariable(Body *bodyPtr, Text name, unsigned facts, const Spot *spotPtr)
{
    Variable *variablePtr = VariableOf(bodyPtr, name);

    variablePtr->facts |= facts;
    if (facts >= FACT_PARAMETER && variablePtr->madeAt == NEVER) {
        variablePtr->madeAt = bodyPtr->clock;
    }
    if (spotPtr == NULL) {
        return;
    }

    const bool isFirstSought =
        (facts & (FACT_READ | FACT_TESTED)) != 0 && variablePtr->soughtAt == NEVER;

    if (variablePtr->first.line == 0 || (isFirstSought && variablePtr->madeAt == NEVER)) {
        variablePtr->first = *spotPtr;
    }
    if (isFirstSought) {
        variablePtr->soughtAt = bodyPtr->clock;
        variablePtr->isOnlyTested = (facts & FACT_READ) == 0;
        bodyPtr->clock += bodyPtr->loopDepth == 0;
    }
    if ((facts & FACT_INDEXED) != 0 && variablePtr->indexed.line == 0) {
        variablePtr->indexed = *spotPtr;
    }
}

void
XvNotePattern(Body *bodyPtr, Text pattern)
{
    const Tcl_Size count = LengthOf(bodyPtr->patternsPtr);

    for (Tcl_Size i = 0; i < count; i++) {
        const Text known = TextOfObj(ItemOf(bodyPtr->patternsPtr, i));

        if (IsSameText(pattern, known) || IsText(known, "*")) {
            return;
        }
    }
    bodyPtr->patternTimes[count] = bodyPtr->clock;
    (void)Tcl_ListObjAppendElement(NULL, bodyPtr->patternsPtr,
                                   NewTextObj(count < MOST_PATTERNS ? pattern : TextOf("*")));
}

/* Object systems give a meaning to the empty name, and to one that starts with a colon. */
static bool
IsMissing(const Body *bodyPtr, const char *name, const Variable *variablePtr)
{
    bool isMissing = variablePtr->soughtAt < variablePtr->madeAt && name[0] != '\0'
                     && name[0] != ':' && !IsQualified(TextOf(name));

    for (Tcl_Size i = 0; isMissing && i < LengthOf(bodyPtr->patternsPtr); i++) {
        isMissing = bodyPtr->patternTimes[i] > variablePtr->soughtAt
                    || !Tcl_StringMatch(name, Tcl_GetString(ItemOf(bodyPtr->patternsPtr, i)));
    }
    return isMissing;
}

/* Variables that have the same facts share one list. No string constant has so low an address. */
static Tcl_Obj *
FactsObj(const Body *bodyPtr, unsigned facts)
{
    int isNew;
    Tcl_HashEntry *entryPtr = Tcl_CreateHashEntry(bodyPtr->constantsPtr, UINT2PTR(facts), &isNew);

    if (isNew) {
        Tcl_SetHashValue(entryPtr, NewHeldString(""));
    }
    for (size_t i = 0; i < COUNT_OF(factNames) && isNew; i++) {
        if ((facts & 1U << i) != 0) {
            Tcl_AppendStringsToObj(Tcl_GetHashValue(entryPtr), factNames[i], " ", (char *)NULL);
        }
    }
    return Tcl_GetHashValue(entryPtr);
}

static void
AddSpot(Tcl_Obj *dictPtr, const char *name, Spot spot, const char *how)
{
    Tcl_Obj *spotPtr = Tcl_NewObj();

    AddNumber(spotPtr, "line", spot.line);
    AddExcerpt(spotPtr, "command", spot.command);
    AddString(spotPtr, "how", how);
    AddField(dictPtr, name, spotPtr);
}

/* A parameter or a loop's variable has a value, and so cannot be an array unless it is replaced. */
static bool
IsIndexedValue(const Variable *variablePtr)
{
    const unsigned replacing = FACT_NAMED | FACT_GLOBAL | FACT_VARIABLE | FACT_LINK;

    return variablePtr->indexed.line > 0 && (variablePtr->facts & (FACT_PARAMETER | FACT_LOOP)) != 0
           && (variablePtr->facts & replacing) == 0;
}

static void
DescribeVariables(Body *bodyPtr)
{
    const bool sharesVariables = IsKind(bodyPtr, "file") || IsKind(bodyPtr, "namespace");
    Tcl_Obj *variablesPtr = Tcl_NewObj(), *missingPtr = Tcl_NewObj(), *indexedPtr = Tcl_NewObj(),
            *firstPtr = Tcl_NewObj();
    Tcl_HashSearch search;

    for (const Tcl_HashEntry *entryPtr = Tcl_FirstHashEntry(&bodyPtr->variables, &search);
         entryPtr != NULL; entryPtr = Tcl_NextHashEntry(&search)) {
        const char *name = Tcl_GetHashKey(&bodyPtr->variables, entryPtr);
        Variable *variablePtr = Tcl_GetHashValue(entryPtr);

        AddField(variablesPtr, name, FactsObj(bodyPtr, variablePtr->facts));
        if (IsMissing(bodyPtr, name, variablePtr)) {
            AddSpot(missingPtr, name, variablePtr->first,
                    variablePtr->isOnlyTested ? "tested" : "read");
        }
        if (IsIndexedValue(variablePtr)) {
            AddSpot(indexedPtr, name, variablePtr->indexed, "indexed");
        }
        if (sharesVariables && variablePtr->first.line > 0) {
            AddSpot(firstPtr, name, variablePtr->first, "used");
        }
        ckfree(variablePtr);
    }
    Describe(bodyPtr, "variables", variablesPtr);
    Describe(bodyPtr, "missing", missingPtr);
    Describe(bodyPtr, "indexed", indexedPtr);
    Describe(bodyPtr, "first", firstPtr);
}

/* Returns the dict that describes the body, and frees the rest. */
Tcl_Obj *
XvFinishBody(Body *bodyPtr)
{
    DescribeVariables(bodyPtr);
    Describe(bodyPtr, "patterns", bodyPtr->patternsPtr);
    Describe(bodyPtr, "hasComputedCall", Tcl_NewWideIntObj(bodyPtr->hasComputedCall));
    Describe(bodyPtr, "kind", XvConstant(bodyPtr, bodyPtr->kind));
    Describe(bodyPtr, "namespace", bodyPtr->namespacePtr);
    Describe(bodyPtr, "parent",
             Tcl_NewWideIntObj(bodyPtr->parentPtr == NULL ? -1 : bodyPtr->parentPtr->index));
    Describe(bodyPtr, "notes", bodyPtr->notesPtr);
    AssignObj(&bodyPtr->namespacePtr, NULL);
    Tcl_DeleteHashTable(&bodyPtr->noted);
    Tcl_DeleteHashTable(&bodyPtr->variables);
    return bodyPtr->fieldsPtr;
}
