/* Gives each word of a command its role, by the command's signature. */

#include "check/model/signature.h"

#define LONGEST_KEY 255

const char *const xvRoleNames[] = {
    "value",    "list",     "number",    "global-name", "other",      "level",  "namespace",
    "class",    "member",   "procedure", "method",      "parameters", "body",   "definition",
    "lambda",   "callback", "inner",     "tailcall",    "unknown",    "expr",   "template",
    "get",      "test",     "elements",  "name",        "set",        "array",  "names",
    "global",   "variable", "link",      "script",      "loop",       "joined", "command",
    "branches", NULL};

_Static_assert(COUNT_OF(xvRoleNames) == ROLE_BRANCHES + 2, "each role has a name");

/* A role that is not in the table is the namespace of the commands that define a class. */
static Role
RoleOfObj(Tcl_Obj *rolePtr)
{
    int role = ROLE_DEFINITION;

    (void)Tcl_GetIndexFromObj(NULL, rolePtr, xvRoleNames, "role", TCL_EXACT, &role);
    return (Role)role;
}

/* The role is copied, as its value may be one that Tcl shares, and turns into something else. */
static void
GiveRole(ScriptWord *wordPtr, Tcl_Obj *rolePtr)
{
    wordPtr->hasRole = true;
    wordPtr->role = rolePtr == NULL ? ROLE_VALUE : RoleOfObj(rolePtr);
    wordPtr->definer = wordPtr->role == ROLE_DEFINITION ? TextOfObj(rolePtr) : TextOf("");
}

/* NULL if the dict has no such key. */
Tcl_Obj *
XvFindEntry(Tcl_Obj *dictPtr, Text key)
{
    char bytes[LONGEST_KEY + 1];
    Tcl_Obj keyObj = {.refCount = 1, .bytes = bytes, .length = key.length}, *valuePtr = NULL;

    if (key.length <= LONGEST_KEY) {
        memcpy(bytes, key.start, (size_t)key.length);
        bytes[key.length] = '\0';
        (void)Tcl_DictObjGet(NULL, dictPtr, &keyObj, &valuePtr);
    }
    return valuePtr;
}

bool
XvHasSubcommands(Tcl_Obj *signaturePtr)
{
    Tcl_Size size = 0;

    (void)Tcl_DictObjSize(NULL, ItemOf(signaturePtr, SIGNATURE_SUBCOMMANDS), &size);
    return size > 0;
}

/* Tcl takes the start of a subcommand's name for the whole, as in "info exist". */
Tcl_Obj *
XvFindSubcommand(Tcl_Obj *signaturePtr, Text name, bool mayBeShortened)
{
    Tcl_Obj *subcommandsPtr = ItemOf(signaturePtr, SIGNATURE_SUBCOMMANDS);
    Tcl_Obj *foundPtr = XvFindEntry(subcommandsPtr, name), *keyPtr, *valuePtr;
    Tcl_DictSearch search;
    int isDone;

    if (foundPtr != NULL || !mayBeShortened || name.length == 0
        || Tcl_DictObjFirst(NULL, subcommandsPtr, &search, &keyPtr, &valuePtr, &isDone) != TCL_OK) {
        return foundPtr;
    }
    for (; !isDone && foundPtr == NULL; Tcl_DictObjNext(&search, &keyPtr, &valuePtr, &isDone)) {
        if (strncmp(Tcl_GetString(keyPtr), name.start, (size_t)name.length) == 0) {
            foundPtr = valuePtr;
        }
    }
    Tcl_DictObjDone(&search);
    return foundPtr;
}

/*
 * Gives a keyword itself the role of a value, and the words after it theirs. The keyword "-*" is
 * any option before the other words, up to "--". Returns how many words are left without a role.
 */
static Tcl_Size
AssignKeywords(Tcl_Obj *keywordsPtr, ScriptWord words[], Tcl_Size count)
{
    Tcl_Obj *anyOptionPtr = XvFindEntry(keywordsPtr, TextOf("-*"));
    Tcl_Size left = 0;

    for (Tcl_Size i = 0; i < count; i++) {
        const Text word = words[i].form == WORD_LITERAL ? words[i].value : TextOf("");
        Tcl_Obj *rolesPtr = word.length > 0 ? XvFindEntry(keywordsPtr, word) : NULL;

        rolesPtr =
            rolesPtr == NULL && word.length > 0 && word.start[0] == '-' ? anyOptionPtr : rolesPtr;
        if (rolesPtr == NULL || IsText(word, "--")) {
            anyOptionPtr = NULL;
        }
        left += rolesPtr == NULL;

        /* The first of the roles is the keyword's own. */
        for (Tcl_Size j = 0; rolesPtr != NULL && j < LengthOf(rolesPtr) && i + (j > 0) < count;
             j++) {
            i += j > 0;
            GiveRole(&words[i], ItemOf(rolesPtr, j));
        }
    }
    return left;
}

/* Some roles, then a group that repeats, then some more. Words may be missing at the end. */
typedef struct Form {
    Tcl_Obj *head, *group, *tail;
    Tcl_Size headCount, groupCount, tailCount;
} Form;

static Form
ReadForm(Tcl_Obj *formPtr)
{
    Form form = {
        .head = ItemOf(formPtr, 0), .group = ItemOf(formPtr, 1), .tail = ItemOf(formPtr, 2)};

    form.headCount = LengthOf(form.head);
    form.groupCount = LengthOf(form.group);
    form.tailCount = LengthOf(form.tail);
    return form;
}

static bool
Fits(const Form *formPtr, Tcl_Size count)
{
    const Tcl_Size repeated = count - formPtr->headCount - formPtr->tailCount;

    return repeated <= 0 ? repeated == 0 || formPtr->tailCount == 0
                         : formPtr->groupCount > 0 && repeated % formPtr->groupCount == 0;
}

/* NULL for a word too many. */
static Tcl_Obj *
RoleAt(const Form *formPtr, Tcl_Size index, Tcl_Size count)
{
    if (index < formPtr->headCount) {
        return ItemOf(formPtr->head, index);
    }
    if (index >= count - formPtr->tailCount) {
        return ItemOf(formPtr->tail, index - (count - formPtr->tailCount));
    }
    return formPtr->groupCount == 0
               ? NULL
               : ItemOf(formPtr->group, (index - formPtr->headCount) % formPtr->groupCount);
}

/* Whether further words would get a role that makes variables. */
static bool
HasRoomToMake(const Form *formPtr, Tcl_Size count)
{
    const Tcl_Size most = count + formPtr->headCount + formPtr->groupCount + formPtr->tailCount;

    for (Tcl_Size i = count; i < most; i++) {
        Tcl_Obj *rolePtr = RoleAt(formPtr, i, most);

        if (rolePtr != NULL && RoleOfObj(rolePtr) >= ROLE_SET) {
            return true;
        }
    }
    return false;
}

/*
 * For the words after a command's name, which have no roles yet. False if no form of the signature
 * fits them. With an expanded word their count is not known, so the last form is taken.
 */
bool
XvAssignRoles(Tcl_Obj *signaturePtr, ScriptWord words[], Tcl_Size count, bool *mayMakeMorePtr)
{
    Tcl_Obj *formsPtr = ItemOf(signaturePtr, SIGNATURE_FORMS);
    Tcl_Obj *keywordsPtr = ItemOf(signaturePtr, SIGNATURE_KEYWORDS);
    const Tcl_Size left =
        StringOf(keywordsPtr).length == 0 ? count : AssignKeywords(keywordsPtr, words, count);
    bool hasExpanded = false, fits = false;
    Form form = {0};

    for (Tcl_Size i = 0; i < count; i++) {
        hasExpanded = hasExpanded || (words[i].isExpanded && !words[i].hasRole);
    }
    for (Tcl_Size i = 0; i < LengthOf(formsPtr) && (!fits || hasExpanded); i++) {
        form = ReadForm(ItemOf(formsPtr, i));
        fits = hasExpanded || Fits(&form, left);
    }
    for (Tcl_Size i = 0, index = 0; i < count && fits; i++) {
        if (!words[i].hasRole) {
            GiveRole(&words[i], RoleAt(&form, index++, left));
        }
    }
    *mayMakeMorePtr = hasExpanded && fits && HasRoomToMake(&form, left);
    return fits;
}
