# missing-upvar: a procedure is given the name of its caller's variable, and does not link it.

kinds define missing-upvar {
    severity error
    summary {A procedure is given the name of its caller's variable, and does not link it with upvar.}
    shown {So it uses a variable of its own. Below, `reset` makes a local `count`, and `main` never gets one.}
    wrong {proc reset {name} {set $name 0}}
    right {proc reset {name} {upvar 1 $name counter; set counter 0}}
    call {proc main {} {reset count; puts $count}; main}
}

proc rules::missing-upvar::scan {} {
    foreach facts [misdirection all] {
        dict with facts {}
        if {!$isOwn || $thing ne "name"} continue
        markExplained $caller $name
        report missing-upvar [dict get $effect site] "[quoted $name] is set in [nameOfBody [dict get $effect owner]], and not in\
            [nameOfBody $caller], which passed the name and then misses the variable" calls [list [place $caller $call]] about $name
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
            "[quoted $name] is a parameter, and cannot be an array; if it holds the name of one, link that with upvar and index the link" about $name
    } elseif {![hasFact $body $name filled]} {
        report missing-upvar [place $body $spot] \
            "[quoted $name] is given a plain value, and is no array; if that is the name of one, link it with upvar and index the link" about $name
    }
}

proc rules::missing-upvar::isPassedByName {error} {
    dict with error {}
    expr {$problem eq "missing" && $way eq "" && $meant ne "" && [list scalar $name] in [dict values [dict get $here variables]]}
}

# A procedure has been passed the name and has not linked it; or a helper has made the variable for itself.
proc rules::missing-upvar::explain {error} {
    dict with error {}
    if {[isPassedByName $error]} {
        return [reportRun missing-upvar $error $shown "[quoted $name] belongs to [nameOf $meant], which passed its name; [nameOf $here] has to\
            link it with upvar"]
    }
    set body [expr {$problem eq "missing" && $way eq "uplevel" && [has $helper $name] ? [bodyOf $site] : ""}]
    foreach note [expr {$body eq "" || [dict exists $body variables $name] ? {} : [dict get $body notes]}] {
        if {"literal" ni [set forms [lmap word [wordsWithRole $note set array names] {dict get $word form}]] && [llength $forms]} {
            return [reportRun missing-upvar $error [place $body $note] "[quoted $name] is set in [nameOf $helper], and not in [nameOf $reached],\
                whose script then misses the variable"]
        }
    }
    if {$problem eq "missing" && $way ne "link" && $holder eq ""} {ExplainEarlierCall $error}
}

# Whether a word is a parameter's value, or an element of the array that this names.
proc rules::missing-upvar::IsNameFrom {body word parameter} {
    expr {[parameterOf $body $word] eq $parameter || [baseName [dict get $word source]] eq "\${$parameter}"}
}

# The frame has passed the name to a procedure, which only hands it on to one command, or has no use for it.
proc rules::missing-upvar::ExplainEarlierCall {error} {
    dict with error {}
    set body [bodyOf [set step [stepIn $here $error]]]
    foreach call [expr {$body eq "" ? {} : [dict get $body notes]}] {
        set callee [detailed [effects definition [dict get $call name]]]
        foreach parameter [expr {[dict get $call line] <= [dict get $step line] ? [parameters $callee] : {}}] {
            if {$name ni [lmap word [effects argumentsOf $callee $call $parameter] {literal $word}]} continue
            set uses [select note [dict get $callee notes] {[isUnusedParameter $callee $parameter] ? [dict get $note level] ne ""
                : [dict get $note level] eq "" && 1 in [lmap word [dict get $note words] {IsNameFrom $callee $word $parameter}]}]
            if {[llength $uses] && [llength [lsort -unique [lmap note $uses {dict get $note line}]]] == 1
                && 1 ni [lmap effect [effects of $call] {expr {[dict get $effect parameter] eq $parameter ? [dict get $effect level] : ""}}]} {
                return [reportRun missing-upvar $error [place $callee [lindex $uses 0]] "[nameOf $here] passes the name [quoted $name] to\
                    [nameOfBody $callee], which does not link it; [nameOf $here] then misses the variable" calls [list [place $body $call]]]
            }
        }
    }
}
