# Finds the file of a body whose place Tcl has not kept, such as a snit or NX method's, or an event's
# script. It has to stand, whole and in braces, exactly once in the files that the program read. A line
# that Tcl has counted wrongly, as it does for a procedure that [interp eval] defines, is corrected too.

namespace eval places {
    namespace export complete
    namespace ensemble create
}

# Returns the run with the places of its errors, facts and sites filled in, as far as they can be.
proc places::complete {run} {
    variable Files [dict get $run files]
    variable Texts {}
    variable Found {}
    foreach item [list {*}[dict get $run errors] {*}[dict get $run facts]] {
        foreach step [dict get $item steps] {
            if {[dict get $step file] ne ""} {dict set Files [dict get $step file] {}}
        }
    }
    foreach name {errors facts} {
        dict set run $name [lmap item [dict get $run $name] {Completed $item}]
    }
    dict replace $run files $Files sites [lmap site [dict get $run sites] {Located $site}]
}

# Goes through the keys under which an error or a fact has places.
proc places::Completed {item} {
    dict map {key value} $item {
        switch $key {
            site - chooser - tracedSite - made {Located $value}
            steps {lmap step $value {Located $step}}
            changed {lmap sample $value {Completed $sample}}
            context - cause - error {Completed $value}
            link {expr {[dict exists $item message] ? [Completed $value] : $value}}
            default {set value}
        }
    }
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
    variable Found
    if {$place eq ""} return
    if {![dict exists $Found $place]} {
        dict set Found $place [expr {
            [dict exists $place body] ? [Search [dict get $place body] [dict get $place own]]
            : [dict exists $place claimed] ? [SearchCommand [dict get $place claimed] [dict get $place command]]
            : [IsOnItsLine $place] ? "" : [dict merge {file {} line 1} [SearchCommand [dict get $place file] [dict get $place command]]]
        }]
    }
    dict merge $place [dict get $Found $place]
}

# No encoding, line ending or continuation line changes the characters that are left.
proc places::Steady {text} {
    regsub -all {[^!-~]|\\} $text {}
}

# A file that cannot be read is believed.
proc places::IsOnItsLine {place} {
    dict with place {}
    set start [string range [Steady [lindex [regexp -inline {^\s*\S*} $command] 0]] 0 19]
    expr {$start eq "" || [llength [sources lines $file]] == 0 || [string first $start [Steady [sources line $file $line]]] >= 0}
}

proc places::SearchCommand {file command} {
    set lines [lsearch -all -glob [sources lines $file] *[regsub -all {[][*?\\]} [string trim [lindex [split $command \n] 0]] {\\&}]*]
    if {[llength $lines] == 1} {list file $file line [expr {$lines + 1}]}
}

# Takes the two halves of a body. Returns the file and line where they meet, or nothing.
proc places::Search {halves isOfProcedure} {
    variable Files
    lassign [lmap half $halves {encoding convertto utf-8 $half}] before rest
    set found {}
    foreach file [dict keys $Files] {
        lassign [TextOf $file] text breaks
        for {set at [string first $rest\} $text]} {$at >= 0} {set at [string first $rest\} $text $at+1]} {
            if {!($isOfProcedure ? [Precedes $before $text $at] : [IsOfEvent $before $text $at])} continue
            set continued [llength [lmap break $breaks {if {$break >= $at} continue}]]
            lappend found [list file $file line [expr {[llength [split [string range $text 0 $at] \n]] + $continued}]]
        }
    }
    if {[llength $found] != 1} return

    # An event's script runs in the global frame, and not in the procedure that waits for it.
    expr {$isOfProcedure ? [lindex $found 0] : [dict replace [lindex $found 0] procedure {} level 0]}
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

# Any other script may have been built, and only look like one that is written out.
proc places::IsOfEvent {start text at} {
    set brace [expr {$at - [string length $start] - 1}]
    expr {[string range $text $brace $at-1] eq "\{$start"
        && [regexp {(\mafter\s+\S+|\m(bind|fileevent|chan event)\s[^\n;]*|-\w*command)\s+$} [string range $text $brace-200 $brace-1]]}
}
