# The report as a compiler would write it, for editors. Each line leads to a place; so there is no summary.

namespace eval gccReport {
    namespace export lines
    namespace ensemble create
}

# Vim would take a quoted word, and a later number before a colon, for a place. It counts columns in bytes.
proc gccReport::Line {place severity message} {
    if {$place ne "" && [dict get $place file] ne ""} {
        list "[text where $place]:[columns of $place bytes]: $severity: [regsub -all {(\d): } $message {\1 : }]"
    }
}

# A script from stdin has no file at all.
proc gccReport::Entry {site calls severity message} {
    if {[set shown [columns placed $site {*}$calls]] eq ""} {return [list "xupvar-check: $severity: $message"]}
    concat [Line $shown $severity $message] {*}[lmap call $calls {
        if {$call eq $shown} continue
        Line $call note "called from here: [report firstLine [dict get $call command]]"
    }]
}

# An error that has got out and is no finding has an entry too.
proc gccReport::lines {outcome} {
    dict with outcome {}
    set lines {}
    foreach finding [concat {*}[lmap finding $findings {list $finding {*}[dict get $finding others]}]] {
        dict with finding {}
        lappend lines {*}[Entry $site [lrange $calls 0 $::report::mostCalls-1] $severity "$message \[$kind\]"] \
            {*}[expr {$fix eq "" ? {} : [Line $fixPlace note "write instead: [text printable [regsub {\s*\\?\n.*} $fix " ..."]]"]}]
    }
    foreach error [report errors $run] {
        if {[rules isExplainedError $error] || ![llength [set steps [lreverse [dict get $error steps]]]]} continue
        lappend lines {*}[Entry [lindex $steps 0] [lrange $steps 1 $::report::mostCalls] error [report firstLine [dict get $error message]]]
    }
    foreach site [expr {$coverage eq "" ? {} : [dict get $coverage unreached]}] {lappend lines {*}[Line $site note "not reached"]}
    return $lines
}
