# The command line.

namespace eval options {
    namespace export parse require
    namespace ensemble create

    variable kinds {wrong-frame tcl9 skipped-trace reparsed}
    variable help {Usage: xupvar-check ?options? command ?arg ...?

Runs a program once, and reports the mistakes that its upvar and uplevel calls made.

  --only KINDS      report only these kinds, separated by commas:
                    wrong-frame, tcl9, skipped-trace, reparsed
  --skip KINDS      report all but these
  --exclude GLOB    leave out findings in files that match
  --library         also report findings that lie wholly inside Tcl's own library
  --profile         list the call sites by count, with how often each compiled
  --format FORMAT   text (default) or json
  --output FILE     write the report there, and not to stderr
  -keepvalues, -nocompile   as for xupvar-run
  --help, --version

A comment "xupvar-check: ignore" on its line silences a finding.

Exit status: 0 no finding, 1 findings, 2 could not tell.}
}

proc options::Usage {message} {
    throw {XUPVAR CHECK USAGE} "$message; see xupvar-check --help"
}

proc options::parse {words} {
    set options {help 0 version 0 library 0 profile 0 format text output {} only {} skip {} exclude {} install {}}
    while {[string match -* [lindex $words 0]]} {
        set words [lassign $words word]
        if {$word eq "--"} break
        if {$word eq "-h"} {set word --help}
        if {[regexp {^--(help|version|library|profile)$} $word -> name]} {
            dict set options $name 1
        } elseif {[regexp {^-?(-keepvalues|-nocompile)$} $word -> name]} {
            dict lappend options install $name
        } elseif {[regexp {^--(format|output|only|skip|exclude)(?:(=)(.*))?$} $word -> name equals value]} {
            if {$equals eq "" && [llength $words]} {set words [lassign $words value]}
            Set options $name $value
        } else {
            Usage "unknown option \"$word\""
        }
    }
    dict replace $options command $words
}

proc options::Set {optionsName name value} {
    variable kinds
    upvar 1 $optionsName options
    if {$value eq ""} {Usage "--$name needs a value"}
    switch $name {
        only - skip {
            foreach kind [split $value ,] {
                if {$kind ni $kinds} {Usage "there is no kind \"$kind\"; there are [join $kinds {, }]"}
                dict lappend options $name $kind
            }
        }
        exclude {dict lappend options exclude $value}
        format {
            if {$value ni {text json}} {Usage "--format is text or json, not \"$value\""}
            dict set options format $value
        }
        output {dict set options output [literalPath $value]}
    }
}

# Fails on what would spoil the run, before it starts.
proc options::require {options} {
    if {![llength [dict get $options command]]} {Usage "give a command"}
    if {[dict get $options output] ne ""} {close [open [dict get $options output] a]}
}
