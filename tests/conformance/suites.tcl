# The files of Tcl's suite that are compared.
set tclFiles {
    upvar uplevel var namespace namespace-old coroutine tailcall nre trace info error oo ooNext2
    proc apply dict
}

# The modules of tcllib that use upvar or uplevel, less those whose tests need the
# network, take minutes, or do not pass on the core.
set tcllibModules {
    aes asn base32 base64 bee blowfish cache calendar clay clock cmdline control counter crc defer
    des docstrip doctools doctools2base fileutil fumagic grammar_aycock grammar_fa grammar_me hook
    html interp jpeg json lazyset log map markdown math md4 md5 namespacex ncgi oodialect oometa
    ooutil profiler rc4 report ripemd sasl sha1 snit stooop struct tar tepam textutil tie tiff
    treeql uev yaml zip
}
