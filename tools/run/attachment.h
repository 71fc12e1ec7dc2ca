/* What the tools keep for one interpreter of their program. */

#ifndef XUPVAR_ATTACHMENT_H
#define XUPVAR_ATTACHMENT_H

#include "check/monitor/facts.h"
#include "common/tracer.h"
#include "core/builtins.h"
#include "eval/eval.h"

typedef struct Attachment {
    Monitor *monitorPtr;        /* NULL if the package is only installed. */
    Tracer *tracerPtr;          /* NULL unless a tool follows the errors. */
    struct Printer *printerPtr; /* NULL unless it prints them. */
    Evaluator *evaluatorPtr;
    Sites sites;
    Tcl_HashTable files; /* Those that the program has read, as keys. */
    Tcl_Obj *wordsPtr;   /* How it was attached, to do the same for safe children; held. */

    /* The core's procedures for the commands that hooks.c stands before. */
    CommandProc *sourceProc;
    CommandProc *evalProc;
} Attachment;

#endif
