# Words the tracebacks of xupvar-run. printer.c runs this in an interpreter of its own, and writes what
# each procedure returns. They get the monitor's facts, the files that were read, and Tcl's library.

source [file join [file dirname [file dirname [info script]]] checker parts.tcl]

namespace eval print {}

# Tcl 8.6 has these two in its init.tcl, which would attach this interpreter too.
proc tcl::mathfunc::min {args} {lindex [lsort -real $args] 0}
proc tcl::mathfunc::max {args} {lindex [lsort -real $args] end}

proc print::Bytes {lines} {
    set lenient [expr {[package vsatisfies [info patchlevel] 9-] ? {-profile replace} : {}}]
    encoding convertto {*}$lenient [encoding system] [join $lines \n]\n
}

# The checker's own sentence, if the error is about scopes.
proc print::Explanation {run} {
    try {
        set finding [rules explainError [lindex [rules begin $run] 0]]
    } on error {message} {
        return [list "xupvar-run: the error could not be explained: [text printable $message]"]
    }
    if {$finding ne ""} {list "[text where [dict get $finding site]]: [dict get $finding message]"}
}

proc print::error {error facts files library} {
    set run [places complete [dict replace [log empty] errors [list $error] files $files libraries [list $library {}] \
        facts [lmap fact $facts {dict replace $fact count 1}]]]
    set heading [switch [dict get $error end] {
        test {list "xupvar-run: this error has failed a test:"}
        last {list "xupvar-run: the program exits with a failure, and this is the last error that it has caught:"}
        caught {list "xupvar-run: caught [text counted [dict get $error count] time]:"}
    }]
    Bytes [list {*}$heading {*}[traceback lines [lindex [dict get $run errors] 0]] {*}[Explanation $run]]
}

proc print::unkept {count args} {
    Bytes [list "xupvar-run: [text counted $count error] of further sorts were caught, and are not shown"]
}
