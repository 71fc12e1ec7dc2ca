/* [upvar] and [uplevel] under the checker. Their client data is the Checking. */

#ifndef XUPVAR_CHECKED_CMDS_H
#define XUPVAR_CHECKED_CMDS_H

#include "check/monitor/checker.h"
#include "eval/eval.h"
#include "common/tracer.h"

typedef struct Checking {
    Checker *checkerPtr; /* NULL unless this interpreter is checked. */
    Tracer *tracerPtr;   /* NULL unless a tool follows its errors. */
    Evaluator *evaluatorPtr;
    Sites sites;
    Tcl_Obj *attachWordsPtr; /* How it was attached, to do the same for safe children; held. */
} Checking;

MODULE_SCOPE CommandProc XvCheckedUpvarObjCmd;
MODULE_SCOPE CompileProc XvCompileCheckedUpvar;
MODULE_SCOPE CommandProc XvCheckedUplevelObjCmd;
MODULE_SCOPE CommandProc XvNRCheckedUplevelObjCmd;

#endif
