# Words a traceback, from the dict that backtrace.c makes of it. It needs text.tcl. The package has both
# files built in, and the tools read them.

namespace eval traceback {
    namespace export lines link
    namespace ensemble create

    variable longestCycle 12

    # Of more lines than this, the first few and the last ones are kept.
    variable mostLines 30
    variable firstLines 7
    variable lastLines 14
}

proc traceback::joined {error} {
    join [lines [dict merge {message {} link {}} $error]] \n
}

proc traceback::lines {error} {
    dict with error {}
    set known [lmap step $steps {if {[dict get $step command] eq ""} continue; set step}]
    set lines [Shortened [Folded $known]]
    if {[llength $known] && [dict get [lindex $steps end] command] eq ""} {
        lappend lines "    ... and further in, in a command that gave its own errorInfo"
    }
    lappend lines {*}[lmap line [split $message \n] {text printable $line}]
    if {$link ne ""} {lappend lines "    [link $link]"}
    return $lines
}

proc traceback::OfStep {step} {
    dict with step {}
    if {!$own} {dict set step procedure {}}
    set values [expr {[info exists arguments] ? " ([join [lmap {name value} $arguments {text printable "$name = $value"}] {, }])" : ""}]
    set within [expr {$own && ($file ne "" || $values ne "") ? "in [text excerpt $procedure][expr {$values eq " ()" ? "" : $values}]: " : ""}]
    return "[text where $step]: $within[text excerpt [string trim [lindex [split $command \n] 0]]]"
}

proc traceback::link {note} {
    dict with note {}
    set line "\"[text excerpt $link]\" is a link"
    if {$made ne ""} {append line ", made at [text where $made],"}
    append line " to \"[text excerpt $target]\""
    if {$frame ne ""} {append line " in [text excerpt $frame]"}
    if {$missing} {append line [expr {$frame eq "" ? ", which does not exist" : ", which has no such variable"}]}
    return $line
}

# Returns the length of the cycle that covers the most steps from `at` on, and how often it comes.
proc traceback::Cycle {keys at} {
    variable longestCycle
    lassign {1 1} bestLength bestRounds
    for {set length 1} {$length <= $longestCycle} {incr length} {
        set end [expr {$at + $length}]
        while {$end < [llength $keys] && [lindex $keys $end] eq [lindex $keys $end-$length]} {incr end}
        set rounds [expr {($end - $at) / $length}]
        if {$rounds > 2 && $rounds * $length > $bestRounds * $bestLength} {
            lassign [list $length $rounds] bestLength bestRounds
        }
    }
    list $bestLength $bestRounds
}

# Returns pairs of a line and the number of steps that it stands for. The last step is always shown.
proc traceback::Folded {steps} {
    set keys [lmap step [lrange $steps 0 end-1] {OfStep $step}]
    set pairs {}
    for {set at 0} {$at < [llength $steps]} {incr at [expr {$length * $rounds}]} {
        lassign [Cycle $keys $at] length rounds
        foreach step [lrange $steps $at [expr {$at + $length - 1}]] {lappend pairs [OfStep $step] 1}
        if {$rounds > 1} {
            set what [expr {$length == 1 ? "that step comes" : "those $length steps come"}]
            lappend pairs "    ... $what [expr {$rounds - 1}] more times" [expr {$length * ($rounds - 1)}]
        }
    }
    return $pairs
}

proc traceback::Shortened {pairs} {
    variable mostLines
    variable firstLines
    variable lastLines
    set lines [lmap {line count} $pairs {set line}]
    if {[llength $lines] <= $mostLines} {
        return $lines
    }
    set counts [lrange [lmap {line count} $pairs {set count}] $firstLines end-$lastLines]
    lreplace $lines $firstLines end-$lastLines "    ... [tcl::mathop::+ {*}$counts] more steps"
}
