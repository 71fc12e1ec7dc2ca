# xupvar-check, before and after the program runs; xupvar-check.sh calls it.
#
#   main.tcl plan version ?word ...?
#   main.tcl report log status ?word ...?

foreach part {../common/log ../common/literalPath ../common/traceback options places finding report} {
    source [file join [file dirname [info script]] $part.tcl]
}

proc plan {version args} {
    set options [options parse $args]
    if {[dict get $options help]} {
        puts $::options::help
    } elseif {[dict get $options version]} {
        puts "xupvar-check $version"
    } else {
        options require $options
        puts [list [expr {[llength $args] - [llength [dict get $options command]]}] \
            [expr {[dict get $options profile] ? "profile" : "check"}] {*}[dict get $options install]]
    }
    return 0
}

proc conclude {path status args} {
    set options [options parse $args]
    set run [places complete [log read $path]]
    set findings [finding select $run $options]
    report write $options $run $findings $status
    expr {[llength $findings] ? 1 : [dict get $run interpreters] ? 0 : 2}
}

try {
    exit [[dict get {plan plan report conclude} [lindex $argv 0]] {*}[lrange $argv 1 end]]
} on error {message} {
    puts stderr "xupvar-check: $message"
    exit 2
}
