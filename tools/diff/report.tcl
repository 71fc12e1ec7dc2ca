# Output that the modes share. Colour and progress appear only on a terminal.

namespace eval report {
    namespace export progress failure paint withOutput runnable difference \
        jsonDifference jsonString jsonStrings jsonObject
    namespace ensemble create

    variable Shown 0
}

# An empty text clears the line.
proc report::progress {text} {
    variable Shown
    if {($text eq "" ? $Shown : [clock milliseconds] - $Shown > 100) && [terminal takesCodes stderr]} {
        puts -nonewline stderr "\r\033\[K$text"
        set Shown [expr {$text eq "" ? 0 : [clock milliseconds]}]
    }
}

proc report::paint {colour text} {
    terminal paint stdout $colour $text
}

# Adds the start of what a process printed to a message about it.
proc report::withOutput {message output} {
    set output [string trim $output]
    if {$output eq ""} {
        return $message
    }
    return "$message: [string range [join [lrange [split $output \n] 0 19] "\n    "] 0 1999]"
}

proc report::failure {format cause message} {
    progress {}
    puts stderr "xupvar-diff: $message"
    if {$format eq "json" && ![catch {tcllib require json::write}]} {
        catch {puts [jsonObject {verdict undecided} cause [jsonString [string tolower $cause]] \
            message [jsonString $message]]}
    }
}

# In ASCII, so that it is valid whatever the locale.
proc report::jsonString {text} {
    set quoted [json::write string $text]
    set escapes {}
    foreach character [lsort -unique [regexp -all -inline {[^ -~]} $quoted]] {
        set code [scan $character %c]
        lappend escapes $character [expr {$code <= 0xffff ? [format {\u%04x} $code]
            : [format {\u%04x\u%04x} [expr {0xd7c0 + ($code >> 10)}] [expr {0xdc00 + ($code & 0x3ff)}]]}]
    }
    string map $escapes $quoted
}

proc report::jsonStrings {texts} {
    json::write array {*}[lmap text $texts {jsonString $text}]
}

# `strings` is a dict of plain text; the other values are JSON already.
proc report::jsonObject {strings args} {
    json::write aligned 0
    json::write object {*}[dict map {key value} $strings {jsonString $value}] {*}$args
}

proc report::Describe {comparison side} {
    outcome describe [dict get $comparison $side] [expr {[dict get $comparison verdict] eq "wording"}]
}

# A script that can be pasted into a shell: with the two reporting commands, as far as it uses them, and
# perhaps with its last result printed.
proc report::runnable {script verdict printsResult} {
    set lines [split $script \n]
    for {set last [expr {[llength $lines] - 1}]} {$last > 0 && ![info complete [join [lrange $lines 0 $last-1] \n]\n]} {incr last -1} {}
    set command [join [lrange $lines $last end] \n]
    if {$printsResult && ![regexp {^\s*(note|seen|foreach)\s} $command]} {
        set script [join [lreplace $lines $last end "puts \[[string trim $command]\]"] \n]
    }
    set shown [expr {$verdict eq "wording" ? {$code $result $options} : {$code $result}}]
    foreach {name definition} [list note {proc note {args} {puts $args}} \
        seen "proc seen {code result options} {puts \[list $shown\]}"] {
        if {[regexp "\\m$name\\M" $script]} {
            set script $definition\n$script
        }
    }
    return $script
}

# Prints a case or program that differs, with both outcomes.
proc report::difference {title comparison sides} {
    puts [paint bold "== $title: [dict get $comparison verdict]"]
    puts [dict get $comparison script]
    foreach side {reference subject} colour {red green} {
        puts [paint $colour "-- [dict get $sides $side label]"]
        puts [join [Describe $comparison $side] \n]
    }
    puts "[paint bold {-- cause:}] [dict get $comparison cause]"
}

proc report::jsonDifference {fields comparison} {
    set outcomes {}
    foreach side {reference subject} {
        lappend outcomes $side [jsonStrings [Describe $comparison $side]]
    }
    jsonObject [dict merge $fields [dict filter $comparison key verdict cause script]] {*}$outcomes
}
