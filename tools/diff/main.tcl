# xupvar-diff: the entry point. doc/xupvar-diff.md is its manual.
#
#   main.tcl version xupvar-run ?word ...?

set tools [file dirname [file normalize [info script]]]
foreach part {
    ../common/tcllib ../common/literalPath ../common/log ../common/terminal ../common/text ../common/unified
    options process observer outcome feature corpus generator session blame comparison shrink
    baseline report textDiff corpusMode randomMode scriptFile scriptRun variation reach allowed scriptMode
} {
    source [file join $tools $part.tcl]
}

# Ends the run with "could not tell".
proc undecided {cause message} {
    throw [list XUPVAR DIFF $cause] $message
}

# Returns the exit status. `config` has the keys version, runner, package, tools and cases.
proc main {config arguments} {
    set format text
    try {
        set options [options parse $arguments format]
        switch [dict get $options mode] {
            help {puts $::options::help}
            version {puts "xupvar-diff [dict get $config version]"}
            default {return [runMode [dict merge $config $options]]}
        }
        return 0
    } trap {POSIX EPIPE} {} {
        return 2
    } trap {XUPVAR} {message details} {
        report failure $format [lindex [dict get $details -errorcode] end] $message
        return 2
    } on error {message} {
        report failure $format ERROR $message
        return 2
    } finally {
        process cleanUp
    }
}

proc runMode {options} {
    tcllib require json::write
    tcllib require struct::list
    baseline read $options
    set mode [dict get $options mode]
    set findings [${mode}Mode::run $options [sides $options]]
    report progress {}
    if {[dict get $options format] eq "json"} {
        puts [${mode}Mode::json $findings]
    } else {
        ${mode}Mode::text [dict replace $findings isVerbose [dict get $options verbose]]
    }
    if {[dict get $findings verdict] eq "undecided"} {
        flush stdout
        report failure text {} [dict get $findings message]
    }
    dict get {same 0 different 1 undecided 2} [dict get $findings verdict]
}

# Returns, for the reference and the subject, a label, a command and whether it has the package.
proc sides {options} {
    set shell [list [info nameofexecutable]]
    if {[dict exists $options shell]} {
        set shell [process resolve [dict get $options shell]]
    }
    set sides [dict create \
        reference [dict create label core command $shell hasPackage 0] \
        subject [dict create label xupvar command $shell hasPackage 1]]
    foreach side {reference subject} {
        if {[dict exists $options $side]} {
            set text [dict get $options $side]
            dict set sides $side [dict create label $text command [process resolve $text] hasPackage 0]
        }
    }
    return $sides
}

set arguments [lassign $argv version runner]
set package [file dirname $tools]
exit [main [dict create version $version runner $runner package $package tools $tools \
    cases [file join $package cases]] $arguments]
