# What each procedure does with its arguments and in other frames, and the signature that follows.
#
# An effect is a dict:
#   level       the frame that it is in: 0 for the procedure's own, 1 for its caller's and so on, #0 for
#               the global one, "inner" for that of something that it calls, and ? if that is computed
#   role        what is done there
#   parameter   which argument is the name or the script; or else empty, and...
#   name        ...the name that the procedure has for the variable, which may be a pattern
#   site        the place of the command that chooses the frame
#   owner       for the levels 0 and inner, the body whose frame it is...
#   note        ...and its command that is given the name or the script

namespace eval effects {
    namespace export forget signatures of definition callers hasHelper impliedIn argumentsOf fits roleOfLink
    namespace ensemble create
    namespace path ::program

    variable makingRoles {set array names global variable link script loop joined command branches}
    variable ownRoles {set array names global variable link script loop expr template get test elements name}
    variable scriptRoles {script loop joined command}
    variable readingRoles {expr template get test elements name}
}

proc effects::forget {} {
    variable Definitions {}
    variable Effects {}
    variable ByName {}
    variable Methods {}
    variable Names {}
    variable Helpers {}
    variable Own {}
    variable Imports {}
}

# The effects of the procedure that a note calls. Nothing unless the program defines it.
proc effects::of {note} {
    variable Effects
    if {[dict exists $Effects [dict get $note name]]} {dict get $Effects [dict get $note name]}
}

# The body of the procedure of a full name, if there is just one.
proc effects::definition {name} {
    variable ByName
    variable Own
    if {[dict exists $Own $name] && [dict size [set byFile [dict get $ByName $name]]] == 1 && [llength [lindex [dict values $byFile] 0]] == 3} {
        lindex [dict values $byFile] 0 0
    }
}

# A body and a note for each call of a procedure that reaches another frame, or takes a name or script.
proc effects::callers {procedure} {
    set byName [remembered callers {
        set byName {}
        foreach body [bodies notes] {
            foreach note [dict get $body notes] {dict lappend byName [dict get $note name] $body $note}
        }
        set byName
    }]
    set name [inNamespace [dict get $procedure namespace] [dict get $procedure name]]
    if {[dict get $procedure kind] eq "procedure" && [dict size [definition $name]] && [dict exists $byName $name]} {dict get $byName $name}
}

# Whether a file has a procedure whose calls matter to the rules.
proc effects::hasHelper {file} {
    variable Helpers
    dict exists $Helpers $file
}

# The names that the procedures of a file can set in their callers without being told them.
proc effects::impliedIn {file} {
    variable Definitions
    remembered [list implied $file] {
        concat {*}[lmap {body effects signature} [dict get $Definitions $file] {::signatures part $signature makes}]
    }
}

# The words of a call that go to one of a procedure's parameters.
proc effects::argumentsOf {procedure note parameter} {
    set index [lsearch -exact [parameters $procedure] $parameter]
    set last [expr {$parameter eq "args" ? "end" : $index}]
    foreach word [lrange [dict get $note words] 0 $index-1] {
        if {[dict get $word isExpanded]} {return [list $word]}
    }
    lrange [dict get $note words] $index $last
}

# Whether a call has as many words as its procedure takes, and one of them goes to a parameter of its own.
proc effects::fits {procedure note index} {
    set named [lsearch -all -inline -not -exact [parameters $procedure] args]
    set count [llength [dict get $note words]]
    expr {$index < [llength $named] && ($count == [llength $named]
        || ($count > [llength $named] ? "args" in [parameters $procedure] : [llength [defaultOf $procedure [lindex $named $count]]]))}
}

# The effects of one body

proc effects::Level {text} {
    expr {[regexp {^(\d{1,2}|#0)$} $text] ? [regsub {^0(?=\d)} $text {}] : "?"}
}

# The effect, in a list, of a word that has a role at a level. Nothing if the word can name no local there.
proc effects::OfWord {body word level role site} {
    variable makingRoles
    set effect [dict create level $level role $role parameter [parameterOf $body $word] name {} site $site]
    set name [expr {[dict get $word form] in {literal mixed} ? [baseName [dict get $word value]] : "*"}]
    if {[dict get $effect parameter] ne ""} {
        return [list $effect]
    }
    if {$level ni {0 inner} && [isPlainName $name] && ($role in $makingRoles || [dict get $word form] eq "literal")} {
        list [dict replace $effect name [expr {$role in {get name set array} ? $name : "*"}]]
    }
}

# "set" if the body may write through the link, "get" if it needs the variable to exist, and else "name".
proc effects::roleOfLink {body link} {
    set name [literal $link]
    if {$name eq "" || [llength [dict get $body patterns]] || [hasFact $body $name set filled loop maybe] || ![isPlainName $name]} {
        return set
    }
    expr {[hasFact $body $name read] && ![hasFact $body $name tested named] ? "get" : "name"}
}

# The effects of a call, with their levels counted from `body`. Those in the frame of `body` itself are left out.
proc effects::OfCall {body note} {
    set effects {}
    foreach effect [of $note] {
        set level [dict get $effect level]
        set level [expr {$level in {0 inner} ? "inner" : $level eq "#0" ? $level : $level eq "?" ? 1 : $level - 1}]
        if {$level eq 0} continue
        if {[dict get $effect parameter] eq ""} {
            if {$level ne "#0"} {lappend effects [dict replace $effect level $level]}
        } elseif {[dict size [set callee [definition [dict get $note name]]]]} {
            set role [expr {[dict get $effect level] eq "?" ? "unknown" : [dict get $effect role]}]
            foreach word [argumentsOf $callee $note [dict get $effect parameter]] {
                foreach own [OfWord $body $word $level $role [dict get $effect site]] {lappend effects [dict merge $effect $own]}
            }
        }
    }
    return $effects
}

# If the word goes to a helper, the site is that helper's upvar or uplevel. Else it is the command itself.
proc effects::SiteOf {body note word} {
    set callee [definition [dict get $note name]]
    foreach effect [of $note] {
        if {[dict size $callee] && [dict get $effect level] eq 1 && [dict get $effect parameter] ne ""
            && $word in [argumentsOf $callee $note [dict get $effect parameter]]} {
            return [dict get $effect site]
        }
    }
    place $body $note
}

proc effects::OfNotes {body} {
    variable ownRoles
    set effects {}
    foreach note [dict get $body notes] {
        if {[dict get $note level] ne ""} {
            set level [Level [dict get $note level]]
            foreach {other link} [pairs $note] {
                lappend effects {*}[OfWord $body $other $level [expr {$level eq 0 ? "link" : [roleOfLink $body $link]}] [place $body $note]]
            }
            continue
        }
        foreach word [dict get $note words] {
            if {[dict get $word role] in $ownRoles && [parameterOf $body $word] ne ""} {
                lappend effects [dict create level 0 role [dict get $word role] parameter [dict get $word value] name {} \
                    site [SiteOf $body $note $word] owner $body note $note]
            }
        }
        lappend effects {*}[OfCall $body $note]
    }
    return $effects
}

# The effects of the script of one of a body's uplevels.
proc effects::OfUplevel {body script} {
    variable makingRoles
    variable readingRoles
    set site [place $body $script]
    set model [dict create level [Level [dict get $script level]] role set parameter {} site $site]
    set effects [lmap name [dict keys [dict get $script variables]] {
        if {![isPlainName $name] || !([makes $script $name] || [hasFact $script $name maybe])} continue
        dict replace $model name $name
    }]
    foreach pattern [dict get $script patterns] {lappend effects [dict replace $model name $pattern]}
    foreach note [dict get $script notes] {
        foreach word [wordsWithRole $note unknown {*}$makingRoles {*}$readingRoles] {
            if {[dict get $word isOutside] && [dict get $word form] eq "variable" && [dict get $word role] ne "joined"} {
                lappend effects {*}[OfWord $body $word [dict get $model level] [dict get $word role] $site]
            }
        }

        # An upvar or uplevel inside the script reaches a frame further out still.
        if {[dict get $note level] ni {{} 0 #0} && [dict get $model level] ne "#0"} {lappend effects [dict replace $model level ? name *]}
    }
    return $effects
}

# Signatures

# A parameter that has several roles in the caller's frame gets one that allows for all of them. In
# a file whose helpers look past their caller, one that goes to a computed command may go to them.
proc effects::RoleOfParameter {body parameter effects mayDispatch} {
    variable scriptRoles
    variable readingRoles
    set roles {}
    set otherwise [expr {$mayDispatch && [hasFact $body $parameter passed] ? "unknown" : "value"}]
    foreach effect $effects {
        if {[dict get $effect parameter] ne $parameter} continue
        set role [dict get $effect role]
        if {[dict get $effect level] in {1 ?}} {
            dict set roles [expr {[dict get $effect level] eq "?" ? "unknown" : $role in $scriptRoles ? "loop" : $role}] {}
        } elseif {[dict get $effect level] in {0 inner} && $role in $scriptRoles && $otherwise eq "value"} {
            set otherwise inner
        }
    }
    set making [dict keys [dict remove $roles {*}$readingRoles]]
    set role [expr {
        [dict size $roles] == 0 ? $otherwise
        : [dict size $roles] == 1 ? [lindex $roles 0]
        : [llength $making] == 0 ? "name"
        : [llength $making] == 1 ? [lindex $making 0]
        : "loop" in $making || "unknown" in $making ? "unknown" : "set"
    }]
    expr {$role eq "loop" && $parameter eq "args" ? "joined" : $role}
}

# The names that a procedure can set in its caller's frame without being told them, also as defaults.
proc effects::ImpliedNames {body effects} {
    variable readingRoles
    lsort -unique [lmap effect $effects {
        if {[dict get $effect level] ni {1 ?} || [dict get $effect role] in $readingRoles} continue
        set name [dict get $effect name]
        if {[dict get $effect parameter] ne ""} {set name [baseName [lindex [defaultOf $body [dict get $effect parameter]] 0]]}
        if {$name eq ""} continue
        set name
    }]
}

# Which calls of a procedure get a note: "each" if its arguments matter, "first" in a body if only its callers do.
proc effects::Noted {effects scripts} {
    foreach script $scripts {
        if {[dict exists $script data] && [llength [dict get $script data]]} {return each}
    }
    foreach effect $effects {
        if {[dict get $effect parameter] ne "" && [dict get $effect level] ne 1 && [dict get $effect role] ni {global variable link}
            && ([dict get $effect level] ne "#0" || [dict get $effect role] in {script expr template})} {
            return each
        }
    }
    foreach effect $effects {
        if {[dict get $effect level] ni {0 inner #0}} {return first}
    }
    expr {[llength $scripts] ? "first" : ""}
}

proc effects::Signature {body effects scripts mayDispatch} {
    set name [inNamespace [dict get $body namespace] [dict get $body name]]
    if {![dict get $body isWrittenOut]} {
        return [::signatures::new $name {{{} unknown {}}} *]
    }
    if {![llength $effects] && ![llength $scripts] && !$mayDispatch} {
        return [::signatures::new $name {{{} value {}}} {}]
    }
    set roles [lmap parameter [parameters $body] {RoleOfParameter $body $parameter $effects $mayDispatch}]
    set form [expr {
        [lsort -unique [list value {*}$roles]] eq "value" ? {{} value {}}
        : [lindex [parameters $body] end] eq "args" ? [list [lrange $roles 0 end-1] [lindex $roles end] {}]
        : [list $roles {} {}]
    }]
    ::signatures new $name [list $form] [ImpliedNames $body $effects] [Noted $effects $scripts]
}

# What one file defines: a list of bodies, each followed by its effects and its signature.
proc effects::DefinitionsIn {bodies} {
    set scripts {}
    foreach body $bodies {
        if {[dict get $body kind] eq "uplevel"} {dict lappend scripts [dict get $body parent] $body}
    }
    set found {}
    set mayDispatch 0
    foreach body $bodies {
        if {[dict get $body name] eq ""} continue
        set own {}
        set effects {}
        if {[llength [dict get $body notes]]} {
            if {[dict exists $scripts [dict get $body index]]} {set own [dict get $scripts [dict get $body index]]}
            set effects [OfBody $body $own $scripts]
        }
        foreach effect $effects {
            if {[string is digit [dict get $effect level]] && [dict get $effect level] > 1} {set mayDispatch 1}
        }
        lappend found $body $effects $own
    }
    set definitions {}
    foreach {body effects own} $found {lappend definitions $body $effects [Signature $body $effects $own $mayDispatch]}
    return $definitions
}

# `own` are the scripts of its uplevels, and `scripts` those of each body of the file.
proc effects::OfBody {body own scripts} {
    set effects [OfNotes $body]
    foreach script $own {
        lappend effects {*}[OfUplevel $body $script]
        if {[dict exists $scripts [dict get $script index]] && [dict get $script level] ne "#0"} {
            lappend effects [dict create level ? role set parameter {} name * site [place $body $script]]
        }
    }
    Distinct $effects
}

# Recursion would add the same effect again in each round.
proc effects::Distinct {effects} {
    set distinct {}
    foreach effect $effects {
        set key [list [dict get $effect level] [dict get $effect role] [dict get $effect parameter] [dict get $effect name]]
        if {[dict get $effect parameter] ne ""} {lappend key [dict get $effect site line]}
        dict set distinct $key $effect
    }
    dict values $distinct
}

# Of two definitions that differ, it is not known which one a call reaches.
proc effects::Merged {one other} {
    set forms [::signatures part $one forms]
    ::signatures new [::signatures part $one name] [expr {$forms eq [::signatures part $other forms] ? $forms : {{{} unknown {}}}}] \
        [lsort -unique [concat [::signatures part $one makes] [::signatures part $other makes]]]
}

# A method is known by its name alone, as the class of an object is not.
proc effects::AddMethod {tableName body signature} {
    upvar 1 $tableName table
    set name [namespace tail [dict get $body name]]
    if {[dict get $body isWrittenOut] && [llength [::signatures part $signature makes]]} {
        set objects [dict get $table ::*]
        set methods [::signatures part $objects subcommands]
        set method [::signatures new "::* $name" {{{} unknown {}}} [::signatures part $signature makes]]
        dict set methods $name [expr {[dict exists $methods $name] ? [Merged $method [dict get $methods $name]] : $method}]
        dict set table ::* [lreplace $objects 2 2 $methods]
    }
}

# A program may have a procedure of its own called "send" or "wait". One called "foreach" or "file" is
# a wrapper, or stands in on an older Tcl, and so the given signature holds for it.
proc effects::SaysNothing {signature} {
    expr {[::signatures part $signature forms] eq {{{} value {}}} && ![llength [::signatures part $signature subcommands]]
        && ![llength [::signatures part $signature makes]]}
}

# Puts a file's present definitions in the place of its former ones. Returns the names of both.
proc effects::Replace {file bodies} {
    variable Definitions
    variable ByName
    variable Methods
    variable Names
    variable Helpers
    set former [expr {[dict exists $Names $file] ? [dict get $Names $file] : {}}]
    dict set Definitions $file [DefinitionsIn $bodies]
    set procedures {}
    set methods {}
    foreach {body effects signature} [dict get $Definitions $file] {
        lassign [lrange $signature 5 6] name noted
        if {$noted ne ""} {dict set Helpers $file {}}
        if {[dict get $body kind] eq "procedure"} {
            dict lappend procedures $name $body $effects $signature
        } elseif {[llength $effects]} {
            lappend methods $body $signature
        }
    }
    foreach name $former {
        if {![dict exists $procedures $name]} {dict unset ByName $name $file}
    }
    dict for {name definitions} $procedures {dict set ByName $name $file $definitions}
    dict set Methods $file $methods
    dict set Names $file [dict keys $procedures]
    list {*}$former {*}[dict keys $procedures]
}

# Works out what each name means, from all of its definitions.
proc effects::Settle {names given} {
    variable ByName
    variable Effects
    variable Own
    foreach name $names {
        set merged {}
        set all {}
        if {![dict exists $given $name] || [SaysNothing [dict get $given $name]]} {
            dict for {file definitions} [dict get $ByName $name] {
                foreach {body effects signature} $definitions {
                    set merged [expr {[llength $merged] ? [Merged $signature $merged] : $signature}]
                    lappend all {*}$effects
                }
            }
        }
        if {[llength $merged]} {dict set Own $name $merged} else {dict unset Own $name}
        dict set Effects $name $all
    }
}

# Returns the given table with the program's procedures added. Only some files have been read anew.
proc effects::signatures {given bodiesByFile newFiles} {
    variable Imports
    variable Methods
    variable Own
    set names {}
    foreach file $newFiles {
        lappend names {*}[Replace $file [dict get $bodiesByFile $file]]
        dict set Imports $file [scopes importsIn [dict get $bodiesByFile $file]]
    }
    Settle [lsort -unique $names] $given
    set table [dict merge $given $Own]
    foreach {body signature} [flattened [dict values $Methods]] {AddMethod table $body $signature}
    scopes withImports $table [flattened [dict values $Imports]]
}
