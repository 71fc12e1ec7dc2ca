# Finds the file of a body whose place Tcl has not kept, such as an NX method's or that of a
# procedure made in an uplevel script. It has to stand, whole and in braces, exactly once in
# the files that the program read.

namespace eval places {
    namespace export complete
    namespace ensemble create
}

# Returns the run with the places of its findings and sites filled in, as far as they can be.
proc places::complete {run} {
    variable Files [dict get $run files]
    variable Texts {}
    foreach noted [dict get $run findings] {
        foreach place [dict get [dict merge {calls {}} $noted] calls] {
            if {[dict get $place file] ne ""} {dict set Files [dict get $place file] {}}
        }
    }
    dict set run errors [lmap error [dict get $run errors] {
        dict replace $error steps [lmap step [dict get $error steps] {Located $step}]
    }]
    foreach name {findings acquittals} {
        dict set run $name [lmap noted [dict get $run $name] {
            dict replace $noted site [Located [dict get $noted site]] culprit [Located [dict get $noted culprit]] \
                calls [lmap place [dict get [dict merge {calls {}} $noted] calls] {Located $place}]
        }]
    }
    dict replace $run sites [lmap site [dict get $run sites] {Located $site}]
}

# A file's text as a braced word would have it, and the offsets at which a line was continued.
proc places::TextOf {file} {
    variable Texts
    if {![dict exists $Texts $file]} {
        if {[catch {string map {\r\n \n \r \n} [sources bytes $file]} raw]} {set raw {}}
        set text {}
        set breaks {}
        set from 0
        foreach range [regexp -all -inline -indices {\\\n[ \t]*} $raw] {
            append text [string range $raw $from [lindex $range 0]-1]
            lappend breaks [string length $text]
            append text " "
            set from [expr {[lindex $range 1] + 1}]
        }
        dict set Texts $file [list $text[string range $raw $from end] $breaks]
    }
    dict get $Texts $file
}

proc places::Located {place} {
    variable Files
    if {![dict exists $place body]} {
        return $place
    }
    lassign [lmap half [dict get $place body] {encoding convertto utf-8 $half}] before rest

    # NX and XOTcl put a line of their own before some bodies.
    regsub {^::nsf::__unset_unknown_args\n} $before {} before
    set body "{$before$rest}"
    set found {}
    foreach file [dict keys $Files] {
        lassign [TextOf $file] text breaks
        for {set at [string first $body $text]} {$at >= 0} {set at [string first $body $text $at+1]} {
            set offset [expr {$at + 1 + [string length $before]}]
            set continued [llength [lmap break $breaks {if {$break >= $offset} continue}]]
            lappend found [list file $file line [expr {[llength [split [string range $text 0 $offset] \n]] + $continued}]]
        }
    }
    expr {[llength $found] == 1 ? [dict merge $place [lindex $found 0]] : $place}
}
