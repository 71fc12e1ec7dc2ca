#ifndef XUPVAR_NOTE_H
#define XUPVAR_NOTE_H

#include "check/model/reading.h"

MODULE_SCOPE Tcl_Size XvNoteCommand(const Context *contextPtr, const ScriptCommand *commandPtr);
MODULE_SCOPE Tcl_Obj *XvNewDatumObj(const Datum *datumPtr, Text command);
MODULE_SCOPE void XvNoteData(const Context *contextPtr, Template *templatePtr);

#endif
