# How much of a script has run on the package.

namespace eval reach {
    namespace export read notes
    namespace ensemble create
}

# Returns the run that log.tcl describes. Its "calls" are without those of Tcl's own library.
proc reach::read {log errors} {
    set run [log read $log]
    if {[dict get $run interpreters] == 0} {
        undecided UNREACHED [report withOutput "the package reached no interpreter" [join [list {*}[log notes $run] $errors] \n]]
    }
    set calls 0
    foreach site [dict get $run sites] {
        if {![log isInLibrary [dict get $site file] $run]} {incr calls [dict get $site count]}
    }
    dict replace $run calls $calls
}

proc reach::notes {run installOptions} {
    dict with run {}
    set notes [log notes $run]
    if {$calls > 0} {
        return [lappend notes "[expr {$isExact ? "" : "at least "}][::text counted $calls call] of upvar and uplevel\
            ran on the package, in [::text counted $interpreters interpreter]"]
    }
    foreach version [dict keys $versions] {
        if {[package vsatisfies $version 9.1-] && "-nocompile" ni $installOptions} {
            lappend notes "Tcl $version compiles both commands to code of its own; give -nocompile to have the package run them"
        }
    }
    lappend notes "no call of upvar or uplevel ran on the package, so this says nothing about them"
}
