# The report, as text or JSON.

namespace eval report {
    namespace export write excerpt
    namespace ensemble create

    variable longestExcerpt 80
    variable mostCalls 6
}

# A user's text on one line of readable length. Control characters are spelled out.
proc report::excerpt {text} {
    variable longestExcerpt
    if {[string length $text] > $longestExcerpt} {
        set text [string range $text 0 $longestExcerpt-4]...
    }
    Printable $text
}

proc report::Printable {text} {
    join [lmap character [split $text {}] {
        if {[string is print $character]} {
            set character
        } elseif {$character in {\n \t}} {
            string map {\n \\n \t \\t} $character
        } else {
            format \\u%04x [scan $character %c]
        }
    }] {}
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
        set key [list [Where $site] [dict get $site command]]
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

proc report::Where {place} {
    dict with place {}
    if {$file eq ""} {
        return "([expr {$procedure eq "" ? "a built script" : [excerpt $procedure]}]):$line"
    }
    if {[string first [pwd]/ $file] == 0} {
        set file [string range $file [string length [pwd]/] end]
    }
    return [Printable $file]:$line
}

proc report::Counted {count noun} {
    return "$count $noun[expr {$count == 1 ? "" : "s"}]"
}

proc report::FirstLine {command} {
    excerpt [regsub {\s*\n.*} [string trim $command] " ..."]
}

proc report::TextOfFinding {finding} {
    variable mostCalls
    dict with finding {}
    set lines [list "[Where $site]: $kind: $message ([Counted $count time])"]
    foreach call [lrange $calls 0 $mostCalls-1] {
        lappend lines "    from [Where $call]: [FirstLine [dict get $call command]]"
    }
    if {$fix ne ""} {
        lappend lines "    instead, at [Where $fixPlace]: [Printable [regsub {\s*\n.*} $fix " ...\]"]]"
    }
    return $lines
}

proc report::Text {options run findings sites status} {
    set lines [concat {*}[lmap finding $findings {TextOfFinding $finding}]]
    if {[dict get $options profile]} {
        lappend lines [format "%10s %10s  %s" calls compiled site]
    }
    foreach site $sites {
        lappend lines [format "%10d %10d  %s: %s" [dict get $site count] [dict get $site compilations] \
            [Where $site] [FirstLine [dict get $site command]]]
    }
    foreach warning [dict keys [dict get $run warnings]] {
        lappend lines "xupvar-check: [Printable $warning]"
    }
    set interpreters [dict get $run interpreters]
    set outcome [expr {$interpreters ? [Counted [llength $findings] finding] : "could not tell: [Obstacle $status]"}]
    lappend lines "xupvar-check: $outcome; saw [Counted $interpreters interpreter] and\
        [expr {[dict get $run isExact] ? "" : "at least "}][Counted [dict get $run calls] call];\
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

proc report::Json {options run findings sites status} {
    set verdict [expr {[llength $findings] ? "findings" : [dict get $run interpreters] ? "clean" : "undecided"}]
    Object verdict [String $verdict] status $status interpreters [dict get $run interpreters] \
        calls [dict get $run calls] exact [expr {[dict get $run isExact] ? "true" : "false"}] \
        warnings [Array [lmap warning [dict keys [dict get $run warnings]] {String $warning}]] \
        findings [Array [lmap finding $findings {JsonOfFinding $finding}] ",\n  "] \
        sites [Array [lmap site $sites {
            Object {*}[Fields $site] count [dict get $site count] compilations [dict get $site compilations]
        }] ",\n  "]
}
