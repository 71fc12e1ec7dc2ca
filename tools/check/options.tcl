# The command line.

namespace eval options {
    namespace export parse require help
    namespace ensemble create

    variable flags {help version library profile strict scan coverage}
    variable valued {format output only skip exclude baseline explain error-exitcode signatures include stdin-name}
    variable formats {text gcc json sarif diff}
}

proc options::help {} {
    return "Usage: xupvar-check ?options? command ?arg ...?
       xupvar-check ?options? --scan path ...

Runs a program once, or reads files and folders, and reports its scope mistakes.

  --scan              read the paths, and run nothing; this implies --strict. - is stdin
  --stdin-name FILE   the file that stdin stands for
  --include GLOB      in a folder, also read the files that match
  --signatures FILE   what the words of a host's own commands mean
  --strict            also report calls that work only by luck
  --coverage          list the upvar and uplevel commands that the run did not reach
  --profile           list those that it did, by count, with how often each compiled
  --only KINDS        report only these kinds, separated by commas
  --skip KINDS        report all but these
  --exclude GLOB      leave out findings in files that match
  --baseline FILE     leave out the findings of an earlier JSON report
  --library           also report findings that lie wholly inside Tcl's own library
  --format FORMAT     text (default), gcc for editors, json, sarif, or diff for the safe repairs
  --output FILE       write the report there, and not to stderr (a scan's: stdout)
  --error-exitcode N  exit with N if there are findings, else with the program's status
  --explain KIND      show a wrong and a right example
  -keepscripts, -keepvalues, -nocompile   as for xupvar-run
  --help, --version

Kinds:
[join [lmap kind [kinds names] {format "  %-16s %s" $kind [kinds get $kind summary]}] \n]

A comment \"xupvar-check: ignore ?kind ...?\" silences the findings of its line, or of the next.

Exit status: 0 no finding, 1 findings, 2 could not tell."
}

proc options::Usage {message} {
    throw {XUPVAR CHECK USAGE} "$message; see xupvar-check --help"
}

# The options end at the program's name. A scan may have more after its paths.
proc options::parse {words} {
    variable flags
    variable valued
    set options {install {} command {}}
    foreach name $flags {dict set options $name 0}
    foreach name $valued {dict set options $name {}}
    set options [dict replace $options format text stdin-name stdin]
    while {[llength $words] && ([string match -* [lindex $words 0]] || [dict get $options scan])} {
        set words [lassign $words word]
        if {$word eq "--"} break
        if {$word eq "-h"} {set word --help}
        if {![string match -?* $word]} {
            dict lappend options command $word
        } elseif {[regexp "^--([join $flags |])\$" $word -> name]} {
            dict set options $name 1
        } elseif {[regexp {^-?(-keepscripts|-keepvalues|-nocompile)$} $word -> name]} {
            dict lappend options install $name
        } elseif {[regexp "^--([join $valued |])(?:(=)(.*))?\$" $word -> name equals value]} {
            if {$equals eq "" && [llength $words]} {set words [lassign $words value]}
            Set options $name $value
        } else {
            Usage "unknown option \"$word\""
        }
    }
    if {[dict get $options scan] || "unquoted" in [dict get $options only]} {dict set options strict 1}
    dict lappend options command {*}$words
}

proc options::Kind {name} {
    if {$name ni [kinds names]} {Usage "there is no kind \"$name\"; there are [join [kinds names] {, }]"}
    return $name
}

proc options::Set {optionsName name value} {
    variable formats
    upvar 1 $optionsName options
    if {$value eq ""} {Usage "--$name needs a value"}
    switch $name {
        only - skip {dict lappend options $name {*}[lmap kind [split $value ,] {Kind $kind}]}
        explain {dict set options explain [Kind $value]}
        exclude - include {dict lappend options $name $value}
        stdin-name {dict set options $name $value}
        signatures {dict lappend options signatures [literalPath $value]}
        output - baseline {dict set options $name [literalPath $value]}
        format {
            if {$value ni $formats} {Usage "--format is one of [join $formats {, }], not \"$value\""}
            dict set options format $value
        }
        error-exitcode {
            if {![regexp {^\d{1,3}$} $value] || [scan $value %d] > 255} {Usage "--error-exitcode is from 0 to 255, not \"$value\""}
            dict set options $name [scan $value %d]
        }
    }
}

# Fails on what would spoil the run, before it starts.
proc options::require {options} {
    dict with options {}
    if {![llength $command]} {Usage [expr {$scan ? "give a file or folder" : "give a command"}]}
    if {$scan && ($coverage || $profile)} {Usage "--coverage and --profile need a run, and --scan has none"}
    signatures read $signatures
    if {$baseline ne ""} {baseline read $baseline}
    if {$baseline ne "" && [file normalize $baseline] eq [file normalize $output]} {Usage "--output would overwrite the baseline"}
    if {$output ne ""} {close [open $output a]}
}
