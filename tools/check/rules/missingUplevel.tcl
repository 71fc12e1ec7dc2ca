# missing-uplevel: a procedure evaluates its caller's script in its own frame.

kinds define missing-uplevel {
    severity error
    summary {A procedure evaluates its caller's script, expression or name by itself.}
    whats {evaluated-here set-here resolved-here made-here sourced-here sourced-without}
    shown {Under `eval`, `catch`, `subst`, `expr` or `source` it fails for want of a variable, command or
        class that the caller has; or it makes a variable or command that the caller then misses.}
    wrong {proc holds {test} {expr $test}}
    right {proc holds {test} {uplevel 1 [list expr $test]}}
    call {set size 3; puts [holds {$size > 0}]}
}

proc rules::missing-uplevel::scan {} {
    foreach facts [misdirection all] {
        dict with facts {}
        if {!$isOwn || $thing ne "script"} continue
        set owner [dict get $effect owner]
        if {$isMissed} {explain $caller $name}
        report missing-uplevel [dict get $effect site] "[nameOfBody $owner] evaluates this text in its own scope, but [quoted $name] belongs\
            to [nameOfBody $caller], which wrote it" calls [list [place $caller $call]] \
            fix [expr {[dict get $effect level] eq 0 ? [InCaller $owner [dict get $effect note]] : ""}]
    }

    foreach {body note} [linkingCommands] {
        foreach {other link} [pairs $note] {
            if {[IsBuiltAsList $link]} {
                report missing-uplevel [place $body $note] "upvar takes [quoted [dict get $link source]] for the name of a link, and calls\
                    nothing; uplevel runs a command" fix [regsub {upvar} [dict get $note command] uplevel]
            }
        }
    }
}

proc rules::missing-uplevel::IsBuiltAsList {word} {
    set notes [expr {[dict get $word form] eq "result" ? [dict get [lindex [snippet [dict get $word value]] 0] notes] : {}}]
    expr {[llength $notes] && [dict get [lindex $notes 0] name] eq "::list"}
}

# The variables of [catch] stay the helper's own.
proc rules::missing-uplevel::InCaller {body note} {
    set script [lindex [dict get $note words] 0]
    switch [dict get $note name] {
        ::catch {withWord $note [dict get $script source] "{uplevel 1 [dict get $script source]}"}
        ::expr - ::subst {forwarded $body $note}
        {} {if {[regexp {^(?:::)?eval\s+(\S+)$} [dict get $note command] -> word]} {return "uplevel 1 $word"}}
    }
}
