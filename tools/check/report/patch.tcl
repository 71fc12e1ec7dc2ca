# The safe repairs: where they go in a file's bytes, and as a unified diff.

namespace eval patch {
    namespace export edits diff
    namespace ensemble create
}

# Matches a part of a command as a file has it, with any line ending, continuation lines and encoding.
proc patch::Pattern {text} {
    set pattern {}
    foreach piece [regexp -all -inline {(?:[ \t]|\\\n)+|[^\0-\x7f]+|\w+|.} $text] {
        append pattern [switch -regexp -- $piece {
            {^([ \t]|\\\n)} {string cat {(?:[ \t]|\\\r?\n|\\\r)+}}
            {^\n} {string cat {(?:\r\n|\r|\n)}}
            {[^\0-\x7f]} {string cat {[^\0-\x7f]+}}
            {^\w} {set piece}
            default {string cat \\ $piece}
        }]
    }
    return $pattern
}

# A file's bytes, and the offset at which each of its lines starts. No patch can change UTF-16.
proc patch::Read {file} {
    variable Read
    if {![info exists Read($file)]} {
        if {[catch {sources bytes $file} bytes] || [sources isUtf16 $bytes]} {set bytes {}}
        set starts 0
        foreach range [regexp -all -inline -indices {\r\n|\r|\n} $bytes] {lappend starts [expr {[lindex $range 1] + 1}]}
        set Read($file) [list $bytes [lappend starts [string length $bytes]]]
    }
    return $Read($file)
}

# Of a command that has some lines, apart from those that a backslash continues.
proc patch::LastLine {bytes starts line count} {
    for {} {$line < [llength $starts] - 1} {incr line} {
        if {![regexp {\\[\r\n]+$} [string range $bytes [lindex $starts $line-1] [lindex $starts $line]-1]] && [incr count -1] == 0} break
    }
    return $line
}

# Returns the edits of a finding, each a dict of offset, length, text, line and column. A command that
# does not start exactly once on its line gets none.
proc patch::edits {finding} {
    # A procedure that may be a callback has callers that a scan cannot see. Finding that out reads all files again.
    if {[llength [dict get $finding safe]] && [dict exists $finding unlessMentioned] && [scopes isMentioned [dict get $finding unlessMentioned]]} return
    lassign [expr {[llength [dict get $finding safe]] ? [Read [dict get $finding site file]] : {}}] bytes starts
    set line [dict get $finding site line]
    set edits {}
    foreach repair [dict get $finding safe] {
        set quotes [advice quoting $repair [dict get $finding lister]]
        if {![llength $quotes] || $line >= [llength $starts]} continue
        lassign [lmap part $repair {Pattern $part}] before start source end after
        lassign [lrange $starts $line-1 $line] from to
        set last [LastLine $bytes $starts $line [llength [split [join $repair {}] \n]]]
        set found [lmap {whole opening closing} [regexp -all -inline -indices "${before}($start)${source}($end)${after}(?=\[\\s;\\\]\}\\x1a\]|\$)" \
            [string range $bytes $from [lindex $starts $last]-1]] {
            if {$from + [lindex $whole 0] >= $to} continue
            list $opening $closing
        }]
        if {[llength $found] != 1} continue
        foreach range [lindex $found 0] text $quotes {
            set offset [expr {$from + [lindex $range 0]}]
            set length [expr {[lindex $range 1] - [lindex $range 0] + 1}]
            set index [expr {min([lsearch -integer -bisect $starts $offset], [llength $starts] - 2)}]
            if {$length == 0 && $text eq ""} continue
            lappend edits [dict create offset $offset length $length text $text line [expr {$index + 1}] column [expr {
                1 + [string length [string trimleft [sources decode [string range $bytes [lindex $starts $index] $offset-1]] \ufeff]]}]]
        }
    }
    return $edits
}

# The path of a file itself, and not of a link to it, from the working folder; empty if it is outside.
proc patch::PathOf {file} {
    set path [text path [file dirname [file normalize $file/x]]]
    if {[file pathtype ./$path] eq "relative" && ![string match /* $path]} {encoding convertto $path}
}

proc patch::Header {mark path} {
    if {![regexp {[\0-\x1f\"\\]} $path]} {
        return "$mark $path[expr {[string first " " $path] < 0 ? "" : "\t"}]\n"
    }
    return "$mark \"[join [lmap byte [split $path {}] {
        expr {[regexp {[\0-\x1f\"\\]} $byte] ? [format \\%03o [scan $byte %c]] : $byte}
    }] {}]\"\n"
}

# No repair adds or removes a line, so the two versions have the same numbers.
proc patch::Hunks {old new} {
    set edits {}
    foreach before [unified lines $old] after [unified lines $new] {
        lappend edits {*}[expr {$before eq $after ? [list [list " " $before]] : [list [list - $before] [list + $after]]}]
    }
    return [join [unified hunks $edits] \n]\n
}

# Returns the patch, as bytes, and the files that it cannot name.
proc patch::diff {findings} {
    set byFile {}
    foreach finding $findings {
        foreach edit [edits $finding] {
            dict set byFile [file dirname [file normalize [dict get $finding site file]/x]] [dict get $edit offset] $edit
        }
    }
    set text {}
    set outside {}
    dict for {file edits} $byFile {
        set path [PathOf $file]
        if {$path eq ""} {
            lappend outside $file
            continue
        }
        set old [sources bytes $file]
        lassign {0 {}} from new
        foreach offset [lsort -integer [dict keys $edits]] {
            append new [string range $old $from $offset-1] [dict get $edits $offset text]
            set from [expr {$offset + [dict get $edits $offset length]}]
        }
        append new [string range $old $from end]
        append text [Header --- a/$path] [Header +++ b/$path] [Hunks $old $new]
    }
    list $text $outside
}
