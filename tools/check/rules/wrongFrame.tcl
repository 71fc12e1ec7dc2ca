# wrong-frame: a name or a script is meant for the frame in which it was written, and reaches another.

kinds define wrong-frame {
    severity error
    summary {A name or script is used in another frame than the one it was written for.}
    shown {The level is wrong, or another procedure has come in between. Below, `fill` sets a local of `logged`, and
        not the caller's `answer`.}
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
    foreach script [bodiesWith kind uplevel] {JudgeOwnScript $script}
    foreach script [bodiesWith kind callback] {JudgeCallback $script}
    foreach {body note} [linkingCommands] {JudgeOwnNames $body $note}
}

proc rules::wrong-frame::ReportMisdirection {facts} {
    dict with facts {}
    set level [dict get $effect level]
    set reached [expr {$level eq "#0" ? "the global frame" : [dict exists $effect owner] ? [nameOfBody [dict get $effect owner]] : "a frame further out"}]
    set calls [list [place $caller $call]]
    if {$isMissed} {markExplained $caller $name}
    if {[dict exists $facts isLinked]} {
        set site [place [dict get $effect owner] [dict get $effect note]]
        report wrong-frame $site "[quoted \$[dict get $effect parameter]] is a name in the caller of $reached, and is handed on as one of\
            its own, such as [quoted $name]; pass the name of the link instead" calls $calls about $name
        return
    }
    set options [list calls $calls]
    if {[dict exists $effect owner]} {
        set relay [place [dict get $effect owner] [dict get $effect note]]
        set options [list calls [list $relay {*}$calls] culprit $relay]
        if {$level eq 0} {lappend options fixPlace $relay fix [forwarded [dict get $effect owner] [dict get $effect note]]}
    }
    report wrong-frame [dict get $effect site] "[quoted $name] is [expr {$isMissed ? "made" : "looked for"}] in $reached; the $thing was\
        written in [nameOfBody $caller], which [expr {$isMissed ? "then misses" : "has"}] the variable" about $name {*}$options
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
                [nameOfBody $writer]; build it with \[list\], so that it has the value" culprit [place $writer $script] about $name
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

# A run

# If a procedure in between has handed the name on, the advice is to change that call.
proc rules::wrong-frame::Report {fact sentence args} {
    dict with fact {}
    set relay [expr {[dict get $reached level] > [dict get $meant level] && [dict get $reached level] < [dict get $helper level] ? [stepIn $reached $fact] : ""}]
    set options [list culprit $relay]
    set isNext [expr {$relay ne "" && [regexp {^(::\S+::)?next\M} [dict get $relay command]]}]

    # Only in NX and XOTcl does [next] put a frame in between. In a recursion the levels are counted on purpose, if wrongly.
    if {$relay ne "" && [dict get $reached level] == [dict get $meant level] + 1 && [dict get $helper level] == [dict get $reached level] + 1
        && ($isNext || [dict get $reached name] ne [dict get $helper name]) && ![string match #* [LevelAt $site]] && ![dict exists $fact isGuess]} {
        lappend options {*}[expr {$isNext ? [list fix [withWord $site 1 {[::nsf::current callinglevel]}]] : [list fixPlace $relay fix [Forwarded $relay]]}]
    }
    reportRun wrong-frame $fact [expr {$chooser eq "" ? $site : $chooser}] $sentence {*}$args {*}$options
}

proc rules::wrong-frame::LevelAt {site} {
    dict get [dict merge {level ?} [noteOf $site]] level
}

proc rules::wrong-frame::Forwarded {relay} {
    set body [bodyOf $relay]
    if {[regexp {^(?:::)?eval\s+(.*[^.\s])\s*$} [dict get $relay command] -> words]} {
        return "uplevel 1 $words"
    }
    if {$body ne "" && [set note [noteOf $relay $body]] ne "" && [dict get $note name] ni {::uplevel ::catch ::if ::try ::time}} {forwarded $body $note}
}

# The variables that the script of an uplevel makes, and whose names are in the text that the helper was given.
proc rules::wrong-frame::MadeBy {fact} {
    set script [lindex [snippet [concat {*}[dict get $fact words]]] 0]
    set handed [list [baseName [dict get $fact text]] {*}[dict keys [dict get [lindex [snippet [dict get $fact text]] 0] variables]]]
    dict map {name facts} [dict get $script variables] {
        if {$name ni $handed || ![hasFact $script $name set filled loop maybe] || [hasFact $script $name global variable link]} continue
        set script
    }
}

# Whether the first thing that a body does with a variable is to give it a new value.
proc rules::wrong-frame::IsSetFirst {body name} {
    foreach note [dict get $body notes] {
        foreach word [dict get $note words] {
            if {[baseName [dict get $word value]] eq $name && [dict get $word role] ni {link other}} {
                return [expr {[dict get $word role] in {set array names} && [dict get $note name] ni {::incr ::append ::lappend ::lset}}]
            }
        }
    }
    return 1
}

# Whether nothing can use a variable in the frame that was reached. That frame's text must not name it, and must have no
# other way to it: no computed name, script or helper, and no sign that its variables are meant to be passed by name.
proc rules::wrong-frame::isLost {fact name} {
    dict with fact {}
    if {![dict get $reached isLocal]} {
        readProgram
        return [expr {[dict get $reached namespace] eq "::" && ![scopes isGlobal $name]}]
    }
    set step [stepIn $reached $fact]
    if {[set body [bodyOf $step]] eq "" || [set relay [noteOf $step $body]] eq "" || [dict get $relay isCaught]
        || ([dict exists $body variables $name] && ($name ni [signature $relay makes] || [facts $body $name] ne "maybe "))
        || [dict size [dict filter [dict get $body variables] value {set }]]} {
        return 0
    }
    foreach word [expr {$meant eq "" || [set call [stepIn $meant $fact]] eq "" ? {} : [wordsAt $call]}] {
        foreach passed [split [literal $word]] {
            if {[hasFact $body $passed set] && ![hasFact $body $passed parameter]} {return 0}
        }
    }
    set handed [lmap word [dict get $relay words] {dict get $word source}]
    foreach note [dict get $body notes] {
        if {[startOfCommand $note] eq [startOfCommand $relay] || ([dict get $reached name] eq [dict get $helper name] && [startOfCommand $note] eq [startOfCommand $site])} continue
        if {[dict get $note name] in {{::info locals} {::info vars} ::source} || ([llength [effects of $note]] && [signature $note noted] ne ""
            && [dict get $note name] ne [dict get $relay name])} {
            return 0
        }
        foreach word [dict get $note words] {
            if {[dict get $word form] ne "literal" && ([dict get $word role] in {other unknown} ? [dict get $word source] in $handed
                : [dict get $word role] ni {value list number level})} {return 0}
        }
    }
    return 1
}

# A helper is not blamed if it also runs a script or sets a trace, or only tests a variable at a computed level.
proc rules::wrong-frame::IsLinkWrong {fact} {
    dict with fact {}
    set isBetween [expr {[dict get $reached isLocal] && [dict get $reached level] != [dict get $helper level]}]
    if {!$isNew || !([has $meant $name] || ($isBetween && $isSpelled)) || [set body [bodyOf $site]] eq ""} {
        return 0
    }
    set role [effects roleOfLink $body [list form literal value $link]]
    foreach note [dict get $body notes] {
        if {[dict get $note name] in {::uplevel ::xuplevel {::trace add variable}}} {return 0}
    }
    expr {$role ne "get" && ($role eq "set" || ([has $meant $name] && [LevelAt $site] ne "?")) && ($isBetween || ![IsSetFirst $body $link]) && [isLost $fact $name]}
}

proc rules::wrong-frame::watch {} {
    # If an upvar was once given a name that only the global frame knows, it is meant for globals.
    set forGlobals {}
    foreach fact [logged misdirected-link] {
        if {![dict get $fact reached isLocal] && ![knows [dict get $fact meant] [dict get $fact name]]} {dict set forGlobals [keyOfPlace [dict get $fact site]] {}}
    }
    foreach fact [logged misdirected-link] {
        dict with fact {}
        if {([dict get $reached isLocal] || ![dict exists $forGlobals [keyOfPlace $site]]) && [IsLinkWrong $fact]} {
            Report $fact [expr {[effects roleOfLink [bodyOf $site] [list form literal value $link]] eq "set" ? [Lost $fact $name name]
                : "[quoted $name] is looked for in [nameOf $reached], which has no such variable; [nameOf $meant] has it"}]
        }
    }

    # A script may have variables of its own, and may be meant to set a global.
    foreach fact [logged misdirected-script] {
        dict with fact {}
        dict for {name script} [MadeBy $fact] {
            if {[knows $meant $name] && ![knows $reached $name] && ![hasFact $script $name maybe] && (![IsSetFirst $script $name]
                || ([dict get $reached isLocal] && ![hasFact $script $name read loop] && $name ne [baseName $text])) && [isLost $fact $name]} {
                Report $fact [Lost $fact $name script]
            }
        }
    }
}

proc rules::wrong-frame::Lost {fact name thing {ending {}}} {
    dict with fact {}
    string cat "[quoted $name] is made in [nameOf $reached] and lost there; the $thing was written in [nameOf $meant]" \
        [expr {$ending eq "" && [has $meant $name] ? ", which has the variable" : $ending}]
}

proc rules::wrong-frame::explain {error} {
    dict with error {}
    if {$problem eq "level"} {
        return [reportRun wrong-frame $error $shown "[text excerpt $message]: there is no such frame, as [nameOf $here] is at level [dict get $here level]"]
    }
    if {$problem eq "command" && $way eq "uplevel" && $site ne "" && [dict get $site file] ne "" && $meant ne ""} {
        set writer [stepIn $meant $error]
        set fix [expr {$writer ne "" && [dict get $meant namespace] in $namesakes ? [withWord $writer $name [inNamespace [dict get $meant namespace] $name]] : ""}]
        return [Report $error "the command [quoted $name] is looked up from [nameOf $reached], which does not see it; the script was written\
            in [nameOf $meant], which does" {*}[expr {$fix eq "" ? {} : [list fixPlace $writer fix $fix]}]]
    }
    if {![isAboutVariable $error]} return
    foreach fact [lreverse [loggedFor meant $reached misdirected-link misdirected-script]] {
        set isLink [dict exists $fact link]
        if {$isLink ? [dict get $fact name] eq [baseName $name] : [dict exists [MadeBy $fact] [baseName $name]]} {
            return [Report [dict replace $fact end $end count $count] [Lost $fact [baseName $name] [expr {$isLink ? "name" : "script"}] ", which then misses the variable"]]
        }
    }
    if {$way eq "" || $site eq "" || $holder eq "" || ($meant eq "" && ($isWrittenThere || $problem ne "missing"))} return
    if {$way eq "uplevel" && $meant eq "" && [has $helper $name]} {
        if {![dict exists [lindex [snippet [dict get $site command]] 1] missing $name] && ![hasFact [bodyOf $site] $name parameter set]} return
        return [reportRun wrong-frame $error $site "[quoted \$$name] is read in the frame that uplevel names, but [quoted $name] is a variable of the helper itself"]
    }
    Report [expr {$meant eq "" ? [dict replace $error meant $holder isGuess 1] : $error}] \
        "[quoted $name] is looked for in [nameOf $reached], which has no such variable; [nameOf [expr {$meant eq "" ? $holder : $meant}]] has it"
}
