#ifndef XUPVAR_NESTED_BODY_H
#define XUPVAR_NESTED_BODY_H

#include "check/model/reading.h"

MODULE_SCOPE Context XvBeginBody(const Context *outerPtr, Body *bodyPtr, const char *kind,
                                 Tcl_Obj *namespacePtr, Text name);
MODULE_SCOPE Context XvBeginProcedure(const Context *contextPtr, Body *bodyPtr,
                                      const ScriptCommand *commandPtr,
                                      const ScriptWord *bodyWordPtr);
MODULE_SCOPE void XvEndBody(const Context *contextPtr);
MODULE_SCOPE Tcl_Obj *XvNewNamespaceName(const Context *contextPtr, const ScriptWord *wordPtr);

#endif
