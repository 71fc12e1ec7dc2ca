# xupvar-diff --corpus

namespace eval corpusMode {
    variable verdicts {same wording behaviour crash hang unsupported}
    variable worstLast {same unrelated wording behaviour hang crash undecided}
    variable otherWording {not upvar or uplevel: other commands have other messages or return options too}
}

# A case counts once, with the worse verdict of its two modes.
proc corpusMode::Compare {comparison script} {
    variable worstLast
    variable otherWording
    if {[llength [set missing [$comparison missingFor $script]]]} {
        return [dict create verdict unsupported lacks $missing]
    }
    set worst {}
    dict for {mode text} [corpus modes $script] {
        set result [$comparison compare $text]
        if {$worst eq "" || [lsearch $worstLast [dict get $result verdict]] > [lsearch $worstLast [dict get $worst verdict]]} {
            set worst [dict replace $result mode $mode]
        }
        if {[dict get $worst verdict] in {hang crash undecided}} break
    }
    if {![dict exists $worst lacks]} {
        return $worst
    }

    # Such a case has still shown that the two commands behave alike.
    if {[outcome verdict [dict get $worst reference] [dict get $worst subject]] eq "wording"} {
        return [dict replace $worst verdict wording cause $otherWording]
    }
    dict replace $worst verdict unsupported
}

proc corpusMode::Matching {options} {
    set pattern [dict get $options match]
    set cases [dict filter [corpus load [dict get $options cases]] script {name script} {
        regexp {^([^/]*)/(.*)$} $name -> subject own
        expr {$pattern eq $name || [string match $pattern $name] || [string match $pattern $subject]
            || [string match $pattern $own]}
    }]
    if {![dict size $cases]} {
        undecided MATCH "no case matches \"$pattern\""
    }
    return $cases
}

proc corpusMode::run {options sides} {
    variable verdicts
    set cases [Matching $options]
    set comparison [Comparison new $sides $options]
    set zeros [concat {*}[lmap verdict [list cases {*}$verdicts] {list $verdict 0}]]
    set total $zeros
    set scores {}
    set differences {}
    set unsupported {}
    dict for {name script} $cases {
        report progress "case [dict get $total cases] of [dict size $cases]"
        set result [Compare $comparison $script]
        set verdict [dict get $result verdict]
        set subject [lindex [split $name /] 0]
        if {$verdict eq "unsupported"} {
            dict set unsupported $name [dict get $result lacks]
        } elseif {$verdict ne "same"} {
            # Unlike a wording, a wrong value or a failure has many causes; the subject tells them apart.
            if {$verdict ne "wording"} {dict set result cause "$subject: [dict get $result cause]"}
            lappend differences [dict replace $result case $name]
        }
        set score [expr {[dict exists $scores $subject] ? [dict get $scores $subject] : $zeros}]
        foreach key [list cases $verdict] {
            dict incr score $key
            dict incr total $key
        }
        dict set scores $subject $score
    }
    $comparison destroy
    if {[dict size $unsupported] == [dict size $cases]} {
        undecided UNSUPPORTED "no matching case can run on both interpreters;\
            they need [join [lsort -unique [concat {*}[dict values $unsupported]]] {, }]"
    }
    dict create verdict [expr {[llength $differences] ? "different" : "same"}] \
        sides $sides scores $scores total $total groups [ByCause $differences] unsupported $unsupported
}

# Returns lists of differences: the worst and largest group first, the unrelated last, and in each the smallest case.
proc corpusMode::ByCause {differences} {
    variable worstLast
    set groups {}
    foreach sized [lsort -integer -index 0 [lmap result $differences {
        list [string length [dict get $result script]] $result
    }]] {
        set result [lindex $sized 1]
        dict lappend groups [dict get $result cause] $result
    }
    set ranked [lmap group [dict values $groups] {
        set result [lindex $group 0]
        list [expr {[dict exists $result lacks] ? 0 : [lsearch $worstLast [dict get $result verdict]]}] [llength $group] $group
    }]
    lmap entry [lsort -integer -decreasing -index 0 [lsort -integer -decreasing -index 1 $ranked]] {lindex $entry 2}
}

proc corpusMode::Name {name} {
    string map {\n \\n} $name
}

proc corpusMode::text {findings} {
    dict with findings {}
    set byLack {}
    dict for {name lacks} $unsupported {dict lappend byLack $lacks $name}
    foreach {lacks names} [lsort -stride 2 -index 0 $byLack] {
        puts [report paint bold "== unsupported, for lack of [join $lacks {, }]: [report counted [llength $names] case]"]
        puts [join [lmap name $names {Name $name}] \n]\n
    }
    foreach group $groups {
        set others [lassign $group result]
        report difference "[dict get $result case], [dict get $result mode]" $result $sides
        foreach result $others {puts "also [Name [dict get $result case]], [dict get $result mode]"}
        puts ""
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
        differences [json::write array {*}[lmap result [concat {*}$groups] {
            report jsonDifference [dict filter $result key case mode] $result
        }]] \
        unsupported [json::write array {*}[lmap {name lacks} $unsupported {
            report jsonObject [dict create case $name] lacks [report jsonStrings $lacks]
        }]]
}
