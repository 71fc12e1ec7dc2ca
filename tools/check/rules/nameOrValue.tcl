# name-or-value: a dollar sign too few, as in "upvar name x"; or one too many, in a call that passes $x for x.

kinds define name-or-value {
    severity error
    summary {A dollar sign is missing or too many, or a link leads to a variable that does not exist.}
    shown {Either `upvar` gets `name` where `$name` was meant, as below; or a call passes `$x` to a procedure that
        takes the name `x`.}
    wrong {proc bump {name} {upvar 1 name counter; incr counter}}
    right {proc bump {name} {upvar 1 $name counter; incr counter}}
    call {set hits 0; bump hits; puts $hits}
}

proc rules::name-or-value::scan {} {
    foreach {body note} [linkingCommands] {
        foreach {other link} [pairs $note] {
            set name [literal $other]
            if {[dict get $note level] ne 0 && $name ne [literal $link] && [isUnusedParameter $body $name]} {
                ReportLostDollar [place $body $note] $name "the link leads to a variable called [quoted $name], and not to the one that [quoted \$$name] names"
            }
        }
    }
    foreach body [bodies notes] {
        set hasArrays [dict size [dict filter [dict get $body variables] value *filled*]]
        foreach note [dict get $body notes] {
            if {[dict get $note name] in {::uplevel ::xuplevel}} {JudgeScript $body $note}
            if {!$hasArrays} continue
            foreach word [dict get $note words] {
                if {[dict get $word role] in {get test elements name set array}} {JudgeArgument $body $note $word}
            }
        }
    }
}

proc rules::name-or-value::JudgeScript {body note} {
    set last [literal [lindex [dict get $note words] end]]
    if {[llength [wordsWithRole $note joined]] == 1 && [isUnusedParameter $body $last]} {
        ReportLostDollar [place $body $note] $last "[quoted $last] is run as a command, and not the script in [quoted \$$last]"
    }
}

proc rules::name-or-value::ReportLostDollar {site name message} {
    report name-or-value $site $message fix [withWord $site $name \$$name]
}

# An array has no value to pass. A variable that is set only as one cannot be anything else.
proc rules::name-or-value::JudgeArgument {body note word} {
    set name [dict get $word value]
    if {[dict get $word form] ne "variable" || [dict get $word isOutside] || ![dict get $note isCertain] || ![dict get $body isCertain]
        || ![hasFact $body $name filled] || [hasFact $body $name parameter set loop maybe named]
        || [llength [lsearch -all -inline -not -exact [dict get $body patterns] *]]} return
    set site [place $body $note]
    report name-or-value $site "[quoted $name] is an array, so [quoted \$$name] cannot be read; the command takes its name" \
        fix [withWord $site \$$name $name] about $name
}

# A run

# Whether a site writes out the name of a variable of the helper's own.
proc rules::name-or-value::SpellsOwnName {fact name} {
    expr {[dict get $fact site] ne "" && [valueIn [dict get $fact helper] $name] ne "" && $name in [lmap word [wordsAt [dict get $fact site]] {
        if {[dict get $word role] eq "link"} continue
        literal $word
    }]}
}

proc rules::name-or-value::ReportLink {fact spelled} {
    dict with fact {}
    set value [valueIn $helper $spelled]
    set ending [expr {$value eq $spelled ? "whatever [quoted \$$spelled] is; it works only while callers use that name"
        : "and not to the one that [quoted \$$spelled] names, which is [quoted $value]"}]
    reportRun name-or-value $fact $site "the link leads to a variable called [quoted $spelled], $ending" fix [withWord $site $spelled \$$spelled]
}

# If the helper's caller has substituted a value for the name, reports that call.
proc rules::name-or-value::ReportValue {fact name} {
    dict with fact {}
    set call [stepIn $reached $fact]
    if {$call eq "" || [dict get $helper level] != [dict get $reached level] + 1} return

    # The helper's first variables are its parameters.
    foreach word [wordsAt $call] argument [dict values [dict get $helper variables]] {
        if {$word eq "" || $argument ne [list scalar $name] || [dict get $word value] eq $name} continue
        set variable [expr {[dict get $word form] eq "variable" ? [dict get $word value] : ""}]
        set isData [expr {[string is double $name] || [regexp {\s} $name]}]
        if {$variable eq "" ? $isData && [dict get $word form] eq "result" && [dict exists $fact end]
            : $isData || ![hasFact [bodyOf $call] $variable parameter]} {
            return [reportRun name-or-value $fact $call "[quoted [dict get $word source]] passes the value [quoted $name], and the upvar at\
                [text where $site] takes that for a variable's name" culprit $site \
                fix [expr {$isData && $variable ne "" ? [withWord $call \$$variable $variable] : ""}]]
        }
    }
}

# A procedure may have variables that go by numbers, as after "regexp $pattern $line -> 1 2"; and so may the global frame.
proc rules::name-or-value::watch {} {
    foreach fact [logged odd-name] {
        dict with fact {}
        if {[SpellsOwnName $fact $name]} {
            # A helper that has no file has no text to ask. There the value must name a variable that the link has missed.
            if {[set body [bodyOf $site]] eq "" ? $isNew && [has $reached [valueIn $helper $name]] : [isUnusedParameter $body $name]} {ReportLink $fact $name}
        } elseif {$isNew && [string is double $name] && [dict get $reached isLocal] && [llength [lsearch -all -regexp [dict keys [dict get $reached variables]] {^\d}]] == 1
            && [wrong-frame::isLost $fact $name]} {
            ReportValue $fact $name
        }
    }
}

proc rules::name-or-value::explain {error} {
    dict with error {}
    if {$problem eq "command" && $way eq "uplevel" && $fullName eq "" && [SpellsOwnName $error $name]} {
        return [reportRun name-or-value $error $site "[quoted $name] is run as a command, and not the script in [quoted \$$name]" \
            fix [withWord $site $name \$$name]]
    }
    if {![isAboutVariable $error]} return
    if {$way eq "link" && $name ne [baseName $written] && [SpellsOwnName $error [baseName $name]]} {
        return [ReportLink $error [baseName $name]]
    }
    foreach fact [logged odd-name] {
        if {[string trimleft [baseName [valueIn [dict get $fact helper] [dict get $fact name]]] :] eq [string trimleft [baseName $name] :]
            && [SpellsOwnName $fact [dict get $fact name]]} {
            return [ReportLink [dict replace $fact end $end count $count] [dict get $fact name]]
        }
    }
    if {$way eq "link" && $site ne "" && $holder eq ""} {
        return [ReportValue $error $name]
    }
    set body [expr {$way eq "link" ? "" : [bodyOf $last]}]
    foreach word [expr {$body eq "" || [set note [noteOf $last $body]] eq "" || ![llength [effects of $note]] ? {} : [wordsWithRole $note get name set array]}] {
        if {[dict get $word form] eq "variable" && [dict get $word value] eq $written && ($problem eq "array" || $holder eq "")} {
            return [reportRun name-or-value $error $last "[quoted \$$name] cannot be read, and the procedure takes a variable's name there" \
                fix [expr {$problem eq "array" ? [withWord $last \$$name $name] : ""}]]
        }
    }
}
