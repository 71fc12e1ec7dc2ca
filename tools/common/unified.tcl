# Writes the hunks of a unified diff.

namespace eval unified {
    namespace export hunks lines
    namespace ensemble create

    variable context 3
}

# Each line keeps its newline, so that a missing last one shows.
proc unified::lines {text} {
    regexp -all -inline {[^\n]*\n|[^\n]+} $text
}

# The first and the last edit of each hunk, in turn.
proc unified::Ranges {edits} {
    variable context
    set ranges {}
    foreach at [lsearch -all -index 0 -not -exact $edits " "] {
        if {[llength $ranges] && $at - $context <= [lindex $ranges end] + 1} {
            lset ranges end [expr {$at + $context}]
        } else {
            lappend ranges [expr {max($at - $context, 0)}] [expr {$at + $context}]
        }
    }
    return $ranges
}

# Takes a list of {mark line}, with the marks " ", "-" and "+". Returns the lines of the hunks.
# `skipped` lines come before the edits, on both sides.
proc unified::hunks {edits {skipped 0}} {
    set before [dict create - $skipped + $skipped]
    set next 0
    set lines {}
    foreach {first last} [Ranges $edits] {
        set hunk [lrange $edits $first $last]
        set header @@
        foreach {mark other} {- + + -} {
            dict incr before $mark [expr {$first - $next}]
            set count [llength [lsearch -all -index 0 -not -exact $hunk $other]]
            append header " $mark[expr {[dict get $before $mark] + ($count > 0)}],$count"
            dict incr before $mark $count
        }
        set next [expr {$last + 1}]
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
