# Reads what the checked interpreters wrote; see log.c.
#
# Each line ends in a zero byte, and has five words: interpreter event number count compilations. The rest is the details.
# The number tells a fact or a site among those of its interpreter; 0 stands for all calls.

namespace eval log {
    namespace export read empty notes isInLibrary
    namespace ensemble create
}

# "errors", "facts" and "sites" are lists of details, with the key count added, and for a site compilations.
# "processes" has, for each ID, the keys hasEnded, hasFailed, and isOutermost: no other was running
# when it started. "libraries", "files", "versions" and "warnings" are the keys of dicts.
proc log::empty {} {
    return {
        interpreters 0 calls 0 isExact 1 libraries {} files {} warnings {} errors {} facts {} isWhole 1 leftOut 0
        sites {} processes {} versions {}
    }
}

proc log::read {path} {
    if {![file exists $path]} {
        return [dict replace [empty] isWhole 0]
    }
    file stat $path status
    set channel [open $path rb]
    set run [dict replace [empty] isWhole [expr {!($status(mode) & 0o100)}]]
    set running {}
    set tallies {}
    set pending {}
    while {![eof $channel]} {
        set lines [split $pending[::read $channel 1000000] \0]
        set pending [lindex $lines end]
        foreach line [lrange $lines 0 end-1] {
            set line [Decode $line]
            lassign [set words [lrange [split [string range $line 0 199]] 0 4]] interpreter event number count compilations
            set details [string range $line [string length [join $words]]+1 end]
            switch $event {
                start {
                    dict incr run interpreters
                    if {$details ne ""} {dict set run libraries $details {}}
                }
                error {NoteError run latest($interpreter) $details}
                file - version - warning {dict set run ${event}s $details {}}
                fact - site {dict set run ${event}s [list $interpreter $number] $details}
            }
            if {$event in {start end error}} {FollowProcess run running $interpreter $event $details}
            dict set tallies [list $interpreter $number] [list count $count compilations $compilations]
        }
    }
    close $channel
    dict for {key tally} $tallies {
        if {[lindex $key 1] == 0} {dict incr run calls [dict get $tally count]}
    }
    dict set run errors [lmap {details count} [dict filter [dict get $run errors] script {- count} {set count}] {dict replace $details count $count}]
    foreach name {facts sites} {
        dict set run $name [lmap {key details} [dict get $run $name] {dict merge $details [dict get $tallies $key]}]
    }

    # An interpreter that did not end has written its small counts only in full.
    dict replace $run isExact [expr {![llength [lmap interpreter [dict keys $running] {
        if {[dict get $tallies [list $interpreter 0] count] < 16} continue
    }]]}]
}

# An error that was returned to the host comes again when its true end is known.
proc log::NoteError {runName latestName details} {
    upvar 1 $runName run $latestName latest
    dict update run errors errors {
        if {[dict get $details again] && [info exists latest]} {dict incr errors $latest -1}
        dict incr errors [set latest [dict remove $details again]]
    }
}

# A process is known by its first interpreter, whose name starts with its ID.
proc log::FollowProcess {runName runningName interpreter event details} {
    upvar 1 $runName run $runningName running
    set pid [lindex [split $interpreter -] 0]
    if {$event eq "start"} {
        set isFirst [expr {![dict exists $run processes $pid] || [dict get $run processes $pid hasEnded]}]
        if {$isFirst} {
            dict set run processes $pid [list hasEnded 0 hasFailed 0 isOutermost [expr {1 ni [dict values $running]}]]
        }
        dict set running $interpreter $isFirst
    } elseif {[dict exists $running $interpreter] && [dict get $running $interpreter] && [dict exists $run processes $pid]} {
        if {$event eq "end"} {
            dict set run processes $pid hasEnded 1
        } elseif {[dict get $details end] eq "exit"} {
            dict set run processes $pid hasFailed 1
        }
    }
    if {$event eq "end"} {dict unset running $interpreter}
}

# Tcl's own form of UTF-8 has two bytes for a zero.
proc log::Decode {bytes} {
    set lenient [expr {[package vsatisfies [info patchlevel] 9-] ? {-profile tcl8} : {}}]
    encoding convertfrom {*}$lenient utf-8 $bytes
}

# What the user is to be told besides the findings.
proc log::notes {run} {
    list {*}[dict keys [dict get $run warnings]] {*}[expr {[dict exists $run problems] ? [dict get $run problems] : {}}]
}

# Tcl's modules, such as tcltest, lie in the library or in a folder tcl8 or tcl9 beside it.
proc log::isInLibrary {file run} {
    foreach library [dict keys [dict get $run libraries]] {
        foreach folder [list $library [file dirname $library]/tcl8 [file dirname $library]/tcl9] {
            foreach prefix [list $folder/ [file dirname [file normalize $folder/x]]/] {
                if {[string first $prefix $file] == 0} {return 1}
            }
        }
    }
    return 0
}
