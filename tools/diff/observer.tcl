# Runs a case and records what it observes. Other Tcl implementations run this
# file too, so it keeps to what they all have.
#
# A case reports through two commands:
#   note ?value ...?           values that it saw
#   seen code result options   how a [catch] ended
# How the case itself ends is the last event.

set observerPrelude {
    set ::observed {}
    proc note {args} {lappend ::observed [list note $args]; return}
    proc seen {code result options} {lappend ::observed [list seen $code $result $options]; return}
}

proc observerScript {script} {
    return "$::observerPrelude
        seen \[catch [list $script] ::caseResult ::caseOptions\] \$::caseResult \$::caseOptions
        set ::observed"
}

# Returns the events of a script in a new interpreter, after `setup` has run there.
proc observeInChild {script {setup {}}} {
    set child [interp create]
    $child eval $setup
    if {[catch {$child eval [observerScript $script]} events]} {
        set events [list [list seen 1 $events {}]]
    }
    interp delete $child
    return $events
}

# One line of text for any string, and back.
proc encodeLine {text} {
    string map [list \\ \\\\ \n \\n \r \\r \x1a \\z] $text
}

proc decodeLine {line} {
    string map [list \\\\ \\ \\n \n \\r \r \\z \x1a] $line
}
