# xupvar-diff --corpus

namespace eval corpusMode {
    variable verdicts {same wording behaviour crash hang unsupported}
}

# A case counts once, with the worse verdict of its two modes.
proc corpusMode::Compare {comparison script} {
    set order {same wording behaviour hang crash undecided}
    set worst {}
    dict for {mode text} [corpus modes $script] {
        set result [$comparison compare $text]
        if {$worst eq "" || [lsearch $order [dict get $result verdict]] > [lsearch $order [dict get $worst verdict]]} {
            set worst [dict replace $result mode $mode]
        }
        if {[dict get $worst verdict] in {hang crash undecided}} break
    }
    return $worst
}

proc corpusMode::run {options sides} {
    variable verdicts
    set pattern [dict get $options match]
    set cases [dict filter [corpus load [dict get $options cases]] script {name script} {
        regexp {^([^/]*)/(.*)$} $name -> subject own
        expr {$pattern eq $name || [string match $pattern $name] || [string match $pattern $subject]
            || [string match $pattern $own]}
    }]
    if {![dict size $cases]} {
        undecided MATCH "no case matches \"$pattern\""
    }
    set comparison [Comparison new $sides $options]
    set features [$comparison features]
    set zeros [concat {*}[lmap verdict [list cases {*}$verdicts] {list $verdict 0}]]
    set total $zeros
    set scores {}
    set differences {}
    dict for {name script} $cases {
        report progress "case [dict get $total cases] of [dict size $cases]"
        set verdict unsupported
        if {![llength [lmap needed [corpus features $script] {if {$needed in $features} continue}]]} {
            set result [Compare $comparison $script]
            set verdict [dict get $result verdict]
        }
        if {$verdict eq "undecided"} {
            set verdict unsupported
        }
        if {$verdict ni {same unsupported}} {
            dict set differences $name $result
        }
        set subject [lindex [split $name /] 0]
        set score [expr {[dict exists $scores $subject] ? [dict get $scores $subject] : $zeros}]
        foreach key [list cases $verdict] {
            dict incr score $key
            dict incr total $key
        }
        dict set scores $subject $score
    }
    $comparison destroy
    if {[dict get $total unsupported] == [dict size $cases]} {
        undecided UNSUPPORTED "no matching case can run on both interpreters"
    }
    dict create verdict [expr {[dict size $differences] ? "different" : "same"}] \
        sides $sides scores $scores total $total differences $differences
}

proc corpusMode::text {findings} {
    dict with findings {}
    dict for {name result} $differences {
        report difference "$name, [dict get $result mode]" $result $sides
    }
    set row "%-12s%7s%7s%9s%11s%7s%6s%13s"
    puts "[dict get $sides subject label] against [dict get $sides reference label]"
    puts [report paint bold [format $row subject {*}[dict keys $total]]]
    dict for {subject score} [dict replace $scores total $total] {
        puts [format $row $subject {*}[dict values $score]]
    }
}

proc corpusMode::json {findings} {
    dict with findings {}
    report jsonObject \
        [dict create mode corpus verdict $verdict \
            reference [dict get $sides reference label] subject [dict get $sides subject label]] \
        scores [report jsonObject {} {*}[dict map {subject score} $scores {report jsonObject {} {*}$score}]] \
        total [report jsonObject {} {*}$total] \
        differences [json::write array {*}[lmap {name result} $differences {
            report jsonDifference [dict create case $name mode [dict get $result mode]] $result
        }]]
}
