#ifndef XUPVAR_VARIABLE_WORDS_H
#define XUPVAR_VARIABLE_WORDS_H

#include "check/model/reading.h"

MODULE_SCOPE void XvUseVariable(const Context *contextPtr, Text name, unsigned facts,
                                const char *at);
MODULE_SCOPE void XvUseComputedName(const Context *contextPtr, const ScriptWord *wordPtr,
                                    Text pattern);
MODULE_SCOPE void XvUseVariableWords(const Context *contextPtr, const ScriptCommand *commandPtr);
MODULE_SCOPE void XvUseImpliedNames(const Context *contextPtr, const ScriptCommand *commandPtr);
MODULE_SCOPE void XvUseParameters(Body *bodyPtr, const ScriptWord *wordPtr);

#endif
