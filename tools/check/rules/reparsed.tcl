# reparsed: a value among the words of uplevel is read again as a part of the script, and comes out otherwise.

kinds define reparsed {
    severity error
    summary {A value that is passed to uplevel is split into words, vanishes, or is run as code.}
    shown {`uplevel` joins its words and reads them again. Below, that gives `set title two words`. The opposite counts
        too: a command with its arguments that is made into one word.}
    wrong {proc assign {name value} {uplevel 1 set $name $value}}
    right {proc assign {name value} {uplevel 1 [list set $name $value]}}
    call {assign title {two words}; puts $title}
}

proc rules::reparsed::Report {fact sample} {
    dict with sample {}
    reportRun reparsed $fact $site "the value [quoted $value] [expr {$isCode ? "" : "of [text excerpt [dict get $datum source]] "}][expr {
        $becomes < 0 ? "ends the command or leaves it open" : $isCode ? "is run as code" : $becomes == 0 ? "vanishes from the command"
        : $becomes > 1 ? "is split into $becomes words" : ![dict get $datum isInQuotes] ? "loses its quotes or backslashes"
        : [regexp \" $value] ? "ends the quotes around it" : "is substituted again"
    }]" {*}[unquoted::repairs $site [list $sample]]
}

# Whether the command takes the value as one plain argument, so that running it as code cannot have been meant.
proc rules::reparsed::IsData {sample} {
    dict with sample {}
    set script [concat {*}[lreplace $words $word $word [string map [list $value \1] [lindex $words $word]]]]
    foreach note [dict get [lindex [snippet [list namespace eval [dict get $reached namespace] $script]] 1] notes] {
        set at [lsearch -exact [lmap word [dict get $note words] {literal $word}] \1]
        set callee [effects definition [dict get $note name]]
        if {$at < 0} continue
        if {[dict get $note name] eq "::subst"} {
            return [expr {[regexp {^\$\{?(\w+)\}?$} $value -> name] && [regexp {[[$]} [valueIn $reached $name]]}]
        }
        return [expr {[dict get [lindex [dict get $note words] $at] role] in {value list number get test name set array}
            && ([dict size $callee] ? [effects fits $callee $note $at] : $becomes <= 1 && [dict get $note name] ne "::expr")}]
    }
    return 0
}

proc rules::reparsed::watch {} {
    foreach sample [logged code] {
        readProgram
        if {[unquoted::isText $sample] && [IsData $sample]} {Report $sample $sample}
    }
}

# A value that is meant as several words is only wrong if its own command refuses them. [expr] and
# [subst] would have substituted one themselves, so only their own complaints count.
proc rules::reparsed::explain {error {isOwnOnly 0}} {
    dict with error {}
    foreach sample $changed {
        set isOwn [expr {[keyOfPlace [lindex $steps end-1]] eq [keyOfPlace [dict get $sample site]]}]
        set isRefused [expr {$isOwn && $problem eq "words"}]
        if {$isOwn && [dict get $sample datum isInQuotes] && $message eq "extra characters after close-quote"} {
            return [Report $error $sample]
        }
        if {([dict get $sample datum command] in {expr subst} ? $isOwn && $problem ni {missing element array scalar command} && ![string match {divide by*} $message]
            : $isOwn && ![isAboutVariable $error] || !$isOwnOnly && ($isOwn || ![unquoted::hasWorked $sample]))
            && ($isRefused || ![dict get $sample isList]) && ![unquoted::isMeantAsWords $sample $isRefused]} {
            return [Report $error $sample]
        }
    }
    if {!$isOwnOnly && $way eq "uplevel" && $site ne "" && [dict get $last file] eq ""} {ExplainBuiltScript $error}
}

proc rules::reparsed::explainOwnFailure {error} {
    explain $error 1
}

# Words that should have stayed apart; or a value that was pasted into the script before uplevel got that.
proc rules::reparsed::ExplainBuiltScript {error} {
    dict with error {}
    if {$problem eq "command" && [regexp {\S\s+\S} $name]} {
        return [reportRun reparsed $error $site "the command prefix [quoted $name] is made one word, which names no command"]
    }
    if {$problem ne "words" && [llength $changed] || [set body [bodyOf $site]] eq ""} return
    if {$problem eq "words" && [IsListOfArgs [lindex [wordsAt $site] end]] && [llength [wordsAt $site]] <= 2} {
        return [reportRun reparsed $error $site "\"\$args\" is made one word, and the command fails; it would take the arguments one by one"]
    }
    foreach variable [dict keys [dict get $helper variables]] {
        set value [string trim [valueIn $helper $variable]]
        foreach value [expr {$variable eq "args" && [string is list $value] ? $value : [list $value]}] {
            set isCode [regexp {[[$]} $value]
            if {($isCode || $problem eq "words") && [IsTornApart $value $last]
                && ($variable eq "args" || [values canBeText $body [list form variable value $variable] 1])} {
                return [reportRun reparsed $error $site "the value [quoted $value] of \$$variable is pasted into the script, and\
                    [expr {$isCode ? "substituted" : "split into words"}] there"]
            }
        }
    }
}

# Whether a word is a call of [list] that ends in a plain $args.
proc rules::reparsed::IsListOfArgs {word} {
    set note [noteOfResult $word]
    expr {[dict get $note name] eq "::list" && [set last [lindex [dict get $note words] end]] ne ""
        && [dict get $last source] eq {$args} && ![dict get $last isExpanded]}
}

# Whether a value that needs quoting stands among a command's arguments, and has not stayed within one plain word.
proc rules::reparsed::IsTornApart {value place} {
    if {![regexp {[\s[$]} $value] || [string first $value [dict get $place command]] <= 0} {
        return 0
    }
    foreach word [wordsAt $place] {
        if {[string first $value [literal $word]] >= 0} {return 0}
    }
    return 1
}
