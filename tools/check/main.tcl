# xupvar-check, before and after the program runs; xupvar-check.sh calls it.
#
#   main.tcl version plan file ?word ...?
#   main.tcl version report log status ?word ...?
#
# "plan" does all that needs no run. If one is needed, it writes to the file how many words are
# options, "check" or "profile", and the options for xupvar-run.

set packageFolder [file dirname [file dirname [file normalize [info script]]]]
source [file join [file dirname [info script]] parts.tcl]

proc plan {version path args} {
    set options [dict replace [options parse $args] toolVersion $version]
    if {[dict get $options help]} {
        puts [options help]
    } elseif {[dict get $options version]} {
        puts "xupvar-check $version"
    } elseif {[dict get $options explain] ne ""} {
        puts [kinds explain [dict get $options explain]]
    } elseif {[options require $options; dict get $options scan]} {
        return [judge $options [scanner run $options] 0]
    } else {
        set channel [open $path w]
        puts $channel [list [expr {[llength $args] - [llength [dict get $options command]]}] \
            [expr {[dict get $options profile] || [dict get $options coverage] ? "profile" : "check"}] {*}[dict get $options install]]
        close $channel
    }
    return 0
}

proc conclude {version path status args} {
    judge [dict replace [options parse $args] toolVersion $version] [places complete [verdict settled $path]] $status
}

# Writes the report, and returns the exit status.
proc judge {options run status} {
    set all [finding wanted [expr {[dict get $options scan] ? [rules scan] : [rules run $run]}] $run [dict replace $options strict 1]]
    lassign [baseline without $all [expr {[dict get $options baseline] eq "" ? {} : [baseline read [dict get $options baseline]]}]] new gone
    set gone [lmap old $gone {if {![finding isWantedKind [dict get $old kind] [dict replace $options strict 1]]} continue}]
    foreach kind [dict get $options only] {
        if {[set note [kinds obstacle $kind [dict get $options scan] [dict keys [dict get $run versions]]]] ne ""} {dict set run warnings $note {}}
    }
    foreach fact [dict get $run facts] {
        if {[dict get $fact what] eq "sampled" && [finding isWantedFile [dict get $fact site file] $run $options]} {
            dict set run warnings "[text where [dict get $fact site]] gets very many names or scripts; only some were checked for silent mistakes" {}
        }
    }
    set findings [program select finding $new {[dict get $finding severity] eq "error" || [dict get $options strict]}]
    set obstacle [verdict obstacle $run $status]
    report write $options [dict create run $run findings [finding grouped $findings] status $status obstacle $obstacle \
        coverage [expr {[dict get $options coverage] ? [scanner coverage $run $options] : ""}] \
        unshown [expr {[llength $new] - [llength $findings]}] known [expr {[llength $all] - [llength $new]}] gone [llength $gone]]

    set chosen [dict get $options error-exitcode]
    if {$chosen eq ""} {
        return [expr {[llength $findings] ? 1 : $obstacle eq "" ? 0 : 2}]
    }
    expr {$chosen && [llength $findings] ? $chosen : $chosen && $obstacle ne "" && $status == 0 ? 2 : $status}
}

try {
    exit [[dict get {plan plan report conclude} [lindex $argv 1]] {*}[lreplace $argv 1 1]]
} trap {POSIX EPIPE} {} {
    exit 2
} on error {message} {
    puts stderr "xupvar-check: $message"
    exit 2
}
