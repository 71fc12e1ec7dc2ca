# failing-upvar: an upvar cannot make its link, or has a word too few or too many.

kinds define failing-upvar {
    severity error
    summary {An upvar cannot make its link, or has a word too few or too many.}
    shown {Below, `row` is already a parameter, so it cannot also become a link.}
    wrong {proc show {row} {upvar 1 $row row; puts $row}}
    right {proc show {rowName} {upvar 1 $rowName row; puts $row}}
    call {set line text; show line}
}

proc rules::failing-upvar::scan {} {
    foreach {body note} [linkingCommands] {
        lassign [flaw $body $note] message fix
        if {$message ne ""} {report failing-upvar [place $body $note] $message fix $fix}
    }
}

proc rules::failing-upvar::IsLevel {word} {
    regexp {^#?[-+]?\d+$} [literal $word]
}

# With an even count of words there is no level, and "upvar 1 x" links to a variable called 1.
# A table of Tcl's commands may have the name alone, or with one word in braces about it.
proc rules::failing-upvar::HasOddCount {note} {
    set words [dict get $note words]
    set first [lindex $words 0]
    if {[llength $words] < 2} {
        return [expr {[dict get $note isCertain] || ($first ne "" && [literal $first] eq "")}]
    }
    if {[llength $words] % 2 == 0} {
        return [IsLevel $first]
    }
    expr {[dict get $first form] in {literal mixed} && ![regexp {^[-+#*\d]+$} [dict get $first value]]}
}

# Returns what the text of an upvar shows to be wrong with it, and any command to write instead.
proc rules::failing-upvar::flaw {body note} {
    if {[HasOddCount $note]} {
        foreach word [dict get $note words] {ExplainReads $body $note $word}
        return [list "a word is missing or too many, so that the names do not come in pairs after the level"]
    }
    foreach {other link} [pairs $note] {
        set name [literal $link]
        if {[hasFact $body $name parameter] && ![hasFact $body $name named]} {
            return [list "[quoted $name] is a parameter, and so cannot become a link; give one of the two another name"]
        }
        if {[baseName $name] ne $name} {
            return [list "[quoted $name] is the name of an element, which a link cannot have"]
        }
        if {[set name [ExplainReads $body $note $link]] ne ""} {
            return [list "[quoted \$$name] reads a variable that is not set; the name of a link has no dollar sign" [withWord $note \$$name $name]]
        }
        if {[set name [ExplainReads $body $note $other]] ne ""} {
            return [list "[quoted \$$name] reads a variable that is not set, so there is no name to link"]
        }
    }
}

# If a word is the value of a variable that cannot be there, returns its name.
proc rules::failing-upvar::ExplainReads {body note word} {
    set name [baseName [dict get $word value]]
    if {[dict get $word form] eq "variable" && [dict exists $body missing $name] && [misses $body $name]
        && [dict get $body missing $name command] eq [dict get $note command]} {
        markExplained $body $name
        return $name
    }
}

# A run

proc rules::failing-upvar::watch {} {
    foreach fact [logged odd-name] {
        set note [noteOf [dict get $fact site]]
        if {$note ne "" && [dict get $note name] in {::upvar ::xupvar} && [IsLevel [lindex [dict get $note words] 0]] && [HasOddCount $note]} {
            reportRun failing-upvar $fact [dict get $fact site] [lindex [flaw {} $note] 0]
        }
    }
}

proc rules::failing-upvar::SetBefore {message} {
    return "[string range $message 9 end-15] has been set before this line, and so cannot become a link"
}

proc rules::failing-upvar::explain {error} {
    dict with error {}
    set site [expr {$way eq "link" && $site ne "" ? $site : $last}]
    set note [noteOf $site]
    if {$note eq ""} return
    if {[dict get $note name] in {::global ::variable {::namespace upvar}} && [string match {variable "*" already exists} $message]} {
        return [reportRun failing-upvar $error $shown [SetBefore $message]]
    }
    if {[dict get $note name] ni {::upvar ::xupvar}} return
    set body [bodyOf $site]
    lassign [expr {$body eq "" || 1 in [lmap word [dict get $note words] {dict get $word isExpanded}] ? "" : [flaw $body [noteOf $site $body]]}] reason fix
    if {$reason eq "" && $site eq $last && $problem ne "level" && ![string match "can't read *" $message]} {
        set reason [switch -glob $message {
            {variable "*" already exists} {SetBefore $message}
            {*from variable to itself} {string cat "the two names mean one variable, as when the level leads to this very frame"}
            default {string cat "the link cannot be made: [text excerpt $message]"}
        }]
    }
    expr {$reason ne "" && [reportRun failing-upvar $error [expr {$site eq $last ? $shown : $site}] $reason fix $fix]}
}
