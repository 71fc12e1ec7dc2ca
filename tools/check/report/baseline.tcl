# --baseline: leaves out the findings that an earlier JSON report has. Lines move, and so does the
# checkout, so a finding is known by its kind, procedure and command, and by the end of its path.

namespace eval baseline {
    namespace export read without
    namespace ensemble create
}

# Returns the report's findings, one for each place.
proc baseline::read {path} {
    try {
        set findings [dict get [jsonText parse [sources text $path]] findings]
        foreach finding $findings {
            foreach place [dict get [dict merge {places {}} $finding] places] {lappend findings [dict merge $finding $place]}
        }
        foreach finding $findings {Key [dict get $finding kind] $finding [dict get $finding calls]}
        return $findings
    } trap POSIX {message} {
        throw {XUPVAR CHECK BASELINE} $message
    } on error {} {
        throw {XUPVAR CHECK BASELINE} "\"$path\" is not a report of --format json"
    }
}

# A scan knows a procedure by its written name, and a run by its full one.
proc baseline::Key {kind place calls} {
    lmap part [list $kind [file tail ./[dict get $place file]] [namespace tail [dict get $place procedure]] [dict get $place command] \
        [lmap call [lrange $calls 0 0] {dict get $call command}]] {
        regsub -all {(\\\n|\s)+} [text unicode $part] " "
    }
}

proc baseline::IsSameFile {old file} {
    expr {$old eq [text unicode $file] || [string range $old end-[string length [text unicode [text path $file]]] end] eq "/[text unicode [text path $file]]"}
}

# Each old finding excuses one new one: first one that has its caller too, then any.
proc baseline::without {findings old} {
    foreach last {end end-1} {
        set byKey {}
        foreach finding $old {
            dict lappend byKey [lrange [Key [dict get $finding kind] $finding [dict get $finding calls]] 0 $last] $finding
        }
        set findings [lmap finding $findings {
            set key [lrange [Key [dict get $finding kind] [dict get $finding site] [dict get $finding calls]] 0 $last]
            set alike [expr {[dict exists $byKey $key] ? [dict get $byKey $key] : {}}]
            set at [lsearch [lmap other $alike {IsSameFile [dict get $other file] [dict get $finding site file]}] 1]
            if {$at >= 0} {
                dict set byKey $key [lreplace $alike $at $at]
                continue
            }
            set finding
        }]
        set old [concat {*}[dict values $byKey]]
    }
    return $findings
}
