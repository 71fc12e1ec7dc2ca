# wrong-frame: a name or a script is meant for the frame in which it was written, and reaches another.

kinds define wrong-frame {
    severity error
    summary {A name or script is resolved in another frame than the one it was written for.}
    whats {lost-variable misplaced-script misplaced-command helper-variable bad-level}
    shown {The variable is missing there and the error gets out, or it is made there and nobody
        uses it. The level is wrong, or a wrapper, dispatcher or `unknown` handler is in between.}
    common {
        proc fill {name} {upvar 1 $name result; set result 42}
    }
    wrong {proc logged {name} {fill $name}}
    right {proc logged {name} {uplevel 1 [list fill $name]}}
    call {logged answer; puts $answer}
}

proc rules::wrong-frame::scan {} {
    foreach facts [misdirection all] {
        if {![dict get $facts isOwn]} {ReportMisdirection $facts}
    }
    foreach script [bodiesOfKind uplevel] {JudgeOwnScript $script}
    foreach script [bodiesOfKind callback] {JudgeCallback $script}
    foreach {body note} [linkingCommands] {JudgeOwnNames $body $note}
}

proc rules::wrong-frame::ReportMisdirection {facts} {
    dict with facts {}
    set level [dict get $effect level]
    set reached [expr {$level eq "#0" ? "the global frame" : [dict exists $effect owner] ? [nameOfBody [dict get $effect owner]] : "a frame further out"}]
    set calls [list [place $caller $call]]
    if {$isMissed} {explain $caller $name}
    if {[dict exists $facts isLinked]} {
        set site [place [dict get $effect owner] [dict get $effect note]]
        report wrong-frame $site "[quoted \$[dict get $effect parameter]] is a name in the caller of $reached, and is handed on as one of\
            its own, such as [quoted $name]; pass the name of the link instead" calls $calls
        return
    }
    set options [list calls $calls]
    if {[dict exists $effect owner]} {
        set relay [place [dict get $effect owner] [dict get $effect note]]
        set options [list calls [list $relay {*}$calls] culprit $relay]
        if {$level eq 0} {lappend options fixPlace $relay fix [forwarded [dict get $effect owner] [dict get $effect note]]}
    }
    report wrong-frame [dict get $effect site] "[quoted $name] is [expr {$isMissed ? "made" : "looked for"}] in $reached; the $thing was\
        written in [nameOfBody $caller], which [expr {$isMissed ? "then misses" : "has"}] the variable" {*}$options
}

# Whether a procedure is called by name, and only by procedures that are sure to lack a variable.
proc rules::wrong-frame::AllCallersLack {procedure name} {
    set callers [effects callers $procedure]
    foreach {caller call} $callers {
        if {![lacks $caller $name]} {return 0}
    }
    expr {[llength $callers] > 0}
}

# A script in braces is substituted in the frame that it runs in, and not in the helper's.
proc rules::wrong-frame::JudgeOwnScript {script} {
    set helper [parent $script]
    set level [dict get $script level]
    dict for {name spot} [dict get $script missing] {
        if {[dict get $spot how] eq "read" && ([isUnusedParameter $helper $name] || ([isLocal $helper $name]
            && ($level eq "#0" ? ![scopes isGlobal $name] : $level eq 1 && [AllCallersLack $helper $name])))} {
            report wrong-frame [place $helper $script] \
                "[quoted \$$name] is read in the frame that uplevel names, but [quoted $name] is a variable of the helper itself"
            return
        }
    }
}

proc rules::wrong-frame::JudgeCallback {script} {
    set writer [parent $script]
    dict for {name spot} [dict get $script missing] {
        if {[dict get $script isCertain] && [dict get $spot how] eq "read" && [isLocal $writer $name] && ![scopes isGlobal $name]} {
            report wrong-frame [place $writer $spot] "the callback runs at the global level, where it cannot see [quoted $name], a local of\
                [nameOfBody $writer]; build it with \[list\], so that it has the value" culprit [place $writer $script]
        }
    }
}

# A helper reads a variable of its caller's by a name of its own, and no caller has one.
proc rules::wrong-frame::JudgeOwnNames {helper note} {
    if {[dict get $note level] ne 1 || ![dict get $note isCertain]} return
    foreach {other link} [pairs $note] {
        set name [literal $other]
        if {[isPlainName $name] && [effects roleOfLink $helper $link] eq "get" && ![isUnusedParameter $helper $name]
            && [AllCallersLack $helper [baseName $name]]} {
            set calls [lmap {caller call} [effects callers $helper] {place $caller $call}]
            report wrong-frame [place $helper $note] \
                "[quoted $name] is looked for in the caller of [nameOfBody $helper], and no caller has such a variable" calls [lrange $calls 0 0]
        }
    }
}
