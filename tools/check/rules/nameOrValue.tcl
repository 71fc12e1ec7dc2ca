# name-or-value: a dollar sign too few, as in "upvar name x"; or one too many, in a call that passes $x for x.

kinds define name-or-value {
    severity error
    summary {A dollar sign is missing or too many, or a link leads to nothing.}
    whats {forgotten-dollar name-for-script value-for-name unreadable-name link-to-nothing}
    shown {`upvar` or `uplevel` gets a parameter's name for its value; or a call passes `$x` for
        `x`. A link to a variable that no frame has counts only if reading it ends the program.}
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
        fix [withWord $site \$$name $name]
}
