# Reads files of signatures into the table that the walk takes. doc/signatures.md has the notation.
#
# The table is a dict from a command's full name to a list: forms, keywords, subcommands, the names
# that it sets by itself, its result, its name, and which of its calls get a note: each, the first
# in a body, or none.

namespace eval signatures {
    namespace export read new part
    namespace ensemble create

    variable builtIn [file join [file dirname [file normalize [info script]]] signatures.txt]
    variable parts {forms keywords subcommands makes result name noted}
    variable roles {
        value list number global-name other level namespace class member procedure method parameters body lambda
        callback inner tailcall unknown expr template get test elements name set array names global variable link script
        loop joined command branches
    }
    variable results {{} text list number never catches object caller static import path ensemble inherit fragment}
}

proc signatures::new {name forms makes {noted {}}} {
    list $forms {} {} $makes {} $name $noted
}

proc signatures::part {signature part} {
    variable parts
    lindex $signature [lsearch -exact $parts $part]
}

# The built-in signatures, and those of some files, which take their place where both have one.
proc signatures::read {paths} {
    variable builtIn
    set table {}
    foreach path [list $builtIn {*}$paths] {
        set number 0
        set entry {}
        foreach line [split [sources text $path]\n \n] {
            incr number
            append entry [regsub {^\s*#.*|\\$} $line {}] " "
            if {[string index $line end] eq "\\"} continue
            try {
                if {[string trim $entry] ne ""} {AddEntry table $entry}
            } trap {XUPVAR CHECK SIGNATURE} {message} {
                throw {XUPVAR CHECK SIGNATURE} "[text printable [text path $path]]:$number: $message"
            }
            set entry {}
        }
    }
    return $table
}

proc signatures::Refuse {message} {
    throw {XUPVAR CHECK SIGNATURE} $message
}

proc signatures::Words {text} {
    regexp -all -inline {\S+} $text
}

proc signatures::AddEntry {tableName entry} {
    variable results
    upvar 1 $tableName table
    if {![regexp {^\s*(\S.*?)\s=\s(.*?)(?:->\s*(\S*)\s*)?$} $entry -> names meaning result]} {
        Refuse "expected \"command = roles\""
    }
    if {$result ni $results} {Refuse "\"[text excerpt $result]\" is no result; there are [join [lrange $results 1 end] {, }]"}
    set makes [lmap {- name} [regexp -all -inline {(?:^|\s)\+(\S+)} $meaning] {set name}]
    set keywords {}
    foreach clause [lassign [split [regsub -all {(^|\s)\+\S+} $meaning {}] \;] forms] {
        dict set keywords [lindex [Words $clause] 0] [Roles [list value {*}[lrange [Words $clause] 1 end]]]
    }
    set forms [lmap form [split "$forms " |] {Form $form}]
    set noted [expr {$result in {import path ensemble inherit caller fragment} || "level" in [concat {*}[concat {*}$forms]] ? "each" : ""}]
    foreach name [split $names ,] {
        if {![llength [set path [Words $name]]]} {Refuse "a command's name is missing"}
        lset path 0 ::[regsub {^::} [lindex $path 0] {}]
        Put table $path [list $forms $keywords {} $makes $result [join $path] $noted]
    }
}

proc signatures::Roles {words} {
    variable roles
    foreach word $words {
        if {$word ni $roles && ![string match ::* $word]} {Refuse "\"[text excerpt $word]\" is no role; see xupvar-check(1)"}
    }
    return $words
}

# Returns the roles before the group that repeats, those of the group, and those after it.
proc signatures::Form {text} {
    if {![regexp {^(.*?)(?:\(([^()]*)\)|([^\s()]+))\.\.\.(.*)$} $text -> head group role tail]} {
        return [list [Roles [Words $text]] {} {}]
    }
    list [Roles [Words $head]] [Roles [Words $group$role]] [Roles [Words $tail]]
}

# A command that is only known by some of its subcommands can do anything with the others.
proc signatures::Put {tableName path signature} {
    upvar 1 $tableName table
    set rest [lassign $path name]
    set former [expr {[dict exists $table $name] ? [dict get $table $name] : [new $name {{{} unknown {}}} {}]}]
    set subcommands [part $former subcommands]
    if {[llength $rest]} {
        Put subcommands $rest $signature
        set signature $former
    }
    dict set table $name [lreplace $signature 2 2 $subcommands]
}
