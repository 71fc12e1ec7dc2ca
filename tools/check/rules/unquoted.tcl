# unquoted, a warning: data among the words of uplevel that works only while it has no space or bracket.

kinds define unquoted {
    severity warning
    summary {Data among the words of uplevel works only while it has no space or bracket.}
    whats {unquoted}
    shown {A command prefix, `$args`, a list of words and a value that was always a number do not count.}
    wrong {proc notify {callback text} {uplevel #0 $callback $text}}
    right {proc notify {callback text} {uplevel #0 $callback [list $text]}}
    call {notify puts ready}
}

proc rules::unquoted::message {sources} {
    string cat [join [lmap source $sources {text excerpt $source}] " and "] [expr {[llength $sources] == 1 ? " is" : " are"}] \
        " read again as a part of the script, which a space, a bracket or an empty value would change"
}

# The signature of the command that gets a datum, if that is written out and known.
proc rules::unquoted::CommandOf {datum} {
    lindex [dict get [lindex [snippet [list [dict get $datum command] {}]] 0] notes] 0
}

# Some commands are there to have a value read as words, and quotes round that of [expr] ask for its substitution.
proc rules::unquoted::isMeantAsCode {datum} {
    set name [expr {[dict get $datum command] eq "" ? "" : [dict get [CommandOf $datum] name]}]
    expr {$name in {::list ::concat ::eval ::uplevel ::xuplevel} || ($name in {::expr ::subst} && [dict get $datum isInQuotes])
        || ([dict get $datum startsCommand] && [dict get $datum isExpanded])}
}

proc rules::unquoted::scan {} {
    foreach script [bodies data] {
        set helper [parent $script]
        set data [lmap datum [dict get $script data] {
            if {[isMeantAsCode $datum] || !([dict get $datum isExpanded] || [values canBeText $helper $datum])} continue
            set datum
        }]
        if {![llength $data]} continue
        set repairs [lmap datum $data {dict get $datum repair}]
        set lister [expr {[dict size [effects definition [string trimright [dict get $helper namespace] :]::list]] ? "::list" : "list"}]
        report unquoted [place $helper $script] [message [lmap repair $repairs {advice source $repair}]] \
            fix [advice listed $repairs $lister] lister $lister idiom [Idiom $script $data] \
            safe [lmap datum $data repair $repairs {
                if {![IsSafeToQuote $helper $datum]} continue
                set repair
            }]
    }
}

# The words of the command, without the names of its variables and of the program's own commands.
proc rules::unquoted::Idiom {script data} {
    set command [dict get [lindex $data 0] command]
    set isOwn [expr {$command ne "" && ([dict get [CommandOf [lindex $data 0]] name] eq "::*"
        || [dict size [effects definition [dict get [CommandOf [lindex $data 0]] name]]])}]
    lmap word [regexp -all -inline {\S+} [regsub -all {\$(?!args\M)(\{[^\}]*\}|[\w:]+(\([^()]*\))?)} [dict get $script command] {$}]] {
        expr {$isOwn && $word eq $command ? "" : $word}
    }
}

# Quoting changes nothing if every caller writes out a plain word. The procedure must not be reached in any other way.
proc rules::unquoted::IsSafeToQuote {helper datum} {
    set parameter [parameterOf $helper $datum]
    expr {$parameter ne "" && [remembered [list isPlain [key $helper] $parameter] {IsAlwaysPlainWord $helper $parameter}]}
}

proc rules::unquoted::IsAlwaysPlainWord {helper parameter} {
    set callers [effects callers $helper]
    foreach {caller call} $callers {
        set words [effects argumentsOf $helper $call $parameter]
        if {![llength $words] && $parameter ne "args"} {return 0}
        foreach word $words {
            if {![regexp {^[\w./:@%+=,-]+$} [literal $word]]} {return 0}
        }
    }
    expr {[llength $callers] > 0 && ![scopes isMentioned [namespace tail [dict get $helper name]]]}
}
