#ifndef XUPVAR_PROXY_H
#define XUPVAR_PROXY_H

#include "link/mirror.h"

/* What the proxies of an interpreter share. */
typedef struct Proxies {
    Mirrors mirrors;
    Tcl_Obj *refusedDictPtr; /* See Write in proxy.c. */
} Proxies;

typedef struct Proxy {
    Mirror mirror;
    Proxies *ownerPtr;
    Var linkTraces;        /* Has the traces that scripts set on the link, and no value. */
    CallFrame *framePtr;   /* Where the array's traces run... */
    Tcl_Obj *arrayNamePtr; /* ...and what the array was called there. */
    size_t refCount;       /* One until retired, one for its trace, and one per user. */
    bool isRetired;
} Proxy;

MODULE_SCOPE Proxy *XvNewProxy(Proxies *proxiesPtr, Var *elementPtr, Var *arrayPtr,
                               CallFrame *framePtr, Tcl_Obj *arrayNamePtr, Tcl_Obj *linkNamePtr);
MODULE_SCOPE void XvMoveProxyToGlobalFrame(Proxy *proxyPtr);
MODULE_SCOPE void XvEndLinkTraces(Proxy *proxyPtr, Tcl_Obj *linkNamePtr);
MODULE_SCOPE void XvRetireProxy(Proxy *proxyPtr);
MODULE_SCOPE void XvFreeProxies(Proxies *proxiesPtr);

#endif
