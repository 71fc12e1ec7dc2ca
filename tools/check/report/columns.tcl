# Where on its line a place is. Tcl only counts lines, so the line is searched for the command.

namespace eval columns {
    namespace export of placed
    namespace ensemble create
}

# What stands before the command. A variable may be read on a later line of one.
proc columns::Before {place} {
    set line [sources line [dict get $place file] [dict get $place line]]
    set words [regexp -all -inline {\S+} [regsub {[^ -~\t].*|\.\.\.$} [string range [string trim [dict get $place command]] 0 99] {}]]
    for {set count [llength $words]} {$count > 0} {incr count -1} {
        set pattern [join [lmap word [lrange $words 0 $count-1] {regsub -all {\W} $word {\\&}}] {\s+}]
        foreach start {{^|[;\[\{\"]} {\s}} {
            if {[regexp -indices "(?:$start)\\s*($pattern)(?!\\w)" $line -> range]} {return [string range $line 0 [lindex $range 0]-1]}
        }
    }
    set at [expr {[dict exists $place about] ? [string first \$[dict get $place about] $line] : -1}]
    expr {$at < 0 ? [lindex [regexp -inline {^\s*} $line] 0] : [string range $line 0 $at-1]}
}

# From 1, in characters; or in the units of Tcl's own strings, or in bytes of UTF-8.
proc columns::of {place {unit characters}} {
    set before [Before $place]
    expr {1 + [switch $unit {
        characters {regexp -all {[^\x80-\xbf]} [encoding convertto utf-8 $before]}
        units {string length $before}
        bytes {string length [encoding convertto utf-8 $before]}
    }]}
}

# The first of some places that has a file; or nothing.
proc columns::placed {args} {
    lindex [lmap place $args {if {[dict get $place file] eq ""} continue; set place}] 0
}
