# What names mean across the whole program: imported commands, the members of classes, and globals.

namespace eval scopes {
    namespace export importsIn withImports isMember mayBeGiven isDeclared isDeclaredGlobal isGiven isGlobal isMentioned
    namespace ensemble create
    namespace path ::program
}

# Commands

proc scopes::Join {namespace name} {
    expr {[string match ::* $name] ? $name : "[string trimright $namespace :]::$name"}
}

# For each import or path in some bodies, a namespace and a pattern; for an ensemble the pattern is empty.
proc scopes::importsIn {bodies} {
    set imports {}
    foreach body $bodies {
        foreach note [dict get $body notes] {
            if {[dict get $note name] ni {{::namespace import} {::namespace path} {::namespace ensemble create}}} continue
            set namespace [dict get $body namespace]
            set words [lmap word [dict get $note words] {literal $word}]
            switch [dict get $note name] {
                {::namespace path} {set words [lmap path [expr {[string is list [lindex $words 0]] ? [lindex $words 0] : {}}] {string cat $path ::*}]}
                {::namespace ensemble create} {
                    if {![llength $words]} {lappend imports [list $namespace {}]}
                    continue
                }
            }
            foreach pattern $words {
                if {$pattern ne ""} {lappend imports [list $namespace [Join $namespace $pattern]] [list $namespace [Join :: $pattern]]}
            }
        }
    }
    return $imports
}

# Returns the table of signatures, with the names that the imports add.
proc scopes::withImports {table imports} {
    set names [dict keys $table]
    foreach {imported name members} [remembered [list imported $names $imports] {ResolveImports $names $imports}] {
        if {![dict exists $table $imported]} {dict set table $imported [expr {$name eq "" ? [Ensemble $imported $members $table] : [dict get $table $name]}]}
    }
    return $table
}

# Three items for each new name: itself, the command that it imports, and for an ensemble the commands of that instead.
proc scopes::ResolveImports {names imports} {
    set inside {}
    foreach name $names {dict lappend inside [namespace qualifiers $name] $name}
    set resolved {}
    foreach import [lsort -unique $imports] {
        lassign $import namespace pattern
        set from [expr {$pattern eq "" ? $namespace : [namespace qualifiers $pattern]}]
        if {![dict exists $inside $from]} continue
        if {$pattern eq ""} {lappend resolved $namespace {} [dict get $inside $from]}
        foreach name [lsearch -all -inline [dict get $inside $from] $pattern] {lappend resolved [Join $namespace [namespace tail $name]] $name {}}
    }
    return $resolved
}

proc scopes::Ensemble {namespace members table} {
    set subcommands {}
    foreach name $members {dict set subcommands [namespace tail $name] [dict get $table $name]}
    lreplace [signatures new $namespace {{{} unknown {}}} {}] 2 2 $subcommands
}

# Variables

# The bodies that define a class. Only the last part of its name counts, as it may be written in several ways.
proc scopes::BodiesOfClass {name} {
    set classes [remembered classes {
        set classes {}
        foreach body [bodiesWith kind class addition] {dict lappend classes [namespace tail [dict get $body namespace]] $body}
        set classes
    }]
    if {[dict exists $classes [namespace tail $name]]} {dict get $classes [namespace tail $name]}
}

# Whether a class may give its procedures a variable. One whose definition is not at hand may give any.
proc scopes::ClassMayGive {class name isStatic {seen {}}} {
    set isDefined 0
    foreach body [BodiesOfClass $class] {
        set isDefined [expr {$isDefined || [dict get $body kind] eq "class"}]
        if {($isStatic ? [hasFact $body $name link set filled] : [dict exists $body variables $name]) || [llength [dict get $body patterns]]} {return 1}
        foreach note [dict get $body notes] {
            if {[signature $note result] ne "inherit"} continue
            foreach base [lmap word [dict get $note words] {literal $word}] {
                if {$base ni $seen && [ClassMayGive $base $name $isStatic [list {*}$seen $base]]} {return 1}
            }
        }
    }
    expr {!$isDefined || [namespace tail $class] eq "?"}
}

# Whether a procedure may have a variable from its class. A static one has no object, and so only the
# class's own; unless it is passed one of the object's, as snit's procedures are passed selfns.
proc scopes::isMember {body name} {
    set class [dict get $body namespace]
    if {[dict get $body kind] ne "method" && !([dict get $body kind] eq "procedure" && [llength [BodiesOfClass $class]])} {
        return 0
    }
    set isStatic [dict get $body isStatic]
    foreach parameter [parameters $body] {
        if {$isStatic && [hasFact [lindex [BodiesOfClass $class] 0] $parameter maybe]} {set isStatic 0}
    }
    ClassMayGive $class $name $isStatic
}

# Whether a procedure may be in a file that the definition of a class sources, and have a variable from that.
proc scopes::MayBeSourcedInClass {body name} {
    if {[dict get $body kind] ne "procedure" || [dict get $body parent] != 0} {
        return 0
    }
    set results [remembered [list results [dict get $body file]] {
        lsort -unique [lmap note [dict get [top $body] notes] {signature $note result}]
    }]
    if {"fragment" in $results} {
        return 1
    }
    foreach class [bodiesWith kind class addition] {
        if {[llength [dict get $class patterns]] && [hasFact $class $name link]} {return 1}
    }
    return 0
}

# Whether something outside a procedure's text may give it a variable. A command whose name is computed
# may be any procedure of the file.
proc scopes::mayBeGiven {body name} {
    expr {[isMember $body $name] || [MayBeSourcedInClass $body $name]
        || ([dict get $body hasComputedCall] && $name in [effects impliedIn [dict get $body file]])}
}

# Whether any part of the program declares a variable in a namespace.
proc scopes::isDeclared {namespace name} {
    dict exists [remembered [list declared $namespace] {
        dict merge {*}[lmap body [bodiesWith namespace $namespace] {
            dict filter [dict get $body variables] value *variable* [expr {[dict get $body kind] eq "namespace" ? "*link*" : ""}]
        }]
    }] $name
}

# Whether any procedure declares a name with [global].
proc scopes::isDeclaredGlobal {name} {
    dict exists [remembered declaredGlobal {
        dict merge {*}[lmap body [bodiesWith kind procedure method] {dict filter [dict get $body variables] value *global*}]
    }] $name
}

# Whether Tcl or Tk makes a global of that name.
proc scopes::isGiven {name} {
    expr {$name in {
        argc argv argv0 auto_index auto_path env errorCode errorInfo tcl_interactive tcl_library tcl_patchLevel
        tcl_pkgPath tcl_platform tcl_precision tcl_version tk_library tk_patchLevel tk_strictMotif tk_version
    }}
}

# Whether Tcl has a global of that name, or any part of the program may make one.
proc scopes::isGlobal {name} {
    set globals [remembered globals {
        set globals {}
        foreach body [bodies kind] {AddGlobals globals $body}
        set globals
    }]
    expr {[isGiven $name] || [dict exists $globals $name]}
}

proc scopes::AddGlobals {globalsName body} {
    upvar 1 $globalsName globals
    set isAtTop [expr {[dict get $body kind] in {file callback} || ([dict get $body kind] eq "uplevel" && [dict get $body level] eq "#0")
        || ([dict get $body kind] eq "namespace" && [dict get $body namespace] eq "::")}]
    set variables [dict get $body variables]
    foreach name [dict keys $variables ::*] {dict set globals [string range $name 2 end] {}}
    set facts [expr {$isAtTop ? {*set* *filled* *loop* *link*} : ""}]
    foreach name [dict keys [dict filter $variables value *global* {*}$facts {*}[expr {[dict get $body namespace] eq "::" ? "*variable*" : ""}]]] {
        dict set globals $name {}
    }
    foreach note [dict get $body notes] {
        if {[dict get $note level] ne "#0"} continue
        foreach {other link} [pairs $note] {dict set globals [baseName [literal $other]] {}}
    }
}

# Whether a procedure's name starts any argument in the program. If so, it may be used as a callback.
proc scopes::isMentioned {name} {
    dict for {file text} [texts] {
        # Only a file that contains the name has to be parsed.
        if {([isRemembered [list mentions $file]] || [string first $name $text] >= 0)
            && [dict exists [remembered [list mentions $file] {MentionsIn $text}] $name]} {
            return 1
        }
    }
    return 0
}

proc scopes::MentionsIn {text} {
    set mentions {}
    foreach body [snippet $text] {
        foreach note [dict get $body notes] {
            foreach word [wordsWithRole $note value list unknown] {
                if {[regexp {^[^\s*]+} [dict get $word value] first]} {dict set mentions [namespace tail $first] {}}
            }
        }
    }
    return $mentions
}
