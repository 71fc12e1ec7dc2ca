# Returns the path that leads from one folder to another, neither of which need exist.
proc relative {from to} {
    lassign [lmap path [list $from $to] {file split [file dirname [file normalize $path/x]]}] from to
    while {[llength $from] && [lindex $from 0] eq [lindex $to 0]} {
        set from [lrange $from 1 end]
        set to [lrange $to 1 end]
    }
    file join . {*}[lrepeat [llength $from] ..] {*}$to
}
