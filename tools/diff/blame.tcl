# Decides whether upvar and uplevel cause a difference between two lists of events.
#
# The evidence is a control: the same script without the two commands. An event that
# differs there as well says nothing about them.

namespace eval blame {
    namespace export control habits judge
    namespace ensemble create

    # Shows how an interpreter words its errors when neither command is near.
    variable ordinaryErrors {
        proc fails {} {error failed}
        array set a {k 1}
        foreach script {list fails {set no} {set a(no)} {unset no} {unset a(no)} {incr a(k) x} {set} nosuch {fails 1}} {
            seen [catch $script result options] $result $options
        }
    }
}

# Returns a script that makes no links, and runs each uplevel's script where it is called.
proc blame::control {script hasTailcall} {
    regsub -all {\mup(var|level)\M} $script NO_& script
    string cat {proc NO_upvar args {}; proc NO_uplevel args } [list [string cat {
        if {[llength $args] > 1 && [regexp {^ *[-+#]*[0-9]} [lindex $args 0]]} {set args [lrange $args 1 end]}
        } [expr {$hasTailcall ? "tailcall " : ""}] {eval {*}$args}]] \n \
        [string map {{namespace NO_upvar} {namespace upvar}} $script]
}

# Returns what differs in ordinary errors anyway, "messages" or the name of a return
# option, and for each whether it does so in most of them.
proc blame::habits {expected actual} {
    set counts {}
    foreach reference [outcome exact $expected] subject [outcome exact $actual] {
        if {[lindex $reference 2] ne [lindex $subject 2]} {dict incr counts messages}
        foreach key [DifferingOptions $reference $subject] {dict incr counts $key}
    }
    dict map {habit count} $counts {expr {2 * $count > [llength $expected]}}
}

proc blame::DifferingOptions {reference subject} {
    lassign [lmap event [list $reference $subject] {
        if {[catch {dict merge [lindex $event 3]} options]} {dict create} else {set options}
    }] expected actual
    lmap key [dict keys [dict merge $expected $actual]] {
        if {[dict exists $expected $key] && [dict exists $actual $key]
            && [dict get $expected $key] eq [dict get $actual $key]} continue
        set key
    }
}

# Returns a dict of the verdict, the event at which it fell, and its cause or what the subject lacks.
# `control` is a command prefix that returns the control's two lists of events.
proc blame::judge {expected actual habits control} {
    set found {}
    set lacks {}
    set at -1
    foreach reference [outcome exact $expected] subject [outcome exact $actual] {
        incr at
        lassign [Difference $reference $subject $habits] verdict cause
        if {$verdict eq "unrelated"} {
            lappend lacks $cause
        }
        if {$verdict in {same unrelated}} continue
        if {![info exists controls]} {
            set controls [lmap events [{*}$control] {outcome exact $events}]
        }
        if {![IsInControl $verdict $at $controls $habits]} {
            if {$verdict ne "wording"} {return [dict create verdict $verdict cause $cause at $at]}
            if {$found eq ""} {set found [dict create verdict $verdict cause $cause at $at]}
            continue
        }
        lappend lacks other-commands

        # After one side has failed alone, the two are no longer in the same state.
        if {[Ending $reference] ne [Ending $subject]} break
    }
    expr {$found ne "" ? $found : [dict create verdict unrelated lacks [lsort -unique $lacks] at $at]}
}

proc blame::Ending {event} {
    expr {[lindex $event 0] eq "seen" ? [lindex $event 1] : [lindex $event 0]}
}

proc blame::IsInControl {verdict at controls habits} {
    lassign $controls expected actual
    if {[lindex $expected 0 0] in {crash hang}} {
        return 0
    }
    if {[lindex $actual 0 0] in {crash hang} || $verdict in {crash hang}} {
        return [expr {[lindex $actual 0 0] in {crash hang}}]
    }
    set there [lindex [Difference [lindex $expected $at] [lindex $actual $at] $habits] 0]
    expr {$there in [list behaviour $verdict]}
}

# Returns the verdict on one pair of events, and its cause in words that like cases share.
proc blame::Difference {reference subject habits} {
    set verdict [outcome verdict [list $reference] [list $subject]]
    lassign [lmap event [list $reference $subject] {
        regsub -all {"[^"]*"} [lindex [split [lindex $event 2] \n] 0] {"..."}
    }] expected actual
    switch $verdict {
        same {return same}
        crash {return {crash {the subject crashes}}}
        hang {return {hang {the subject hangs}}}
        behaviour {
            if {[Ending $subject] eq "1"} {return [list $verdict "fails with: $actual"]}
            if {[Ending $reference] eq "1"} {return [list $verdict "does not fail with: $expected"]}
            return [list $verdict [expr {[Ending $reference] eq [Ending $subject] ? "another value" : "another return code"}]]
        }
    }
    set isTheirs [IsAboutTheCommands $reference $subject]
    set hasOtherMessage [expr {[lindex $reference 2] ne [lindex $subject 2]}]
    if {$hasOtherMessage && ($isTheirs || ![dict exists $habits messages])} {
        return [list wording [expr {$actual eq $expected ? "other names in: $actual" : "says \[$actual\] for \[$expected\]"}]]
    }
    set options [struct::list filterfor key [DifferingOptions $reference $subject] {
        ![dict exists $habits $key] || ($isTheirs && ![dict get $habits $key])
    }]
    if {[llength $options]} {
        return [list wording "another [join $options { and }]"]
    }
    list unrelated [expr {$hasOtherMessage ? "messages" : "return-options"}]
}

# Whether one of the two commands raised an error, or a message speaks of them.
proc blame::IsAboutTheCommands {reference subject} {
    if {[catch {dict get [lindex $reference 3] -errorinfo} info]} {set info {}}
    expr {[regexp {\mup(var|level)\M|^bad level} [lindex $reference 2]]
        || [regexp {\mup(var|level)\M|^bad level} [lindex $subject 2]]
        || [regexp {^[^\n]*\n +[a-z ]+\n"(\[concat )?up(var|level)\M} $info]}
}
