#ifndef XUPVAR_ARISING_H
#define XUPVAR_ARISING_H

#include "check/monitor/finding.h"
#include "check/monitor/running.h"
#include "check/monitor/text.h"

/* What is known where an error arises, while its frames are alive. */
typedef struct Arising {
    Checker *checkerPtr;
    Traceback *tracebackPtr;
    const Place *failurePtr;
    const VarError *variablePtr;
    Text message;
    Text code[4];        /* The first words of errorCode. */
    Uplevel *uplevelPtr; /* The one whose script has failed by itself, and not in a procedure; or
                            NULL. */
} Arising;

MODULE_SCOPE Arising XvReadArising(Checker *checkerPtr, Traceback *tracebackPtr,
                                   const Place *failurePtr, const VarError *variablePtr);
MODULE_SCOPE bool XvHasCode(const Arising *arisingPtr, const char *second, const char *third);
MODULE_SCOPE Text XvFailingName(const Arising *arisingPtr);
MODULE_SCOPE Site *XvFailingSite(const Arising *arisingPtr);
MODULE_SCOPE Site *XvSiteInBody(const Arising *arisingPtr, const CallFrame *framePtr);
MODULE_SCOPE Text XvTextThatReads(const Arising *arisingPtr, Text name);

/* The variable that is no link and could not be read; else empty. */
static inline Text
MissingVariable(const Arising *arisingPtr)
{
    const VarError *variablePtr = arisingPtr->variablePtr;

    return TextOfObj(variablePtr->isMissing && variablePtr->linkPtr == NULL ? variablePtr->namePtr
                                                                            : NULL);
}

/* The command that was not found; else empty. */
static inline Text
MissingCommand(const Arising *arisingPtr)
{
    return XvHasCode(arisingPtr, "LOOKUP", "COMMAND") ? arisingPtr->code[3] : TextOf("");
}

static inline Finding *
SuspectError(const Arising *arisingPtr, const char *what, Site *sitePtr, Site *culpritPtr)
{
    return XvSuspect(arisingPtr->checkerPtr, (Charge){what, sitePtr, culpritPtr, SHOWN_BY_FAILURE},
                     arisingPtr->tracebackPtr);
}

#endif
