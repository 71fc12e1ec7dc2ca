# xupvar-diff --random

namespace eval randomMode {}

# Stops at the first program in which the two commands behave differently. One that differs
# only in their wording is kept, to be shown if there is no other.
proc randomMode::run {options sides} {
    set comparison [Comparison new $sides $options]
    set features [$comparison features]
    set counts {programs 0 same 0 wording 0 undecided 0 unrelated 0 known 0}
    set found {}
    set worded {}
    set others {}
    for {set number 1} {$number <= [dict get $options random] && $found eq ""} {incr number} {
        report progress "program $number of [dict get $options random]"
        set result [$comparison compare [generator program [dict get $options seed] $number $features]]
        set verdict [dict get $result verdict]
        dict set result number $number
        dict incr counts programs
        if {$verdict in {wording behaviour hang crash}} {
            lappend others $result
            if {[baseline hasCase "program $number" $verdict] || [baseline hasCause $verdict [dict get $result cause]]} {
                dict incr counts known
                continue
            }
        }
        if {![dict exists $counts $verdict]} {
            set found [Shrink $comparison $result]
            if {$found eq ""} {dict incr counts unrelated}
            continue
        }
        dict incr counts $verdict
        if {$verdict eq "wording" && $worded eq ""} {set worded $result}
    }

    # As a baseline, a report has to have the later programs too. Each that hangs would take long.
    for {} {[dict get $options format] eq "json" && $number <= [dict get $options random] && $verdict ne "hang"} {incr number} {
        report progress "program $number of [dict get $options random]"
        set result [$comparison compare [generator program [dict get $options seed] $number $features]]
        if {[set verdict [dict get $result verdict]] in {wording behaviour hang crash}} {lappend others [dict replace $result number $number]}
    }
    if {$found eq "" && $worded ne ""} {
        set found [Shrink $comparison $worded]
    }
    $comparison destroy
    if {[dict get $counts undecided] == [dict get $counts programs]} {
        undecided REFERENCE "the reference crashed or hung on every program"
    }
    dict create verdict [expr {$found eq "" ? "same" : "different"}] sides $sides \
        seed [dict get $options seed] counts $counts found $found others $others
}

# Returns the comparison of the shrunk program; {} if that still needs a difference in another command.
proc randomMode::Shrink {comparison found} {
    set small [shrink program [dict get $found script] [list apply {{comparison verdict script} {
        report progress "shrinking: [llength [split $script \n]] lines"

        # A script that runs alone does not show its last result, so that must not be the difference.
        expr {[dict get [$comparison compare $script\nlist] verdict] eq $verdict}
    }} $comparison [dict get $found verdict]]]
    set result [dict merge $found [$comparison compare $small]]
    if {[dict get $result verdict] ne [dict get $found verdict]} {
        set result $found
    }
    if {[dict get $result verdict] eq "behaviour" && ![$comparison agreesWithout [dict get $result script]]} {
        return {}
    }
    dict replace $result script [report runnable [dict get $result script] [dict get $result verdict] 0]
}

proc randomMode::text {findings} {
    dict with findings {}
    if {$found ne ""} {
        report difference "program [dict get $found number] of seed $seed, shrunk" $found $sides
        puts ""
    }
    dict with counts {}
    set summary "$programs programs, $same same"
    set behaving [expr {$programs - $same - $wording - $undecided - $unrelated - $known}]
    foreach count [list $wording $behaving $unrelated $undecided $known] label {
        {different in wording} {different in behaviour} {different through other commands only} {not run by the reference}
        {different as in the baseline}
    } {
        if {$count > 0} {append summary ", $count $label"}
    }
    puts "[dict get $sides subject label] against [dict get $sides reference label]: $summary"
}

proc randomMode::json {findings} {
    dict with findings {}
    set differences {}
    if {$found ne ""} {
        lappend differences [report jsonDifference [dict create case "program [dict get $found number]"] $found]
    }
    report jsonObject \
        [dict create mode random verdict $verdict \
            reference [dict get $sides reference label] subject [dict get $sides subject label]] \
        seed $seed {*}$counts differences [json::write array {*}$differences] \
        others [json::write array {*}[lmap result $others {
            report jsonObject [dict create case "program [dict get $result number]" {*}[dict filter $result key verdict cause]]
        }]]
}
