# Output that the modes share. Colour and progress appear only on a terminal.

namespace eval report {
    namespace export progress failure paint unified difference jsonDifference jsonString jsonObject
    namespace ensemble create

    variable context 3

    # The search for common lines is quadratic, so it looks at no more than this many.
    variable mostLines 1000
    variable Shown 0
}

proc report::IsTerminal {channel} {
    expr {![catch {chan configure $channel -mode}]
        && !([info exists ::env(TERM)] && $::env(TERM) eq "dumb")}
}

# An empty text clears the line.
proc report::progress {text} {
    variable Shown
    if {($text eq "" ? $Shown : [clock milliseconds] - $Shown > 100) && [IsTerminal stderr]} {
        puts -nonewline stderr "\r\033\[K$text"
        set Shown [expr {$text eq "" ? 0 : [clock milliseconds]}]
    }
}

proc report::paint {colour text} {
    if {[info exists ::env(NO_COLOR)] || ![IsTerminal stdout]} {
        return $text
    }
    return "\033\[[dict get {bold 1 red 31 green 32 cyan 36} $colour]m$text\033\[0m"
}

proc report::failure {format cause message} {
    progress {}
    puts stderr "xupvar-diff: $message"
    if {$format eq "json" && ![catch {package require json::write}]} {
        catch {puts [jsonObject {verdict undecided} cause [jsonString [string tolower $cause]] \
            message [jsonString $message]]}
    }
}

# In ASCII, so that it is valid whatever the locale.
proc report::jsonString {text} {
    set quoted [json::write string $text]
    set escapes {}
    foreach character [lsort -unique [regexp -all -inline {[^ -~]} $quoted]] {
        set code [scan $character %c]
        lappend escapes $character [expr {$code <= 0xffff ? [format {\u%04x} $code]
            : [format {\u%04x\u%04x} [expr {0xd7c0 + ($code >> 10)}] [expr {0xdc00 + ($code & 0x3ff)}]]}]
    }
    string map $escapes $quoted
}

# `strings` is a dict of plain text; the other values are JSON already.
proc report::jsonObject {strings args} {
    json::write aligned 0
    json::write object {*}[dict map {key value} $strings {jsonString $value}] {*}$args
}

# Returns a list of {mark line}, with the marks " ", "-" and "+".
proc report::Edits {old new} {
    set edits {}
    set i 0
    set j 0
    lassign [struct::list longestCommonSubsequence $old $new] inOld inNew
    foreach nextI [list {*}$inOld [llength $old]] nextJ [list {*}$inNew [llength $new]] {
        for {} {$i < $nextI} {incr i} {lappend edits [list - [lindex $old $i]]}
        for {} {$j < $nextJ} {incr j} {lappend edits [list + [lindex $new $j]]}
        if {$i < [llength $old]} {
            lappend edits [list " " [lindex $old $i]]
        }
        incr i
        incr j
    }
    return $edits
}

# Returns the lines of the hunks. `skipped` lines come before the edits, on both sides.
proc report::Hunks {edits skipped} {
    variable context
    set ranges {}
    foreach at [lsearch -all -index 0 -not -exact $edits " "] {
        if {[llength $ranges] && $at - $context <= [lindex $ranges end] + 1} {
            lset ranges end [expr {$at + $context}]
        } else {
            lappend ranges [expr {max($at - $context, 0)}] [expr {$at + $context}]
        }
    }
    set lines {}
    foreach {first last} $ranges {
        set hunk [lrange $edits $first $last]
        set header @@
        foreach {mark other} {- + + -} {
            set before [llength [lsearch -all -index 0 -not -exact [lrange $edits 0 $first-1] $other]]
            set count [llength [lsearch -all -index 0 -not -exact $hunk $other]]
            append header " $mark[expr {$skipped + $before + ($count > 0)}],$count"
        }
        lappend lines "$header @@"
        foreach edit $hunk {
            lassign $edit mark line
            lappend lines $mark[string trimright $line \n]
            if {[string index $line end] ne "\n"} {
                lappend lines {\ No newline at end of file}
            }
        }
    }
    return $lines
}

# Returns the lines of a unified diff of two texts that differ.
proc report::unified {oldLabel old newLabel new} {
    variable context
    variable mostLines
    lassign [lmap text [list $old $new] {Lines $text}] old new
    for {set same 0} {[lindex $old $same] eq [lindex $new $same] && $same < [llength $old]} {incr same} {}
    set skipped [expr {max($same - $context, 0)}]
    set last [expr {$skipped + $mostLines - 1}]
    set lines [list "--- $oldLabel" "+++ $newLabel" \
        {*}[Hunks [Edits [lrange $old $skipped $last] [lrange $new $skipped $last]] $skipped]]
    if {[lrange $old $last+1 end] ne [lrange $new $last+1 end]} {
        lappend lines "(the diff ends at line [expr {$last + 1}])"
    }
    return $lines
}

# Each line keeps its newline, so that a missing last one shows.
proc report::Lines {text} {
    set parts [split $text \n]
    set lines [lmap part [lrange $parts 0 end-1] {string cat $part \n}]
    if {[lindex $parts end] ne ""} {
        lappend lines [lindex $parts end]
    }
    return $lines
}

proc report::Describe {comparison side} {
    outcome describe [dict get $comparison $side] [expr {[dict get $comparison verdict] eq "wording"}]
}

# Prints a case or program that differs, with both outcomes.
proc report::difference {title comparison sides} {
    puts [paint bold "== $title: [dict get $comparison verdict]"]
    puts [dict get $comparison script]
    foreach side {reference subject} colour {red green} {
        puts [paint $colour "-- [dict get $sides $side label]"]
        puts [join [Describe $comparison $side] \n]
    }
    puts ""
}

proc report::jsonDifference {fields comparison} {
    set outcomes {}
    foreach side {reference subject} {
        lappend outcomes $side [json::write array {*}[lmap line [Describe $comparison $side] {jsonString $line}]]
    }
    jsonObject [dict merge $fields [dict filter $comparison key verdict script]] {*}$outcomes
}
