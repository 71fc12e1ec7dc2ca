# xupvar-diff: the entry point. doc/xupvar-diff.md is its manual.

foreach part {
    options process session outcome observer corpus generator shrink report
    corpusMode randomMode scriptFile scriptRun scriptMode
} {
    source [file join [file dirname [info script]] $part.tcl]
}
unset part

# Ends the run with "could not tell".
proc undecided {cause message} {
    throw [list XUPVAR DIFF $cause] $message
}

# Returns the exit status. `config` has the keys version, library, tools and cases.
proc main {config arguments} {
    set format text
    try {
        set options [options parse $arguments format]
        switch [dict get $options mode] {
            help {puts $options::help}
            version {puts "xupvar-diff [dict get $config version]"}
            default {return [runMode [dict merge $config $options]]}
        }
        return 0
    } trap {POSIX EPIPE} {} {
        return 2
    } trap {XUPVAR DIFF} {message details} {
        report failure $format [lindex [dict get $details -errorcode] 2] $message
        return 2
    } on error {message} {
        report failure $format ERROR $message
        return 2
    } finally {
        process cleanUp
    }
}

proc runMode {options} {
    foreach package {json::write struct::list} {
        if {[catch {package require $package}]} {
            undecided TCLLIB "can't find the package $package; please install tcllib"
        }
    }
    set mode [dict get $options mode]
    set findings [${mode}Mode::run $options [sides $options]]
    report progress {}
    if {[dict get $options format] eq "json"} {
        puts [${mode}Mode::json $findings]
    } else {
        ${mode}Mode::text $findings
    }
    expr {[dict get $findings verdict] ne "same"}
}

# Returns, for the reference and the subject, a label, a command and a script to run first.
proc sides {options} {
    set tclsh [list [info nameofexecutable]]
    set sides [dict create \
        reference [dict create label core command $tclsh setup {}] \
        subject [dict create label xupvar command $tclsh \
            setup "[list load [dict get $options library] Xupvar]; xupvar::install"]]
    foreach side {reference subject} {
        if {[dict exists $options $side]} {
            set text [dict get $options $side]
            dict set sides $side [dict create label $text command [process resolve $text] setup {}]
        }
    }
    return $sides
}
