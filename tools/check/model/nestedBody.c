/* Begins and ends a body within another, and works out its name and its namespace. */

#include "check/model/nestedBody.h"

#include "check/model/variableWords.h"

/* Returns the context in which to walk the body. It is not certain if parts of it are computed. */
Context
XvBeginBody(const Context *outerPtr, Body *bodyPtr, const char *kind, Tcl_Obj *namespacePtr,
            Text name)
{
    Reader *readerPtr = outerPtr->readerPtr;
    const Spot spot = outerPtr->spot;

    XvInitBody(bodyPtr, kind, namespacePtr);
    bodyPtr->constantsPtr = &readerPtr->constants;
    bodyPtr->parentPtr = outerPtr->bodyPtr;
    bodyPtr->procedure =
        name.length > 0 || outerPtr->bodyPtr == NULL ? name : outerPtr->bodyPtr->procedure;
    bodyPtr->isCertain = outerPtr->certainty == TEXT_IS_CODE
                         && (outerPtr->bodyPtr == NULL || outerPtr->bodyPtr->isCertain)
                         && (outerPtr->templatePtr == NULL || IsKind(bodyPtr, "uplevel"));
    bodyPtr->index = LengthOf(readerPtr->bodiesPtr);
    (void)Tcl_ListObjAppendElement(NULL, readerPtr->bodiesPtr, namespacePtr);
    Describe(bodyPtr, "name", NewExcerptObj(name));
    Describe(bodyPtr, "line", Tcl_NewWideIntObj(spot.line));
    Describe(bodyPtr, "lastLine", Tcl_NewWideIntObj(XvSpotAt(outerPtr, EndOf(spot.command)).line));
    Describe(bodyPtr, "isCertain", Tcl_NewWideIntObj(bodyPtr->isCertain));
    Describe(bodyPtr, "procedure", NewExcerptObj(bodyPtr->procedure));
    Describe(bodyPtr, "file", readerPtr->filePtr);
    Describe(bodyPtr, "index", Tcl_NewWideIntObj(bodyPtr->index));
    return (Context){.readerPtr = readerPtr,
                     .bodyPtr = bodyPtr,
                     .certainty = TEXT_IS_CODE,
                     .templatePtr = outerPtr->templatePtr,
                     .spot = spot,
                     .within = -1};
}

void
XvEndBody(const Context *contextPtr)
{
    const Tcl_Size index = contextPtr->bodyPtr->index;
    Tcl_Obj *fieldsPtr = XvFinishBody(contextPtr->bodyPtr);

    (void)Tcl_ListObjReplace(NULL, contextPtr->readerPtr->bodiesPtr, index, 1, 1, &fieldsPtr);
}

/* A computed name stands for a namespace of which nothing else is known. */
Tcl_Obj *
XvNewNamespaceName(const Context *contextPtr, const ScriptWord *wordPtr)
{
    return XvNewFullName(contextPtr->bodyPtr->namespacePtr,
                         wordPtr->form == WORD_LITERAL ? wordPtr->value : TextOf("::?"));
}

/* The namespace of the class that is named, or else the one in the procedure's own name. */
static Tcl_Obj *
NamespaceOfProcedure(const Context *contextPtr, const ScriptCommand *commandPtr,
                     const ScriptWord *namePtr)
{
    const ScriptWord *classPtr = WordWithRole(commandPtr, ROLE_MEMBER);

    if (classPtr != NULL) {
        return XvNewNamespaceName(contextPtr, classPtr);
    }
    if (namePtr == NULL || !IsQualified(namePtr->value)) {
        return contextPtr->bodyPtr->namespacePtr;
    }

    ScriptWord qualifiers = *namePtr;

    qualifiers.value = TextBefore(namePtr->value, TailOfName(namePtr->value).start - 2);
    return qualifiers.value.length == 0 ? Tcl_NewStringObj("::", -1)
                                        : XvNewNamespaceName(contextPtr, &qualifiers);
}

/* A body without a name, such as a constructor, is named after the command that defines it. */
Context
XvBeginProcedure(const Context *contextPtr, Body *bodyPtr, const ScriptCommand *commandPtr,
                 const ScriptWord *bodyWordPtr)
{
    const ScriptWord *procedurePtr = WordWithRole(commandPtr, ROLE_PROCEDURE);
    const ScriptWord *namePtr =
        procedurePtr != NULL ? procedurePtr : WordWithRole(commandPtr, ROLE_METHOD);
    const bool needsClass =
        procedurePtr == NULL && (namePtr != NULL || contextPtr->definer.length > 0);
    const ScriptWord *labelPtr = namePtr != NULL         ? namePtr
                                 : commandPtr->count > 2 ? commandPtr->words
                                                         : &commandPtr->name;
    const Context inner =
        XvBeginBody(contextPtr, bodyPtr,
                    procedurePtr != NULL ? "procedure"
                    : needsClass         ? "method"
                                         : "lambda",
                    NamespaceOfProcedure(contextPtr, commandPtr, namePtr),
                    labelPtr->form == WORD_LITERAL ? labelPtr->value : labelPtr->source);
    Text parameters = TextOf("");

    for (const ScriptWord *wordPtr = commandPtr->words; wordPtr < bodyWordPtr; wordPtr++) {
        if (wordPtr->role == ROLE_PARAMETERS) {
            XvUseParameters(bodyPtr, wordPtr);
            parameters = wordPtr->form == WORD_LITERAL ? wordPtr->value : TextOf("args");
        }
    }
    Describe(bodyPtr, "parameters", NewTextObj(parameters));
    Describe(
        bodyPtr, "isWrittenOut",
        Tcl_NewWideIntObj(labelPtr->form == WORD_LITERAL && bodyWordPtr->form == WORD_LITERAL));
    Describe(bodyPtr, "isStatic", Tcl_NewWideIntObj(HasResult(commandPtr->signaturePtr, "static")));
    Describe(bodyPtr, "script",
             NewTextObj(bodyWordPtr->form == WORD_LITERAL ? bodyWordPtr->value : TextOf("")));
    return inner;
}
