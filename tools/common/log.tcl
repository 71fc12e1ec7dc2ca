# Reads what the checked interpreters wrote; see generic/inspect/checker.c.
#
# Each line ends in a zero byte, and is the list: interpreter event number count compilations details.
# The number tells a finding or a site among those of its interpreter; 0 stands for all calls.

namespace eval log {
    namespace export read
    namespace ensemble create
}

# Returns a dict of: interpreters, calls, isExact, libraries, files, warnings, errors, findings, sites.
# The last two are lists of details, with the keys count and compilations added.
proc log::read {path} {
    set channel [open $path rb]
    set run {interpreters 0 calls 0 libraries {} files {} warnings {} errors {} finding {} site {}}
    set running {}
    set tallies {}
    set pending {}
    while {![eof $channel]} {
        set lines [split $pending[::read $channel 1000000] \0]
        set pending [lindex $lines end]
        foreach line [lrange $lines 0 end-1] {
            lassign [Decode $line] interpreter event number count compilations details
            switch $event {
                start {
                    dict incr run interpreters
                    dict set running $interpreter {}
                    if {$details ne ""} {dict set run libraries $details {}}
                }
                end {dict unset running $interpreter}
                error {dict lappend run errors $details}
                file {dict set run files $details {}}
                warning {dict set run warnings $details {}}
                finding - site {dict set run $event [list $interpreter $number] $details}
            }
            dict set tallies [list $interpreter $number] [list count $count compilations $compilations]
        }
    }
    close $channel
    dict for {key tally} $tallies {
        if {[lindex $key 1] == 0} {dict incr run calls [dict get $tally count]}
    }
    foreach {event name} {finding findings site sites} {
        dict set run $name [lmap {key details} [dict get $run $event] {dict merge $details [dict get $tallies $key]}]
        dict unset run $event
    }

    # An interpreter that did not end has written its small counts only in full.
    dict replace $run isExact [expr {![llength [lmap interpreter [dict keys $running] {
        if {[dict get $tallies [list $interpreter 0] count] < 16} continue
    }]]}]
}

# Tcl's own form of UTF-8 has two bytes for a zero.
proc log::Decode {bytes} {
    set lenient [expr {[package vsatisfies [info patchlevel] 9-] ? {-profile tcl8} : {}}]
    encoding convertfrom {*}$lenient utf-8 $bytes
}
