# wrong-command: a name is looked up where it means no command, or another one than was meant.

kinds define wrong-command {
    severity error
    summary {A command is looked up in the wrong namespace, or by something that is not its name.}
    shown {Below, `uplevel` looks for `helper` in the caller's namespace. It also counts if a whole command with its
        arguments, or a command's result, is taken for a name.}
    common {
        namespace eval lib {proc helper {} {puts done}}
    }
    wrong {proc lib::run {} {uplevel 1 [list helper]}}
    right {proc lib::run {} {uplevel 1 [list ::lib::helper]}}
    call {lib::run}
}

# Each object has its own [my], so the full name of that is no advice.
proc rules::wrong-command::Report {fact ending} {
    dict with fact {}
    reportRun wrong-command $fact $site "[quoted $name] is looked up in the namespace [text excerpt [dict get $reached namespace]],\
        $ending [text excerpt $fullName]" fix [expr {$name in {my next nextto self} ? "" : [withWord $site $name $fullName]}]
}

# The caller's command of that name may be the intended one, unless it refuses the words or leaves a variable unset.
proc rules::wrong-command::explainShadow {error} {
    dict with error {}
    foreach fact [expr {$problem in {missing words} ? [loggedFor reached $reached shadowed] : {}}] {
        set script [concat {*}[dict get $fact words]]
        if {$problem eq "words" ? [keyOfPlace $site] eq [keyOfPlace [dict get $fact site]] : [string is list $script] && $name in [lmap word $script {baseName $word}]} {
            return [Report [dict replace $fact end $end count $count] "where it is not"]
        }
    }
}

proc rules::wrong-command::explain {error} {
    dict with error {}
    if {$problem ne "command"} return
    if {$way eq "uplevel" && $site ne "" && $fullName ne ""} {
        return [Report $error "which does not see"]
    }

    # The parts of Tcl's own ensembles and objects, such as ::tcl::dict::get, are not what a missing "get" was meant to be.
    set namesakes [lsearch -all -inline -not -regexp $namesakes {^::(oo|tcl(?!::math))(::|$)}]
    set first [expr {[set note [noteOf $last]] eq "" ? {form literal} : [dict get $note first]}]
    set script [expr {$way eq "uplevel" && $site ne "" && [dict get $last file] eq "" ? [lindex [wordsWithRole [dict merge {words {}} [noteOf $site]] joined] 0] : ""}]
    if {$script ne "" && [dict get $script form] eq "result" && [signature [noteOfResult $script] result] ne "list"} {
        set first $script
    }
    if {[dict get $first form] eq "result" && ![llength $namesakes]} {
        reportRun wrong-command $error $shown "[text excerpt [dict get $first source]] gives [quoted $name], and that result is then run as a command"
    } elseif {$name eq "" && [dict get $first form] eq "variable"} {
        reportRun wrong-command $error $shown "[text excerpt [dict get $first source]] is empty, and is taken for the name of a command"
    } elseif {[regexp {\s} $name]} {
        reportRun wrong-command $error $shown "[quoted $name] is taken for the name of one command[expr {[dict get $first form] eq "variable"
            ? "; write [text excerpt "{*}[dict get $first source]"] to make its words a command" : ""}]"
    } elseif {[llength $namesakes]} {
        set fullNames [lmap other [lrange $namesakes 0 2] {inNamespace $other $name}]
        set writer [expr {[dict get $last file] eq "" && [llength $namesakes] == 1 ? [WriterOf $name [lindex $namesakes 0]] : ""}]
        reportRun wrong-command $error [expr {$writer eq "" ? $shown : $writer}] "[quoted $name] is looked up in the namespace\
            [text excerpt [dict get $reached namespace]], which does not see [join [lmap other $fullNames {text excerpt $other}] { or }]" \
            fix [expr {$writer eq "" ? "" : [withWord $writer $name [lindex $fullNames 0]]}]
    }
}

proc rules::wrong-command::StartsCallback {note name} {
    set word [switch [dict get $note name] {
        ::list {lindex [dict get $note words] 0}
        {::trace add variable} - {::trace variable} {lindex [dict get $note words] end}
        default {lindex [wordsWithRole $note callback] 0}
    }]
    expr {$word ne "" && [dict get $word form] in {literal mixed} && [lindex [split [dict get $word value]] 0] eq $name}
}

# A callback that is not in braces has no place. This is that of the one command in a namespace which starts one with the name.
proc rules::wrong-command::WriterOf {name namespace} {
    readProgram
    set places {}
    foreach file [lsort -unique [lmap body [bodiesWith namespace $namespace] {dict get $body file}]] {
        foreach body [select body [snippet [dict get [texts] $file]] {[dict get $body namespace] eq $namespace}] {
            foreach note [dict get $body notes] {
                if {[StartsCallback $note $name]} {lappend places [dict replace [place $body $note] file $file]}
            }
        }
    }
    if {[llength $places] == 1} {lindex $places 0}
}
