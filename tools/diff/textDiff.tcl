# Compares two texts. A text is a dict of a label, its lines, and for each line the key by which it is compared.

namespace eval textDiff {
    namespace export unified
    namespace ensemble create

    # The search for common lines is quadratic, so it looks at no more than this many.
    variable mostLines 1000
}

# Returns the edits, as common/unified.tcl takes them.
proc textDiff::Edits {oldText newText first last} {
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

# Returns the lines of a unified diff of two texts that differ.
proc textDiff::unified {oldText newText} {
    variable mostLines
    lassign [lmap text [list $oldText $newText] {dict get $text keys}] old new
    for {set same 0} {[lindex $old $same] eq [lindex $new $same] && $same < [llength $old]} {incr same} {}
    set skipped [expr {max($same - $::unified::context, 0)}]
    set last [expr {$skipped + $mostLines - 1}]
    set lines [list "--- [dict get $oldText label]" "+++ [dict get $newText label]" \
        {*}[::unified hunks [Edits $oldText $newText $skipped $last] $skipped]]
    if {[lrange $old $last+1 end] ne [lrange $new $last+1 end]} {
        lappend lines "(the diff ends at line [expr {$last + 1}])"
    }
    return $lines
}
