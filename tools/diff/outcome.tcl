# Compares and prints the events of a case; see observer.tcl.

namespace eval outcome {
    namespace export exact verdict narrowed describe
    namespace ensemble create
}

# All that counts for exactness: only the INNER entry of -errorstack may differ, and the
# line number that some earlier error left for a [break] or [continue] outside a loop.
proc outcome::exact {events} {
    lmap event $events {
        if {[lindex $event 0] eq "seen"} {
            lset event 3 [WithoutStrayLine [WithoutInner [lindex $event 3]]]
        }
        set event
    }
}

proc outcome::WithoutInner {options} {
    if {![catch {dict get $options -errorstack} stack] && [lindex $stack 0] eq "INNER"} {
        dict set options -errorstack [lrange $stack 2 end]
    }
    return $options
}

proc outcome::WithoutStrayLine {options} {
    if {![catch {dict get $options -errorinfo} info]
        && [regsub {^(invoked "(?:break|continue){1,1}?" outside of a loop\n    \(.*? line )\d+\)} $info {\1?)} info]} {
        dict set options -errorinfo $info
    }
    return $options
}

# What is left without the text of errors and the return options. Values are
# taken apart and put together again, since implementations quote differently.
proc outcome::Behaviour {events} {
    lmap event $events {
        lassign $event kind first result
        if {$kind eq "note"} {
            list note [list {*}$first]
        } elseif {$kind eq "seen"} {
            list seen $first [expr {$first eq "1" ? "" : "=$result"}]
        } else {
            set event
        }
    }
}

# Returns same, wording, behaviour, or what befell the subject: crash or hang.
proc outcome::verdict {reference subject} {
    if {$reference eq $subject || [exact $reference] eq [exact $subject]} {
        return same
    }
    if {[lindex $subject 0 0] in {crash hang}} {
        return [lindex $subject 0 0]
    }
    if {[Behaviour $reference] ne [Behaviour $subject]} {
        return behaviour
    }
    return wording
}

# A comparison whose two lists of events have only the first two from where they part.
proc outcome::narrowed {comparison} {
    dict with comparison {
        for {set at 0} {$at < [llength $reference] && [verdict [lrange $reference $at $at] [lrange $subject $at $at]] ne $verdict} {incr at} {}
        if {$at < [llength $reference]} {
            lassign [lmap events [list $reference $subject] {
                list {*}[expr {$at ? [list [list skipped [::text counted $at line]]] : {}}] {*}[lrange $events $at $at+1]
            }] reference subject
        }
    }
    return $comparison
}

# Returns lines of text. With `inFull`, the return options are among them.
proc outcome::describe {events inFull} {
    set lines {}
    foreach event [exact $events] {
        lassign $event kind first result options
        if {$kind ne "seen"} {
            lappend lines "$kind $first"
            continue
        }
        set names {0 ok 1 error 2 return 3 break 4 continue}
        set name [expr {[dict exists $names $first] ? [dict get $names $first] : "code $first"}]
        lappend lines [string trimright "$name $result"]
        if {$inFull && $options ne {-code 0 -level 0}} {
            foreach {key value} $options {
                lappend lines "    $key [string map {\n \\n} $value]"
            }
        }
    }
    return $lines
}
