set tclFiles {
    upvar uplevel var namespace namespace-old coroutine tailcall nre trace info error oo ooNext2 proc apply dict
}
set tcllibModules {
aes asn base32 base64 bee blowfish cache calendar clay clock cmdline control counter crc debug defer des docstrip doctools doctools2base doctools2idx doctools2toc fileutil fumagic grammar_aycock grammar_fa grammar_me hook html interp jpeg json lazyset log map markdown math md4 md5 namespacex ncgi oodialect oometa ooutil pki profiler pt rc4 report ripemd sasl sha1 snit stooop struct tar tepam textutil tie tiff tool treeql uev virtchannel_base yaml zip
}
set excused {}
