# Finds the names and scripts that a call writes out, and that end up in another frame than the caller's.

namespace eval misdirection {
    namespace export all
    namespace ensemble create
    namespace path ::program
}

# Returns a list of dicts:
#   caller, call   the body that wrote the name or script, and its note
#   effect         what becomes of it; see effects.tcl
#   name           a variable that shows the mistake
#   thing          "name" or "script"
#   isMissed       the caller goes on to miss the variable; else it has one, and the other frame has none
#   isOwn          the command that resolves it is one of Tcl's, and no helper
proc misdirection::all {} {
    remembered misdirections Search
}

proc misdirection::Search {} {
    set found {}
    foreach caller [bodies notes] {
        if {![dict get $caller isCertain] || [dict get $caller kind] in {uplevel callback class addition}} continue
        foreach call [dict get $caller notes] {
            set suspects [remembered [list suspects [dict get $call name]] {SuspectParameters $call}]
            if {![dict size $suspects] || ![dict get $call isCertain]} continue
            set callee [effects definition [dict get $call name]]
            dict for {parameter effects} $suspects {
                foreach word [effects argumentsOf $callee $call $parameter] {
                    if {[literal $word] eq ""} continue
                    foreach facts [OfWord $caller $call $callee [literal $word] $effects] {
                        lappend found [dict replace $facts caller $caller call $call]
                    }
                }
            }
        }
    }
    return $found
}

# The parameters that a call's procedure resolves in another frame than its caller's, with their effects.
# One that may also reach a frame that is computed may be meant for two frames.
proc misdirection::SuspectParameters {call} {
    set callee [effects definition [dict get $call name]]
    set byParameter {}
    foreach effect [effects of $call] {
        if {[dict size $callee] && [dict get $effect parameter] ne ""} {dict lappend byParameter [dict get $effect parameter] $effect}
    }
    dict filter $byParameter script {parameter effects} {
        set levels [lsort -unique [lmap effect $effects {dict get $effect level}]]
        expr {$levels ne 1 && "?" ni $levels && ![hasFact $callee $parameter passed]}
    }
}

proc misdirection::OfWord {caller call callee text effects} {
    set levels [lmap effect $effects {dict get $effect level}]
    if {1 in $levels} {
        return [HandedOnAfterLinking $callee $call $text $effects]
    }
    set found {}
    foreach effect $effects {
        set isScript [expr {[dict get $effect role] in {script loop joined expr template}}]
        set facts [dict create effect $effect thing [expr {$isScript ? "script" : "name"}] \
            isOwn [expr {[dict exists $effect note] && [dict get $effect site] eq [place [dict get $effect owner] [dict get $effect note]]}]]
        lassign [expr {$isScript ? [UsesOfScript $text [dict get $effect role]] : [UsesOfName $text $effect [llength $effects] [dict get $facts isOwn]]}] needed made
        foreach name $needed {
            if {[makes $caller $name] && ![IsTrial $call $effect] && [IsLackedThere $caller $effect $name]} {lappend found [dict replace $facts name $name isMissed 0]}
        }
        foreach name $made {
            if {[misses $caller $name]} {lappend found [dict replace $facts name $name isMissed 1]}
        }
    }
    lrange $found 0 0
}

# Returns the variables that a script needs to find, and those that it makes.
proc misdirection::UsesOfScript {text role} {
    set script [lindex [snippet [expr {$role eq "expr" ? [list expr $text] : $role eq "template" ? [list subst $text] : $text}]] 0]
    list [dict keys [dict filter [dict get $script missing] script {name spot} {string equal [dict get $spot how] read}]] \
        [select name [dict keys [dict get $script variables]] {[hasFact $script $name set filled loop]}]
}

# As UsesOfScript, for a name. A procedure may be meant to take the name of one of its own variables, such as an option.
# So a name only counts as needed if the procedure hands it to a helper and does nothing else with it.
proc misdirection::UsesOfName {text effect count isOwn} {
    set name [baseName $text]
    if {![isPlainName $name] || [dict get $effect role] in {global variable link unknown}} return
    list [expr {$count == 1 && !$isOwn && [dict get $effect level] in {0 inner} ? [list $name] : {}}] \
        [expr {[dict get $effect role] in {set array names} ? [list $name] : {}}]
}

# Correct code may try a name in one frame, and go on otherwise if it is not there.
proc misdirection::IsTrial {call effect} {
    expr {[dict get $call isCaught] || ([dict exists $effect note] && [dict get $effect note isCaught])}
}

# Whether the frame that an effect is in has no such variable, but for what that very effect makes.
proc misdirection::IsLackedThere {caller effect name} {
    if {[dict get $effect level] eq "#0"} {
        return [expr {[isLocal $caller $name] && ![scopes isGlobal $name]}]
    }
    if {![dict exists $effect owner]} {
        return 0
    }
    set owner [dict get $effect owner]
    set isScript [expr {[dict get $effect role] in {script loop joined expr template}}]
    foreach note [dict get $owner notes] {
        if {!$isScript && [place $owner $note] ne [place $owner [dict get $effect note]] && [dict get $note level] eq ""} {return 0}
    }

    # Variables that are set and never read are there to be reached by name, as the fields of a template are.
    if {[dict size [dict filter [dict get $owner variables] value {set }]]} {return 0}
    lacks [dict replace $owner patterns [lsearch -all -inline -not -exact [dict get $owner patterns] [expr {$isScript ? "**" : "*"}]]] $name
}

# The procedure has linked the name, and then hands on the name where the link's own is meant.
# A recursion may do so on purpose, if the link is called as its callers' variables are.
proc misdirection::HandedOnAfterLinking {callee call text effects} {
    set name [baseName $text]
    foreach note [dict get $callee notes] {
        foreach {other link} [pairs $note] {
            if {[literal $link] eq ""} return
        }
    }
    foreach effect $effects {
        if {[dict get $effect level] eq 0 && [dict get $effect role] in {get set array} && [isPlainName $name]
            && [llength [effects of [dict get $effect note]]] && [dict get $effect note name] ne [dict get $call name]} {
            return [list [dict create effect $effect thing name name $name isOwn 0 isMissed 0 isLinked 1]]
        }
    }
}
