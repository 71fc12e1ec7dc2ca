# lost-exit: a script ends with break, continue or return, and its helper does not pass that on.

kinds define lost-exit {
    severity error
    summary {A helper does not pass on the break, continue or return of its script.}
    shown {Then `break` fails although the call is in a loop, and `return` ends only the helper. The right version
        passes on every way to end, errors too.}
    wrong {proc once {body} {uplevel 1 $body}}
    right {
        proc once {body} {
            catch {uplevel 1 $body} result options
            dict incr options -level
            return -options $options $result
        }
    }
    call {foreach i {1 2} {once {puts $i; break}}}
}

# A caller's bare [return] may be meant to end only its script. A helper that catches it has seen to it.
proc rules::lost-exit::watch {} {
    foreach fact [logged return] {
        dict with fact {}
        set body [bodyOf $site]
        set call [stepIn $reached $fact]
        if {$body eq "" || $call eq "" || [dict get [noteOf $site $body] isCaught]} continue
        if {[Returns [snippet [dict get $site command]]] || ($hasValue && [Returns [concat {*}[lmap word [wordsAt $call] {snippet [literal $word]}]]])} {
            reportRun lost-exit $fact $site "the script's \"return\" ends only [nameOf $helper]; [nameOf $reached] goes on, and drops its value"
        }
    }
}

# Whether a script has a [return] of its own, and not only in a procedure that it defines.
proc rules::lost-exit::Returns {bodies} {
    foreach body $bodies {
        if {![isProcedure $body] && "::return" in [lmap note [dict get $body notes] {dict get $note name}]} {return 1}
    }
    return 0
}

proc rules::lost-exit::explain {error} {
    dict with error {}
    if {$problem eq "exit" && $site ne ""} {
        reportRun lost-exit $error $site "the script's [lindex [split $message] 1] does not reach its loop, since the helper does not pass it on"
    }
}
