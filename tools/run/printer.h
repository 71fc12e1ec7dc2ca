#ifndef XUPVAR_PRINTER_H
#define XUPVAR_PRINTER_H

#include "run/attachment.h"

typedef struct Printer Printer;

MODULE_SCOPE Printer *XvNewPrinter(Attachment *attachmentPtr, Tcl_Obj *scriptPtr);
MODULE_SCOPE void XvDeletePrinter(Printer *printerPtr);
MODULE_SCOPE void XvPreparePrinter(Printer *printerPtr);
MODULE_SCOPE void XvNoteArguments(const Printer *printerPtr, Traceback *tracebackPtr);
MODULE_SCOPE void XvPrintError(Printer *printerPtr, Traceback *tracebackPtr, const char *end);

#endif
