# missing-uplevel: a procedure evaluates its caller's script in its own frame.

kinds define missing-uplevel {
    severity error
    summary {A procedure runs its caller's script in its own frame, where the caller's variables are not.}
    shown {That happens with `eval`, `catch`, `subst`, `expr` and `source`. Below, `expr` looks for `size` in `holds`.}
    wrong {proc holds {test} {expr $test}}
    right {proc holds {test} {uplevel 1 [list expr $test]}}
    call {set size 3; puts [holds {$size > 0}]}
}

proc rules::missing-uplevel::scan {} {
    foreach facts [misdirection all] {
        dict with facts {}
        if {!$isOwn || $thing ne "script"} continue
        set owner [dict get $effect owner]
        if {$isMissed} {markExplained $caller $name}
        report missing-uplevel [dict get $effect site] "[nameOfBody $owner] evaluates this text in its own scope, but [quoted $name] belongs\
            to [nameOfBody $caller], which wrote it" calls [list [place $caller $call]] about $name \
            fix [expr {[dict get $effect level] eq 0 ? [InCaller $owner [dict get $effect note]] : ""}]
    }

    foreach {body note} [linkingCommands] {
        foreach {other link} [pairs $note] {
            if {[dict get $link form] eq "result" && [dict get [noteOfResult $link] name] eq "::list"} {
                report missing-uplevel [place $body $note] "upvar takes [quoted [dict get $link source]] for the name of a link, and calls\
                    nothing; uplevel runs a command" fix [regsub {upvar} [dict get $note command] uplevel]
            }
        }
    }
}

# The command that evaluates the text in the caller instead. The result variables of [catch] stay local.
proc rules::missing-uplevel::InCaller {body note} {
    if {$note eq ""} return
    set script [lindex [dict get $note words] 0]
    switch [dict get $note name] {
        ::catch {withWord $note [dict get $script source] "{uplevel 1 [dict get $script source]}"}
        ::expr - ::subst {forwarded $body $note}
        {} - ::eval {if {[regexp {^(?:::)?eval\s+(\S+)$} [dict get $note command] -> word]} {return "uplevel 1 $word"}}
    }
}

# A run

# For a missing command, the blame goes to the procedure that the script's writer has called.
proc rules::missing-uplevel::explain {error} {
    dict with error {}
    if {$problem eq "command" && $meant ne ""} {
        set step [lindex $steps [lsearch -integer [lmap step $steps {dict get $step level}] [expr {[dict get $meant level] + 1}]]]
    } elseif {$problem eq "missing" && $way eq "" && $holder ne "" && [dict get $here isLocal] && [isPlainName $name]
        && !([dict get $last own] && [knows $here $name]) && ![missing-upvar::isPassedByName $error]} {
        set step [stepIn $here $error]
    }
    if {![info exists step] || $step eq ""} return
    set owner [expr {$meant eq "" ? $holder : $meant}]
    set body [bodyOf $step]
    set note [noteOf $step $body]
    set fix [expr {$note eq "" || $body eq "" ? "" : [dict get $note name] eq "::source" ? [SourcedIn $owner $step]
        : $meant ne "" && [dict get $step level] == [dict get $meant level] + 1 ? [InCaller $body $note] : ""}]
    reportRun missing-uplevel $error $step "[text excerpt [dict get $step procedure]] evaluates this text in its own scope, but\
        [expr {$problem eq "command" ? "the command " : ""}][quoted $name] belongs to [nameOf $owner][expr {$meant eq "" ? "" : ", which wrote it"}]" fix $fix
}

# The command that sources a file in another frame, if some level leads there from the step.
proc rules::missing-uplevel::SourcedIn {frame step} {
    set level [expr {[dict get $frame level] == 0 ? "#0" : [dict get $frame level] == [dict get $step level] - 1 ? 1 : ""}]
    if {$level ne "" && [isWhole $step] && [dict get [noteOf $step] name] eq "::source"} {
        return "uplevel $level \[list [string trim [dict get $step command]]\]"
    }
}

# The variable or command was made by a file or a script, in a procedure's frame or namespace.
proc rules::missing-uplevel::explainLeftBehind {error} {
    dict with error {}
    foreach fact [expr {$problem in {missing command} ? [lreverse [logged sourced evaluated]] : {}}] {
        set maker [dict get $fact reached]
        set isSourced [expr {[dict get $fact what] eq "sourced"}]
        if {[dict get $maker name] ne [dict get $reached name] && ($problem eq "missing" ? [IsLeftBehind $fact [namespace tail $name]]
            : $isSourced && [namespace qualifiers [dict get $maker namespace]::$name] in $namesakes)} {
            return [reportRun missing-uplevel [dict replace $fact end $end count $count] [dict get $fact site] "[quoted $name] is made in\
                [nameOf $maker], where this is [dict get $fact what]; [nameOf $reached] then misses it" \
                fix [expr {$isSourced ? [SourcedIn $reached [dict replace [dict get $fact site] level [dict get $maker level]]] : ""}]]
        }
    }
}

# Whether a file or a script has set a variable that the procedure round it does not name.
proc rules::missing-uplevel::IsLeftBehind {fact name} {
    expr {[has [dict get $fact reached] $name] && ![dict exists [bodyOf [dict get $fact site]] variables $name]}
}
