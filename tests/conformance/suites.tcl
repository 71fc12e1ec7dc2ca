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

# Tests whose verdict depends on the wall clock. They compare two timings, or the times of files.
set clockTests {dft-2.3 touch-1.[4-7] counter-timehist}

# What runs before a file of these suites. Some draw random samples and fail on a few of them, so
# runs that are compared need the same seed. Names of temporary files then repeat, and each run
# keeps them in its own working folder.
set suiteSetup {
    package require tcltest 2
    namespace import tcltest::*
    expr {srand(1)}
    set env(TMPDIR) [pwd]
}
