# Whether a value can be free text, such as a message or a path, as far as the program shows.
#
# It is not if the program treats it as a list or a number, writes it out itself, or gets it from a
# command that is not known.

namespace eval values {
    namespace export canBeText
    namespace ensemble create
    namespace path ::program

    # How many assignments and calls a value is followed through.
    variable mostSteps 4
}

proc values::canBeText {body word} {
    OfWord [detailed $body] $word 0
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

    # A word that has a backslash is written for a second reading, as "\$$name" is.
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
    lindex [lmap note [dict get $body notes] {
        if {[dict get $note within] >= 0} continue
        set note
    }] end
}

proc values::OfCommand {body note steps} {
    if {![dict size $note]} {
        return 0
    }
    set callee [effects definition [dict get $note name]]
    if {![dict size $callee]} {
        return [expr {[signature $note result] eq "text"}]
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

proc values::IsListOrNumber {body name} {
    foreach note [dict get $body notes] {
        foreach word [dict get $note words] {
            if {[dict get $word value] ne $name} continue
            if {[dict get $word form] eq "variable"
                ? [dict get $word role] in {list number} || ([dict get $word isExpanded] && ![dict get $note isJoined])
                : [dict get $word role] eq "set" && [dict get $note name] in {::lappend ::incr}} {
                return 1
            }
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
    set base [baseName $name]
    if {[IsListOrNumber $body $name]} {
        return 0
    }
    if {[hasFact $body $name parameter]} {
        if {[OfParameter $body $name]} {return 1}
    } elseif {$name ne $base || ![isLocal $body $name]} {
        # What another part of the program has stored can be anything.
        return 1
    }
    foreach note [dict get $body notes] {
        if {[IsGivenText $body $note $name $steps]} {return 1}
    }
    return 0
}

# Whether a command can set a variable to text.
proc values::IsGivenText {body note name steps} {
    set words [dict get $note words]
    for {set index 0} {$index < [llength $words]} {incr index} {
        set word [lindex $words $index]
        set next [lindex $words $index+1]
        if {[dict get $word role] eq "names" && [string is list [literal $word]] && $name in [literal $word]} {
            return [expr {$next ne "" && [dict get $next form] ne "literal"}]
        }
        if {[dict get $word role] eq "set" && [literal $word] eq $name} {
            return [expr {[dict get $note name] in {::set ::append} ? $next ne "" && [OfWord $body $next $steps]
                : [dict get $note name] in {::gets ::regexp ::regsub ::lassign ::catch}}]
        }
    }
    return 0
}
