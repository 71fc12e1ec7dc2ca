#ifndef XUPVAR_PROOFREAD_H
#define XUPVAR_PROOFREAD_H

#include "inspect/placing.h"

MODULE_SCOPE void XvProofread(const Snapshot *snapshotPtr, Position positions[]);

#endif
