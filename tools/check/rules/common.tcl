# What the rules share. A kind's procedure "scan" goes through the model, and calls [report].

namespace eval rules {
    namespace export scan run begin explainError isExplainedError
    namespace ensemble create
    namespace path ::program

    variable Findings {}
    variable Explained {}
}

# Returns the findings of all kinds. The last, missing-variable, has what no other kind has explained.
proc rules::scan {} {
    variable Findings {}
    variable Explained {}
    foreach kind [kinds names] {
        if {[info commands ::rules::${kind}::scan] ne ""} ::rules::${kind}::scan
    }
    dict values $Findings
}

# The arguments are those of [finding new]. A site has one finding for each message.
proc rules::report {kind site message args} {
    variable Findings
    dict set Findings [list $site $message] [finding new $kind $site $message {*}$args]
}

# Notes that a finding has the reason why a body misses a variable.
proc rules::markExplained {body name} {
    variable Explained
    dict set Explained [list [key $body] $name] {}
}

proc rules::isExplained {body name} {
    variable Explained
    dict exists $Explained [list [key $body] $name]
}

# Words for messages

proc rules::quoted {text} {
    return \"[text excerpt $text]\"
}

proc rules::nameOfBody {body} {
    switch [dict get $body kind] {
        file {return "the top level"}
        namespace {return "the namespace [text excerpt [dict get $body namespace]]"}
        default {expr {[dict get $body procedure] eq "" ? "a lambda" : [text excerpt [dict get $body procedure]]}}
    }
}

# Advice

# Whether a place has the whole of its command, and on one line.
proc rules::isWhole {place} {
    expr {[string first \n [dict get $place command]] < 0 && ![string match *... [dict get $place command]]}
}

# A command with one word replaced; nothing unless it has that word, plainly and once.
proc rules::withWord {place old new} {
    set words [split [string trim [dict get $place command]] " "]
    set found [lsearch -all -exact $words $old]
    if {[llength $found] == 1 && $found > 0 && [isWhole $place]} {join [lreplace $words $found $found $new]}
}

# Going through the model

# A body and a note for each command that makes links, and whose words can be counted.
proc rules::linkingCommands {} {
    remembered links {linkingCommandsIn [bodies notes]}
}

proc rules::linkingCommandsIn {bodies} {
    set found {}
    foreach body $bodies {
        foreach note [dict get $body notes] {
            if {[dict get $note name] in {::upvar ::xupvar} && ![dict get $note isJoined]
                && 1 ni [lmap word [dict get $note words] {dict get $word isExpanded}]} {
                lappend found $body $note
            }
        }
    }
    return $found
}

# The note of the command whose result a word is; for any other word, that of no command.
proc rules::noteOfResult {word} {
    dict merge {name {} words {}} [expr {$word ne "" && [dict get $word form] eq "result" ? [noteOf [list command [dict get $word value]]] : ""}]
}

# Whether a body has a parameter of that name, and no use for it.
proc rules::isUnusedParameter {body name} {
    expr {[string trim [facts $body $name]] eq "parameter" && $name ne "args"}
}

# Advice: the command wrapped in "uplevel 1 [list ...]". Nothing unless all its names came from the caller.
proc rules::forwarded {body note} {
    set command [dict get $note command]
    foreach word [dict get $note words] {
        set isPlain [expr {[dict get $word role] eq "unknown" && [regexp {^[\w-]+$} [literal $word]] && ![makes $body [literal $word]]}]
        if {[dict get $word role] ni {value list number} && [parameterOf $body $word] eq "" && !$isPlain} return
    }
    if {[dict get $note isJoined] || ![isWhole $note]} return

    # The caller may be in a namespace that does not know the name.
    set first [literal [dict get $note first]]
    if {$first in {next nextto self} || [string match :\[^:\]* $first]} return
    if {$first ne "" && ([namespace qualifiers [dict get $note name]] ne "" || $first eq "my" || [dict get $note name] eq "::*")} {
        set command [expr {[dict get $note name] in {::my ::*} ? "\[namespace which $first\]" : [dict get $note name]}][string range $command [string length $first] end]
    }
    return "uplevel 1 \[list $command\]"
}
