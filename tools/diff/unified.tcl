# Unified diffs. A text is a dict of a label, its lines, and for each line the key by which it is compared.

namespace eval unified {
    namespace export diff lines
    namespace ensemble create

    variable context 3

    # The search for common lines is quadratic, so it looks at no more than this many.
    variable mostLines 1000
}

# Returns a list of {mark line}, with the marks " ", "-" and "+".
proc unified::Edits {oldText newText first last} {
    lassign [lmap text [list $oldText $newText] {lrange [dict get $text lines] $first $last}] old new
    set edits {}
    set i 0
    set j 0
    lassign [struct::list longestCommonSubsequence \
        {*}[lmap text [list $oldText $newText] {lrange [dict get $text keys] $first $last}]] inOld inNew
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
proc unified::Hunks {edits skipped} {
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
proc unified::diff {oldText newText} {
    variable context
    variable mostLines
    lassign [lmap text [list $oldText $newText] {dict get $text keys}] old new
    for {set same 0} {[lindex $old $same] eq [lindex $new $same] && $same < [llength $old]} {incr same} {}
    set skipped [expr {max($same - $context, 0)}]
    set last [expr {$skipped + $mostLines - 1}]
    set lines [list "--- [dict get $oldText label]" "+++ [dict get $newText label]" \
        {*}[Hunks [Edits $oldText $newText $skipped $last] $skipped]]
    if {[lrange $old $last+1 end] ne [lrange $new $last+1 end]} {
        lappend lines "(the diff ends at line [expr {$last + 1}])"
    }
    return $lines
}

# Each line keeps its newline, so that a missing last one shows.
proc unified::lines {text} {
    set parts [split $text \n]
    set lines [lmap part [lrange $parts 0 end-1] {string cat $part \n}]
    if {[lindex $parts end] ne ""} {
        lappend lines [lindex $parts end]
    }
    return $lines
}
