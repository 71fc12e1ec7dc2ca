# Puts [list] round the data of an uplevel.

namespace eval advice {
    namespace export quoting source listed
    namespace ensemble create
}

# Takes a repair as model/template.c gives it. Returns what goes before and after its source, or nothing.
proc advice::quoting {repair lister} {
    lassign $repair before start source
    if {$lister eq "" || [llength $repair] == 1 || [regexp -all {\[} $source] != [regexp -all {\]} $source]} return
    expr {$start eq "{*}" ? {{} {}} : [list "\[$lister " \]]}
}

proc advice::source {repair} {
    expr {[llength $repair] == 1 ? [lindex $repair 0] : [join [lrange $repair 1 3] {}]}
}

# The repaired command: one [list] round the whole script if all its words are plain, else one round each value.
proc advice::listed {repairs lister} {
    set chosen [program select repair [lreverse $repairs] {[llength [quoting $repair $lister]]}]
    if {![llength $chosen]} return
    set command [set outline [join [lindex $chosen 0] {}]]
    foreach repair $chosen {
        lassign $repair before start source end
        lassign [quoting $repair $lister] opening closing
        set range [list [string length $before] [string length $before$start$source$end]-1]
        set command [string replace $command {*}$range $opening$source$closing]
        set outline [string replace $outline {*}$range [expr {$start eq "" ? "%" : "{*}"}]]
    }
    if {[regexp {^(\S+(?: #?\d+)? )[a-zA-Z:][\w:]*(?: (?:%|[\w:.-]+))+$} $outline -> head]} {
        set command "$head\[$lister [string range [join [lindex $chosen 0] {}] [string length $head] end]\]"
    }
    return $command
}
