#ifndef XUPVAR_PROOFREAD_H
#define XUPVAR_PROOFREAD_H

#include "inspect/placing.h"

MODULE_SCOPE void XvProofread(Interp *iPtr, const Snapshot *snapshotPtr, Position positions[],
                              bool checksAll);

#endif
