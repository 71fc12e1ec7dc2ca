# The report, as text or JSON.

namespace eval report {
    namespace export write
    namespace ensemble create

    variable mostCalls 6
}

proc report::write {options run findings status} {
    set sites [expr {[dict get $options profile] ? [Sites $run] : {}}]
    set text [[dict get {text Text json Json} [dict get $options format]] $options $run $findings $sites $status]
    if {[dict get $options output] eq ""} {
        set channel stderr
    } else {
        set channel [open [dict get $options output] w]
        chan configure $channel -encoding utf-8
    }
    catch {chan configure $channel -profile replace}
    puts $channel $text
    flush $channel
}

# The same site may have run in several interpreters.
proc report::Sites {run} {
    set sites {}
    foreach site [dict get $run sites] {
        set key [list [text where $site] [dict get $site command]]
        if {[dict exists $sites $key]} {
            foreach field {count compilations} {dict incr site $field [dict get $sites $key $field]}
        }
        dict set sites $key $site
    }
    lmap pair [lsort -integer -decreasing -index 0 [lmap site [dict values $sites] {
        list [dict get $site count] $site
    }]] {lindex $pair 1}
}

# Text

proc report::FirstLine {command} {
    text excerpt [regsub {\s*\n.*} [string trim $command] " ..."]
}

proc report::TextOfFinding {finding} {
    variable mostCalls
    dict with finding {}
    set lines [list "[text where $site]: $kind: $message ([text counted $count time])"]
    foreach call [lrange $calls 0 $mostCalls-1] {
        lappend lines "    from [text where $call]: [FirstLine [dict get $call command]]"
    }
    if {$fix ne ""} {
        lappend lines "    instead, at [text where $fixPlace]: [text printable [regsub {\s*\n.*} $fix " ...\]"]]"
    }
    return $lines
}

# Indented, since only a finding starts a line with its place.
proc report::TextOfError {error} {
    set end [dict get {exit "ended a script" background "reached the background handler"} [dict get $error end]]
    list "xupvar-check: an error $end:" {*}[lmap line [traceback lines $error] {string cat "    " $line}]
}

proc report::Text {options run findings sites status} {
    set lines [concat {*}[lmap error [dict get $run errors] {TextOfError $error}] \
        {*}[lmap finding $findings {TextOfFinding $finding}]]
    if {[dict get $options profile]} {
        lappend lines [format "%10s %10s  %s" calls compiled site]
    }
    foreach site $sites {
        lappend lines [format "%10d %10d  %s: %s" [dict get $site count] [dict get $site compilations] \
            [text where $site] [FirstLine [dict get $site command]]]
    }
    foreach warning [dict keys [dict get $run warnings]] {
        lappend lines "xupvar-check: [text printable $warning]"
    }
    set interpreters [dict get $run interpreters]
    set outcome [expr {$interpreters ? [text counted [llength $findings] finding] : "could not tell: [Obstacle $status]"}]
    lappend lines "xupvar-check: $outcome; saw [text counted $interpreters interpreter] and\
        [expr {[dict get $run isExact] ? "" : "at least "}][text counted [dict get $run calls] call];\
        the program's exit status was $status"
    join $lines \n
}

proc report::Obstacle {status} {
    expr {$status in {126 127} ? "the program did not start" : "no interpreter was reached"}
}

# JSON, in ASCII. The tool needs no tcllib, which not every Tcl has.

proc report::String {text} {
    string cat \" [join [lmap character [split $text {}] {
        set code [scan $character %c]
        if {$code > 0xffff} {
            format {\u%04x\u%04x} [expr {0xd7c0 + ($code >> 10)}] [expr {0xdc00 + ($code & 0x3ff)}]
        } elseif {$code < 32 || $code > 126 || $character in {\" \\}} {
            format {\u%04x} $code
        } else {
            set character
        }
    }] {}] \"
}

proc report::Object {args} {
    string cat \{ [join [lmap {key value} $args {string cat \"$key\": " " $value}] ", "] \}
}

proc report::Array {values {separator ", "}} {
    string cat \[ [join $values $separator] \]
}

proc report::Fields {place} {
    list file [String [dict get $place file]] line [dict get $place line] \
        procedure [String [dict get $place procedure]] command [String [dict get $place command]]
}

proc report::JsonOfFinding {finding} {
    dict with finding {}
    Object {*}[Fields $site] kind [String $kind] message [String $message] count $count \
        calls [Array [lmap call $calls {Object {*}[Fields $call]}]] \
        instead [expr {$fix eq "" ? "null" : [Object {*}[Fields [dict replace $fixPlace command $fix]]]}]
}

proc report::JsonOfError {error} {
    dict with error {}
    Object end [String $end] message [String $message] steps [Array [lmap step $steps {Object {*}[Fields $step]}]] \
        link [expr {$link eq "" ? "null" : [String [traceback link $link]]}]
}

proc report::Json {options run findings sites status} {
    set verdict [expr {[llength $findings] ? "findings" : [dict get $run interpreters] ? "clean" : "undecided"}]
    Object verdict [String $verdict] status $status interpreters [dict get $run interpreters] \
        calls [dict get $run calls] exact [expr {[dict get $run isExact] ? "true" : "false"}] \
        warnings [Array [lmap warning [dict keys [dict get $run warnings]] {String $warning}]] \
        errors [Array [lmap error [dict get $run errors] {JsonOfError $error}] ",\n  "] \
        findings [Array [lmap finding $findings {JsonOfFinding $finding}] ",\n  "] \
        sites [Array [lmap site $sites {
            Object {*}[Fields $site] count [dict get $site count] compilations [dict get $site compilations]
        }] ",\n  "]
}
