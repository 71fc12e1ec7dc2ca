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
    lassign [feature without $script [$comparison missingFor $script]] script replaced
    if {[llength [set missing [$comparison missingFor $script]]]} {
        return [dict create verdict unsupported lacks $missing]
    }
    set worst {}
    dict for {mode text} [corpus modes $script] {
        set result [$comparison compare $text]
        if {$worst eq "" || [lsearch $worstLast [dict get $result verdict]] > [lsearch $worstLast [dict get $worst verdict]]} {
            set worst [dict replace $result mode $mode without $replaced]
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
    set partial {}
    set known 0
    dict for {name script} $cases {
        report progress "case [dict get $total cases] of [dict size $cases]"
        set result [Compare $comparison $script]
        set verdict [dict get $result verdict]
        set subject [lindex [split $name /] 0]
        if {$verdict eq "unsupported"} {
            dict set unsupported $name [dict get $result lacks]
        } elseif {$verdict ne "same" && [baseline hasCase $name $verdict]} {
            incr known
        } elseif {$verdict ne "same"} {
            lappend differences [dict replace $result case $name cause [CauseOf $name $result]]
        }
        if {$verdict ne "unsupported" && [llength [dict get $result without]]} {dict set partial $name [dict get $result without]}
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
        sides $sides scores $scores total $total groups [ByCause $differences] unsupported $unsupported partial $partial \
        known $known gone [expr {[llength [lmap name [baseline cases] {if {![dict exists $cases $name]} continue}]] - $known
            - [llength [lmap result $differences {if {[dict get $result case] ni [baseline cases]} continue}]]}]
}

# Unlike a wording, a failure has many causes, which the subject tells apart. A wrong value says less
# still, so there only the variants of one case count as one.
proc corpusMode::CauseOf {name result} {
    set cause [dict get $result cause]
    if {[dict get $result verdict] eq "wording"} {
        return $cause
    }
    string cat [expr {[string match {another *} $cause] ? [regsub {(-joined|-built|-kept)?( \(.*)?$} $name {}] : [lindex [split $name /] 0]}] ": " $cause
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

# A dict from each feature to the cases that have it in their list, the commonest first.
proc corpusMode::ByFeature {cases} {
    set byFeature {}
    dict for {name features} $cases {
        foreach feature $features {dict lappend byFeature $feature $name}
    }
    concat {*}[lmap entry [lsort -integer -decreasing -index 0 [lmap {feature names} $byFeature {list [llength $names] $feature $names}]] {
        lrange $entry 1 end
    }]
}

# A brief group is only named.
proc corpusMode::PrintGroup {group sides isVerbose isBrief} {
    set others [lassign $group result]
    set title "[Name [dict get $result case]], [dict get $result mode]"
    if {$isBrief} {
        puts "[report paint bold "== wording, in [::text counted [llength $group] case] such as $title:"] [dict get $result cause]"
        return
    }
    if {!$isVerbose} {set result [outcome narrowed $result]}
    report difference $title [dict replace $result script [report runnable [dict get $result script] [dict get $result verdict] 1]] $sides
    if {$isVerbose} {
        foreach result $others {puts "also [Name [dict get $result case]], [dict get $result mode]"}
    } elseif {[llength $others]} {
        puts "also in [::text counted [llength $others] "more case"]"
    }
    puts ""
}

proc corpusMode::text {findings} {
    dict with findings {}
    set row "%-12s%7s%7s%9s%11s%7s%6s%13s"
    puts "[dict get $sides subject label] against [dict get $sides reference label]"
    puts [report paint bold [format $row subject {*}[dict keys $total]]]
    dict for {subject score} [dict replace $scores total $total] {
        puts [format $row $subject {*}[dict values $score]]
    }
    if {$known || $gone} {puts "The baseline has $known of these differences, and [::text counted $gone case] that no longer differ[expr {$gone == 1 ? "s" : ""}]."}
    if {[llength $groups] || [dict size $partial] || [dict size $unsupported]} {puts ""}

    # While there is worse, wordings get a line each.
    set hasWorse [expr {[llength $groups] && [dict get [lindex $groups 0 0] verdict] ne "wording"}]
    foreach group $groups {
        set result [lindex $group 0]
        PrintGroup $group $sides $isVerbose [expr {!$isVerbose && [dict get $result verdict] eq "wording" && ($hasWorse || [dict exists $result lacks])}]
    }
    foreach {title cases} [list "compared without" $partial "unsupported, for lack of" $unsupported] {
        dict for {feature names} [ByFeature $cases] {
            puts [report paint bold "== $title $feature: [::text counted [llength $names] case]"]
            if {$isVerbose} {puts [join [lmap name $names {Name $name}] \n]}
        }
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
        }]] \
        partial [json::write array {*}[lmap {name features} $partial {
            report jsonObject [dict create case $name] without [report jsonStrings $features]
        }]] known $known gone $gone
}
