/*
 * Reads the interpreter's table of literals. The compiler gives a word the object
 * that other live code has for the same text, in whatever form that code left it.
 */

#ifndef XUPVAR_LITERAL_TABLE_H
#define XUPVAR_LITERAL_TABLE_H

#include "core/core.h"

static inline unsigned
HashLiteralStep(unsigned hash, char character)
{
    return hash * 9 + (unsigned char)character;
}

/* The core's hash of a literal. */
static inline unsigned
HashLiteral(const char *text, Tcl_Size length)
{
    unsigned hash = 0;

    for (Tcl_Size i = 0; i < length; i++) {
        hash = HashLiteralStep(hash, text[i]);
    }
    return hash;
}

static inline LiteralEntry *
LiteralBucket(const Interp *iPtr, unsigned hash)
{
    return iPtr->literalTable.buckets[hash & iPtr->literalTable.mask];
}

/* `scopePtr` is NULL, except for a command's name, which is shared within one namespace. */
static inline Tcl_Obj *
FindLiteral(const Interp *iPtr, const char *text, Tcl_Size length, unsigned hash,
            const Namespace *scopePtr)
{
    for (const LiteralEntry *entryPtr = LiteralBucket(iPtr, hash); entryPtr != NULL;
         entryPtr = entryPtr->nextPtr) {
        Tcl_Obj *objPtr = entryPtr->objPtr;

        if (objPtr->length == length && entryPtr->nsPtr == scopePtr && objPtr->bytes != NULL
            && objPtr->bytes[0] == text[0] && memcmp(objPtr->bytes, text, (size_t)length) == 0) {
            return objPtr;
        }
    }
    return NULL;
}

/* Returns an object's entry in the table, or NULL. */
static inline LiteralEntry *
EntryOfLiteral(const Interp *iPtr, const Tcl_Obj *objPtr)
{
    LiteralEntry *entryPtr = objPtr->bytes == NULL
                                 ? NULL
                                 : LiteralBucket(iPtr, HashLiteral(objPtr->bytes, objPtr->length));

    while (entryPtr != NULL && entryPtr->objPtr != objPtr) {
        entryPtr = entryPtr->nextPtr;
    }
    return entryPtr;
}

#endif
