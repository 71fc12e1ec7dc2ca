/* The hash of a script in a frame. Its top bits are the good ones. */

#ifndef XUPVAR_SCRIPT_HASH_H
#define XUPVAR_SCRIPT_HASH_H

#include "core.h"

static inline uint64_t
Mix(uint64_t hash, uint64_t bits)
{
    return ((hash << 26 | hash >> 38) ^ bits) * UINT64_C(0x9E3779B97F4A7C15);
}

static inline uint64_t
HashContext(const CallFrame *framePtr, uintptr_t seed)
{
    return Mix((uintptr_t)framePtr->nsPtr + seed, (uintptr_t)framePtr->localCachePtr);
}

static inline uint64_t
BitsAt(const char *text)
{
    uint64_t bits;

    memcpy(&bits, text, sizeof bits);
    return bits;
}

static inline uint64_t
HashScript(const CallFrame *framePtr, const Tcl_Obj *scriptPtr)
{
    const char *text = scriptPtr->bytes;
    const char *const end = text + scriptPtr->length;
    uint64_t hash = HashContext(framePtr, (uintptr_t)scriptPtr->length);

    if (scriptPtr->length < 8) {
        for (; text < end; text++) {
            hash = Mix(hash, (unsigned char)*text);
        }
        return hash;
    }
    for (; end - text > 16; text += 16) {
        hash = Mix(Mix(hash, BitsAt(text)), BitsAt(text + 8));
    }
    return Mix(Mix(hash, BitsAt(end - text < 8 ? end - 8 : text)), BitsAt(end - 8));
}

#endif
