# The report as text, and the choice among the formats.
#
# An outcome is a dict of: run, findings, status (the program's), obstacle, coverage, and the counts
# of what is not shown: unshown (warnings), known (findings of the baseline) and gone (those that are no more).

namespace eval report {
    namespace export write errors sites firstLine
    namespace ensemble create

    variable mostCalls 6
    variable mostErrors 50
}

proc report::write {options outcome} {
    set channel [expr {[dict get $options scan] ? "stdout" : "stderr"}]
    if {[dict get $options output] ne ""} {
        set channel [open [dict get $options output] w]
        if {![text isBytes]} {chan configure $channel -encoding utf-8}
    }
    catch {chan configure $channel -profile replace}
    switch [dict get $options format] {
        text {puts $channel [Text $channel $options $outcome]}
        gcc {WriteForEditor $channel $outcome}
        json {puts $channel [jsonReport json $options $outcome]}
        sarif {puts $channel [jsonReport sarif $options $outcome]}
        diff {WriteDiff $channel $outcome}
    }
    flush $channel
}

# What has no place goes to stderr: the notes, and why nothing could be told.
proc report::WriteForEditor {channel outcome} {
    foreach line [set lines [gccReport lines $outcome]] {puts $channel $line}
    foreach note [Notes [dict get $outcome run]] {puts stderr [regsub {^xupvar-check: (.+:\d+): not read} $note {\1:1: error: not read}]}
    if {![llength $lines] && [dict get $outcome obstacle] ne "" && ![llength [Notes [dict get $outcome run]]]} {puts stderr [LastLine $outcome]}
}

# patch(1) and git pass over what follows a diff.
proc report::WriteDiff {channel outcome} {
    lassign [patch diff [concat {*}[lmap finding [dict get $outcome findings] {list $finding {*}[dict get $finding others]}]]] bytes outside
    set encoding [chan configure $channel -encoding]
    chan configure $channel -translation binary
    puts -nonewline $channel $bytes
    chan configure $channel -encoding $encoding
    foreach file $outside {
        puts stderr "xupvar-check: no patch for [text printable $file], which is outside the working folder"
    }
    puts stderr [join [list {*}[Notes [dict get $outcome run]] [LastLine $outcome]] \n]
}

# Those whose tracebacks are shown. The rules have seen them all.
proc report::errors {run} {
    variable mostErrors
    lrange [dict get $run errors] 0 $mostErrors-1
}

# By count. The same site may have run in several interpreters.
proc report::sites {run} {
    set sites {}
    foreach site [dict get $run sites] {
        set key [list [text where $site] [dict get $site command]]
        if {[dict exists $sites $key]} {
            foreach field {count compilations} {dict incr site $field [dict get $sites $key $field]}
        }
        dict set sites $key $site
    }
    lmap pair [lsort -integer -decreasing -index 0 [lmap site [dict values $sites] {
        list [dict get $site count] $site
    }]] {lindex $pair 1}
}

proc report::firstLine {command} {
    text excerpt [regsub {\s*\n.*} [string trim $command] " ..."]
}

proc report::TextOfFinding {channel finding isScan} {
    variable mostCalls
    dict with finding {}
    set title [expr {$severity eq "error" ? [terminal paint $channel boldRed $kind:] : "[terminal paint $channel boldYellow $kind:] $severity:"}]
    set lines [list "[terminal paint $channel bold [text where $site]:] $title $message[expr {$isScan ? "" : " ([text counted $count time])"}]"]
    set source [expr {[terminal is $channel] ? [string trim [sources line [dict get $site file] [dict get $site line]]] : ""}]
    if {$source ne ""} {
        lappend lines "    [terminal paint $channel faint "[dict get $site line] |"] [text excerpt $source]"
    }
    foreach call [lrange $calls 0 $mostCalls-1] {
        lappend lines [terminal paint $channel faint "    from [text where $call]: [firstLine [dict get $call command]]"]
    }
    if {$fix ne ""} {
        lappend lines "    instead, at [text where $fixPlace]: [terminal paint $channel green [text printable [regsub {\s*\\?\n.*} $fix " ..."]]]"
    }
    foreach other $others {
        lappend lines [terminal paint $channel faint "    also at [text where [dict get $other site]]: [firstLine [dict get $other site command]]"]
    }
    return $lines
}

# Indented, since only a finding starts a line with its place.
proc report::TextOfError {error} {
    set end [dict get {exit "ended a script" background "reached the background handler" test "failed a test" host "was returned to the host"} [dict get $error end]]
    list "xupvar-check: an error $end:" {*}[lmap line [traceback lines $error] {string cat "    " $line}]
}

proc report::Notes {run} {
    lmap note [log notes $run] {string cat "xupvar-check: " [text printable $note]}
}

proc report::Text {channel options outcome} {
    dict with outcome {}
    set lines [concat {*}[lmap error [errors $run] {TextOfError $error}] \
        {*}[lmap finding $findings {TextOfFinding $channel $finding [dict get $options scan]}]]
    if {[dict get $options profile]} {
        lappend lines [format "%10s %10s  %s" calls compiled site]
        foreach site [sites $run] {
            lappend lines [format "%10d %10d  %s: %s" [dict get $site count] [dict get $site compilations] \
                [text where $site] [firstLine [dict get $site command]]]
        }
    }
    if {$coverage ne ""} {
        foreach site [dict get $coverage unreached] {
            lappend lines "not reached: [text where $site]: [firstLine [dict get $site command]]"
        }
    }
    join [list {*}$lines {*}[Notes $run] [LastLine $outcome]] \n
}

proc report::LastLine {outcome} {
    dict with outcome {}
    set parts {}
    if {[llength $findings] || $obstacle eq ""} {lappend parts [text counted [llength $findings] finding]}
    if {$obstacle ne ""} {lappend parts [expr {[llength $findings] ? $obstacle : "could not tell: $obstacle"}]}
    if {$unshown} {lappend parts "[text counted $unshown warning], which --strict shows"}
    if {$known} {lappend parts "$known more in the baseline"}
    if {$gone} {lappend parts "$gone of the baseline no longer [expr {$gone == 1 ? "occurs" : "occur"}]"}
    if {[dict exists $run scanned]} {
        lappend parts "read [text counted [dict get $run scanned] file] with [text counted [dict get $run calls] site]"
        if {[dict get $run leftOut]} {lappend parts "left out [text counted [dict get $run leftOut] file] like Tcl, which --include would read"}
    } else {
        lappend parts "saw [text counted [dict get $run interpreters] interpreter] and\
            [expr {[dict get $run isExact] ? "" : "at least "}][text counted [dict get $run calls] call]"
        if {$coverage ne ""} {lappend parts "reached [dict get $coverage reached] of [text counted [dict get $coverage total] site]"}
        lappend parts "the program's exit status was $status"
    }
    return "xupvar-check: [join $parts {; }]"
}
