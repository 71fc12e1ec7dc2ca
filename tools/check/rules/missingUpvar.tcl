# missing-upvar: a procedure is given the name of its caller's variable, and does not link it.

kinds define missing-upvar {
    severity error
    summary {A procedure uses its caller's name on a variable of its own, or ignores it.}
    whats {name-used-here name-ignored name-of-other-frame}
    shown {The caller then fails to read the variable. The opposite counts too: it reads a name as its
        own which it has spelled for another frame.}
    wrong {proc reset {name} {set $name 0}}
    right {proc reset {name} {upvar 1 $name counter; set counter 0}}
    call {proc main {} {reset count; puts $count}; main}
}

proc rules::missing-upvar::scan {} {
    foreach facts [misdirection all] {
        dict with facts {}
        if {!$isOwn || $thing ne "name"} continue
        explain $caller $name
        report missing-upvar [dict get $effect site] "[quoted $name] is set in [nameOfBody [dict get $effect owner]], and not in\
            [nameOfBody $caller], which passed the name and then misses the variable" calls [list [place $caller $call]]
    }
    foreach body [bodies indexed] {
        dict for {name spot} [dict get $body indexed] {JudgeIndexed $body $name $spot}
    }
}

# Something may unset the variable by a name that it computes. A loop's may be an array on another path.
proc rules::missing-upvar::JudgeIndexed {body name spot} {
    if {![isProcedure $body] || ![dict get $body isCertain] || [hasFact $body $name maybe] || [scopes isMember $body $name]} return
    if {[hasFact $body $name parameter]} {
        report missing-upvar [place $body $spot] \
            "[quoted $name] is a parameter, and cannot be an array; if it holds the name of one, link that with upvar and index the link"
    } elseif {![hasFact $body $name filled]} {
        report missing-upvar [place $body $spot] \
            "[quoted $name] is given a plain value, and is no array; if that is the name of one, link it with upvar and index the link"
    }
}
