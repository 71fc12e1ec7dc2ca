# The command line.

namespace eval options {
    namespace export parse
    namespace ensemble create

    variable help {Usage: xupvar-diff ?options? script.tcl ?arg ...?
       xupvar-diff ?options? --corpus ?--match pattern?
       xupvar-diff ?options? --random N ?--seed S?

Compares the core's upvar and uplevel with xupvar's, or with another Tcl's.

A script runs more than once: on each side, and five times or more on each if they
differ. Whatever it writes, deletes or sends, it does each time.

  --corpus           run the built-in cases, and print a score per subject
  --match PATTERN    only the cases whose name or subject matches a glob pattern
  --verbose          with --corpus, also name each case that differs or cannot run
  --random N         compare N generated programs, and shrink one that differs
  --seed S           which series of programs (default 1)
  --baseline FILE    leave out the differences of an earlier JSON report
  --shell CMD        the shell of both sides, such as wish or expect (default: tclsh)
  --subject CMD      the interpreter to test (default: the shell, with xupvar)
  --reference CMD    the one to compare with (default: the shell, plain)
  --ignore REGEXP    leave out the lines of a script's output that match; repeatable
  -keepscripts, -keepvalues, -nocompile   as for xupvar-run
  --format FORMAT    text (default) or json
  --timeout SECONDS  for each run (default 60), case or program (default 10)
  --encoding NAME    the script's encoding, if it is not UTF-8 and has no mark
  --help, --version

Exit status: 0 same, 1 different, 2 could not tell.}

    # The modes that an option is for.
    variable valued {
        match {corpus} random {random} seed {random} encoding {script} ignore {script} baseline {corpus random}
        shell {script corpus random} subject {script corpus random} reference {script corpus random}
        format {script corpus random} timeout {script corpus random}
    }
}

proc options::Usage {message} {
    undecided USAGE "$message; see xupvar-diff --help"
}

# Returns a dict with the key "mode". The format is passed on early, for errors to use.
proc options::parse {arguments formatName} {
    variable valued
    upvar 1 $formatName format
    set given {}
    set modes {}
    set install {}
    set verbose 0
    while {[string match -* [lindex $arguments 0]]} {
        set arguments [lassign $arguments word]
        if {$word eq "--"} break
        if {$word in {--help -h --version}} {
            return [dict create mode [expr {$word eq "--version" ? "version" : "help"}]]
        }
        if {$word eq "--corpus"} {
            dict set modes corpus {}
            continue
        }
        if {$word eq "--verbose"} {
            set verbose 1
            continue
        }
        if {[regexp {^-?(-keepscripts|-keepvalues|-nocompile)$} $word -> option]} {
            lappend install $option
            continue
        }
        if {![regexp {^--([a-z]+)(=?)(.*)$} $word -> name equals value]
            || ![dict exists $valued $name] || ($equals eq "" && $value ne "")} {
            Usage "unknown option \"$word\""
        }
        if {$equals eq ""} {
            if {![llength $arguments]} {Usage "--$name needs a value"}
            set arguments [lassign $arguments value]
        }
        dict [expr {$name eq "ignore" ? "lappend" : "set"}] given $name [Check $name $value]
        if {$name eq "format"} {set format $value}
        if {$name eq "random"} {dict set modes random {}}
    }
    if {[llength $arguments]} {
        dict set modes script {}
    }
    if {[dict size $modes] != 1} {
        Usage "give one of a script, --corpus and --random"
    }
    set mode [lindex $modes 0]
    foreach name [dict keys $given] {
        if {$mode ni [dict get $valued $name]} {
            Usage "--$name does not go with [expr {$mode eq "script" ? "a script" : "--$mode"}]"
        }
    }
    if {[llength $install] && [dict exists $given subject]} {
        Usage "[lindex $install 0] does not go with --subject, which runs without the package"
    }
    dict merge [dict create format text match * seed 1 encoding {} ignore {} verbose $verbose install [lsort -unique $install] \
        timeout [expr {$mode eq "script" ? 60 : 10}]] $given [dict create mode $mode words $arguments]
}

proc options::Check {name value} {
    switch $name {
        random - seed {
            set least [expr {$name eq "random"}]
            if {![regexp {^[0-9]{1,15}$} $value] || [scan $value %lld] < $least} {
                Usage "--$name needs a whole number from $least up, not \"$value\""
            }
            return [scan $value %lld]
        }
        timeout {
            if {![regexp {^[0-9]{0,6}\.?[0-9]+$} $value] || [scan $value %f] < 0.001
                || [scan $value %f] > 1000000} {
                Usage "--timeout needs a positive number of seconds, not \"$value\""
            }
            return [format %g [scan $value %f]]
        }
        ignore {
            if {[catch {regexp -- $value {}} message]} {
                Usage "--ignore needs a regular expression, not \"$value\":[lindex [split $message :] end]"
            }
        }
        format {
            if {$value ni {text json}} {Usage "--format is text or json, not \"$value\""}
        }
    }
    return $value
}
