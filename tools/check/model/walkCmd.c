/* The command by which the checker's Tcl has a text walked. */

#include "check/model/walkCmd.h"

#include "check/model/nestedBody.h"
#include "check/model/walk.h"

/*
 * file text signatures detail: returns the text's bodies; two dicts of the commands that it has
 * looked up, in its bodies and at its top; and why it was not read to its end, as a line and a
 * message, or nothing.
 */
int
XvWalkObjCmd(void *clientData, Tcl_Interp *interp, WordCount objc, Tcl_Obj *const objv[])
{
    static const char *const details[] = {"outline", "notable", "all", NULL};
    int detail;
    Reader reader;
    Body body;

    (void)clientData;
    if (objc != 5) {
        Tcl_WrongNumArgs(interp, 1, objv, "file text signatures detail");
        return TCL_ERROR;
    }
    if (Tcl_GetIndexFromObj(interp, objv[4], details, "detail", TCL_EXACT, &detail) != TCL_OK) {
        return TCL_ERROR;
    }
    XvInitReader(&reader, StringOf(objv[2]), objv[3]);
    reader.interp = interp;
    reader.filePtr = objv[1];
    reader.detail = (Detail)detail;

    const Context outside = {
        .readerPtr = &reader, .certainty = TEXT_IS_CODE, .spot = {1, TextOf("")}, .within = -1};
    const Context context =
        XvBeginBody(&outside, &body, "file", Tcl_NewStringObj("::", -1), TextOf(""));

    XvWalkScript(context, TextOfString(&reader.joined.text));
    XvEndBody(&context);

    Tcl_Obj *const items[] = {reader.bodiesPtr, NewKeysObj(&reader.sought[0]),
                              NewKeysObj(&reader.sought[1]),
                              reader.problemPtr != NULL ? reader.problemPtr : Tcl_NewObj()};

    Tcl_ResetResult(interp);
    Tcl_SetObjResult(interp, Tcl_NewListObj(COUNT_OF(items), items));
    XvFreeReader(&reader);
    return TCL_OK;
}
