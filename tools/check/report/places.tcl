# Finds the file of a body whose place Tcl has not kept, such as a snit or NX method's or that of a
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

        # A doubled backslash is matched only to be passed over: it continues nothing.
        foreach range [regexp -all -inline -indices {\\\\|\\\n[ \t]*} $raw] {
            if {[string index $raw [lindex $range 0]+1] ne "\n"} continue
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

    set found {}
    foreach file [dict keys $Files] {
        lassign [TextOf $file] text breaks
        for {set at [string first $rest\} $text]} {$at >= 0} {set at [string first $rest\} $text $at+1]} {
            if {![Precedes $before $text $at]} continue
            set continued [llength [lmap break $breaks {if {$break >= $at} continue}]]
            lappend found [list file $file line [expr {[llength [split [string range $text 0 $at] \n]] + $continued}]]
        }
    }
    expr {[llength $found] == 1 ? [dict merge $place [lindex $found 0]] : $place}
}

# Whether the start of a body comes before an offset of a text. Snit, NX and XOTcl put lines of their own first.
proc places::Precedes {start text at} {
    foreach range [list {-1 -1} {*}[regexp -all -inline -indices {\n} $start]] {
        set written \{[string range $start [lindex $range 1]+1 end]
        if {[string range $text $at-[string length $written] $at-1] eq $written} {
            return 1
        }
    }
    return 0
}
