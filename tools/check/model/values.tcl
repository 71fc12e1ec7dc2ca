# Whether a value can be free text, such as a message or a path, as far as the program shows.
#
# It is not if the program treats it as a list or a number, writes it out itself, or gets it from a
# command that is not known.

namespace eval values {
    namespace export canBeText isList
    namespace ensemble create
    namespace path ::program

    # How many assignments and calls a value is followed through.
    variable mostSteps 4
}

# `isSeen` says that a run has seen the value as text. Then the result of an unknown command counts as text too.
proc values::canBeText {body word {isSeen 0}} {
    variable IsSeen $isSeen
    OfWord [detailed $body] $word 0
}

proc values::isList {body word} {
    expr {[dict get $word form] eq "variable" && [IsListOrNumber [detailed $body] [dict get $word value]]}
}

proc values::OfWord {body word steps} {
    variable mostSteps
    if {[incr steps] > $mostSteps} {
        return 0
    }
    switch [dict get $word form] {
        literal {return 0}
        variable {return [OfVariable $body [dict get $word value] $steps]}
        result {return [OfCommand $body [LastCommand [lindex [snippet [list namespace eval [dict get $body namespace] [dict get $word value]]] 1]] $steps]}
    }

    # A word with a backslash, such as "\$$name", is meant to be substituted again.
    set parts [lindex [snippet "list [dict get $word source]"] 0]
    if {[string first \\ [dict get $word source]] >= 0} {
        return 0
    }
    foreach name [dict keys [dict get $parts variables]] {
        if {[OfVariable $body $name $steps]} {return 1}
    }
    foreach note [dict get $parts notes] {
        if {[dict get $note within] == 0 && [OfCommand $body $note $steps]} {return 1}
    }
    return 0
}

proc values::LastCommand {body} {
    lindex [select note [dict get $body notes] {[dict get $note within] < 0}] end
}

proc values::OfCommand {body note steps} {
    variable IsSeen
    if {![dict size $note]} {
        return 0
    }
    set callee [effects definition [dict get $note name]]
    if {![dict size $callee]} {
        return [expr {[signature $note result] eq "text" || ($IsSeen && [signature $note result] ni {list number})}]
    }
    set callee [detailed $callee]
    foreach return [dict get $callee notes] {
        if {[dict get $return name] eq "::return" && [llength [dict get $return words]] == 1
            && [OfWord $callee [lindex [dict get $return words] 0] $steps]} {
            return 1
        }
    }
    return 0
}

# Each command that has a variable's value or its name as a word, with that word and the next.
proc values::UsesOf {body name} {
    set uses [remembered [list uses [key $body]] {
        set uses {}
        foreach note [dict get $body notes] {
            foreach word [dict get $note words] next [lrange [dict get $note words] 1 end] {
                set isNames [expr {[dict get $word role] eq "names" && [string is list [literal $word]]}]
                foreach used [expr {$isNames ? [literal $word] : [list [dict get $word value]]}] {dict lappend uses $used $note $word $next}
            }
        }
        set uses
    }]
    if {[dict exists $uses $name]} {dict get $uses $name}
}

proc values::IsListOrNumber {body name} {
    foreach {note word next} [UsesOf $body $name] {
        if {[dict get $word form] eq "variable"
            ? [dict get $word role] in {list number} || ([dict get $word isExpanded] && ![dict get $note isJoined])
            : [dict get $word role] eq "set" && [dict get $note name] in {::lappend ::incr}} {
            return 1
        }
    }
    return 0
}

# A default that is empty, a number or several words shows what the parameter is for.
proc values::OfParameter {body name} {
    set default [defaultOf $body $name]
    if {$name eq "args" || ([llength $default] && ![IsOneWord [lindex $default 0]])} {
        return 0
    }
    set callers [effects callers $body]
    foreach {caller call} $callers {
        foreach word [effects argumentsOf $body $call $name] {
            if {![string is double -strict [literal $word]]} {return 1}
        }
    }
    expr {![llength $callers]}
}

proc values::IsOneWord {text} {
    expr {[string is list $text] && [llength $text] == 1 && ![string is double $text]}
}

proc values::OfVariable {body name steps} {
    variable IsSeen
    remembered [list isText [key $body] $name $steps $IsSeen] {JudgeVariable $body $name $steps}
}

proc values::JudgeVariable {body name steps} {
    if {[IsListOrNumber $body $name]} {
        return 0
    }
    if {[hasFact $body $name parameter]} {
        if {[OfParameter $body $name]} {return 1}
    } elseif {$name ne [baseName $name] || ![isLocal $body $name]} {
        # What another part of the program has stored can be anything.
        return 1
    }
    foreach {note word next} [UsesOf $body $name] {
        if {[literal $word] ne "" && [IsGivenText $body $note $word $next $steps]} {return 1}
    }
    return 0
}

# Whether a command can set the variable that a word names to text.
proc values::IsGivenText {body note word next steps} {
    switch [dict get $word role] {
        names {expr {[dict size $next] && [dict get $next form] ne "literal"}}
        set {
            expr {[dict get $note name] in {::set ::append} ? [dict size $next] && [OfWord $body $next $steps]
                : [dict get $note name] in {::gets ::regexp ::regsub ::lassign ::catch}}
        }
        default {return 0}
    }
}
