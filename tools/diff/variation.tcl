# Tells a steady difference between two sides from output that varies by itself.
#
# A run is a dict from part to lines. Its traits are each part's length, the line at each place
# from either end, and how often each text occurs. A trait differs steadily if all runs of the
# reference agree on it, and no run of the subject does.

namespace eval variation {
    namespace export judge
    namespace ensemble create
}

# A trait that varies at random passes for steady with a chance of at most 2 / 4^runs. Four
# times as many such traits take one run more, which keeps their sum under one in a hundred.
proc variation::RunsNeeded {varyingCount} {
    expr {5 + int(ceil(log($varyingCount + 1) / log(4)))}
}

proc variation::Traits {run} {
    set traits {}
    dict for {part lines} $run {
        dict set traits "$part length" [llength $lines]
        set fromEnd [llength $lines]
        set fromStart -1
        foreach line $lines {
            dict set traits "$part start [incr fromStart]" $line
            dict set traits "$part end [incr fromEnd -1]" $line
            dict incr traits "$part text $line"
        }
    }
    return $traits
}

proc variation::Differs {traits others name} {
    if {[dict exists $traits $name] && [dict exists $others $name]} {
        return [expr {[dict get $traits $name] ne [dict get $others $name]}]
    }
    expr {[dict exists $traits $name] || [dict exists $others $name]}
}

# Returns a dict from part to the places of those lines whose every trait has changed.
proc variation::VaryingLines {run changed} {
    dict map {part lines} $run {
        set at -1
        lmap line $lines {
            if {![dict exists $changed "$part start [incr at]"] || ![dict exists $changed "$part text $line"]
                || ![dict exists $changed "$part end [expr {[llength $lines] - 1 - $at}]"]} continue
            set at
        }
    }
}

proc variation::Parts {names} {
    lmap part {stdout stderr status} {
        if {[lsearch -glob $names "$part *"] < 0} continue
        set part
    }
}

# Two runs each come first, since they mostly settle it. The rest of a side's runs follow one
# another, so that a state which flips with each run cannot keep step with the sides.
proc variation::NextSide {counts needed} {
    foreach least [list 2 $needed] {
        foreach side {reference subject} {
            if {[dict get $counts $side] < $least} {return $side}
        }
    }
}

# `runner` is a command prefix that takes a side and returns a run. Returns a dict of:
#   verdict    same, different or varies
#   parts      those that differ steadily; for "varies", those that differed
#   runs       by side, how many there were
#   first      by side, the first run
#   varying    by side, which lines of the first run came out otherwise in a later one
#   unsteady   by side, the parts that did
proc variation::judge {runner} {
    set first [dict map {side -} {reference {} subject {}} {{*}$runner $side}]
    set counts {reference 1 subject 1}
    set changed {reference {} subject {}}
    set suspects {}
    if {[dict get $first reference] ne [dict get $first subject]} {
        set traits [dict map {side run} $first {Traits $run}]
        set expected [dict get $traits reference]
        set suspects [lmap name [dict keys [dict merge $expected [dict get $traits subject]]] {
            if {![Differs $expected [dict get $traits subject] $name]} continue
            set name
        }]
    }
    set atFirst $suspects
    while {[llength $suspects]
        && [set side [NextSide $counts [RunsNeeded [expr {[llength $atFirst] - [llength $suspects]}]]]] ne ""} {
        set latest [Traits [{*}$runner $side]]
        dict incr counts $side
        set suspects [lmap name $suspects {
            if {[Differs $expected $latest $name] != ($side eq "subject")} continue
            set name
        }]
        set own [dict get $traits $side]
        foreach name [dict keys $own] {
            if {[Differs $own $latest $name]} {dict set changed $side $name {}}
        }
    }
    dict create verdict [expr {[llength $suspects] ? "different" : [llength $atFirst] ? "varies" : "same"}] \
        parts [Parts [expr {[llength $suspects] ? $suspects : $atFirst}]] runs $counts first $first \
        varying [dict map {side run} $first {VaryingLines $run [dict get $changed $side]}] \
        unsteady [dict map {side names} $changed {Parts [dict keys $names]}]
}
