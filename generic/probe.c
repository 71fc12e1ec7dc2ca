/*
 * A probe lets bytecode call a C function and branch on its answer, for a third
 * of the cost of a command, and without counting as one.
 *
 * The code compares two private literals, the twins. One of them has no string,
 * so the engine asks its type for one. That runs the function, gives the twin
 * the empty string for yes, and takes the other twin's string away for next time.
 *
 * "No" is always safe: it leads to code that does without the probe. Whatever
 * is not the engine (the disassembler, say) gets a "no" that stays for good.
 */

#include "compile.h"

typedef struct Probe {
    Tcl_Obj *twins[2]; /* NULL once a twin is freed or converted. */
    char *refusals[2]; /* A twin's string for "no", except while the twin has it. */
    char *emptyString; /* The core's own, which it knows by address and never frees. */
    TclHandle interpHandle;
    const Proc *procPtr; /* Whose body has the probe. */
    ProbeProc *proc;
    ProbeFreeProc *freeProc;
    void *clientData;
} Probe;

/* Unequal in length, so that two refusals are unequal too. */
static const char *const refusalTexts[2] = {"no", "not"};

static void FreeTwin(Tcl_Obj *twinPtr);
static void CopyTwin(Tcl_Obj *twinPtr, Tcl_Obj *copyPtr);
static void AnswerThroughTwin(Tcl_Obj *twinPtr);

static const Tcl_ObjType twinType = {.name = "xupvarProbe",
                                     .freeIntRepProc = FreeTwin,
                                     .dupIntRepProc = CopyTwin,
                                     .updateStringProc = AnswerThroughTwin};

static Probe *
ProbeOf(const Tcl_Obj *twinPtr)
{
    return twinPtr->internalRep.twoPtrValue.ptr1;
}

static int
SideOf(const Tcl_Obj *twinPtr)
{
    return (int)PTR2INT(twinPtr->internalRep.twoPtrValue.ptr2);
}

static char *
NewRefusal(int side)
{
    const size_t size = strlen(refusalTexts[side]) + 1;

    return memcpy(ckalloc(size), refusalTexts[side], size);
}

/* Keeps a refusal's memory, since the engine may have just taken its address. */
static inline void
Arm(Probe *probePtr, int side)
{
    Tcl_Obj *twinPtr = probePtr->twins[side];

    if (twinPtr->bytes != probePtr->emptyString && twinPtr->bytes != NULL) {
        probePtr->refusals[side] = twinPtr->bytes;
    }
    twinPtr->bytes = NULL;
}

/*
 * The code holds the second twin twice, and the engine's stack holds each once.
 * A list of the code's literals holds them as often as the code does, which
 * gives other counts.
 */
static inline bool
EngineIsAsking(const Probe *probePtr)
{
    const Interp *iPtr = *probePtr->interpHandle;

    return probePtr->twins[0] != NULL && probePtr->twins[1] != NULL
           && probePtr->twins[0]->refCount == 2 && probePtr->twins[1]->refCount == 3 && iPtr != NULL
           && iPtr->varFramePtr->procPtr == probePtr->procPtr;
}

static void
Refuse(Probe *probePtr, Tcl_Obj *twinPtr)
{
    const int side = SideOf(twinPtr);

    twinPtr->bytes = probePtr->refusals[side] != NULL ? probePtr->refusals[side] : NewRefusal(side);
    twinPtr->length = (Tcl_Size)strlen(twinPtr->bytes);
    probePtr->refusals[side] = NULL;
}

static void
AnswerThroughTwin(Tcl_Obj *twinPtr)
{
    Probe *probePtr = ProbeOf(twinPtr);

    if (EngineIsAsking(probePtr)) {
        Arm(probePtr, 1 - SideOf(twinPtr));
        if (probePtr->proc(*probePtr->interpHandle, probePtr->clientData)) {
            twinPtr->bytes = probePtr->emptyString;
            twinPtr->length = 0;
            return;
        }
    }
    Refuse(probePtr, twinPtr);
}

/* A copy is a plain string. */
static void
CopyTwin(Tcl_Obj *twinPtr, Tcl_Obj *copyPtr)
{
    if (copyPtr->bytes == NULL) {
        copyPtr->bytes = NewRefusal(SideOf(twinPtr));
        copyPtr->length = (Tcl_Size)strlen(copyPtr->bytes);
    }
    copyPtr->typePtr = NULL;
}

/* A twin that is left alone is armed or refuses already, so the two never agree again. */
static void
FreeTwin(Tcl_Obj *twinPtr)
{
    Probe *probePtr = ProbeOf(twinPtr);
    const int side = SideOf(twinPtr);

    twinPtr->typePtr = NULL;
    probePtr->twins[side] = NULL;
    if (probePtr->refusals[side] != NULL) {
        ckfree(probePtr->refusals[side]);
    }
    if (probePtr->twins[1 - side] == NULL) {
        probePtr->freeProc(probePtr->clientData);
        TclHandleRelease(probePtr->interpHandle);
        ckfree(probePtr);
    }
}

/* Returns the jump that is taken on "yes", for XvLandJump. */
Tcl_Size
XvEmitProbe(CompileEnv *envPtr, ProbeProc *proc, ProbeFreeProc *freeProc, void *clientData)
{
    Probe *probePtr = (Probe *)ckalloc(sizeof *probePtr);

    *probePtr = (Probe){.twins = {Tcl_NewObj(), Tcl_NewObj()},
                        .interpHandle = TclHandlePreserve(envPtr->iPtr->handle),
                        .procPtr = envPtr->procPtr,
                        .proc = proc,
                        .freeProc = freeProc,
                        .clientData = clientData};
    probePtr->emptyString = probePtr->twins[0]->bytes;
    for (int side = 0; side < 2; side++) {
        Tcl_Obj *twinPtr = probePtr->twins[side];

        twinPtr->typePtr = &twinType;
        twinPtr->internalRep.twoPtrValue.ptr1 = probePtr;
        twinPtr->internalRep.twoPtrValue.ptr2 = INT2PTR(side);
        XvEmitPush(envPtr, TclAddLiteralObj(envPtr, twinPtr, NULL));
    }
    (void)TclAddLiteralObj(envPtr, probePtr->twins[1], NULL);
    Arm(probePtr, 0);
    XvEmit(envPtr, INST_STR_EQ, 0);
    return XvEmitJump(envPtr, INST_JUMP_TRUE1);
}

/* If a probe starts at `pc`, where its "yes" leads; else NULL. */
const unsigned char *
XvSkipProbe(const CompileEnv *envPtr, const unsigned char *pc)
{
    if (*pc != INST_PUSH1 || envPtr->literalArrayPtr[pc[1]].objPtr->typePtr != &twinType) {
        return NULL;
    }
    while (*pc != INST_JUMP_TRUE1) {
        pc += DescribeInstruction(*pc)->numBytes;
    }
    return pc + pc[1];
}
