# --baseline: leaves out the findings that an earlier JSON report has. Lines move, and so does the
# checkout, so a finding is known by its kind, procedure and command, and by the end of its path.

namespace eval baseline {
    namespace export read without fingerprint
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
    lmap part [list [file tail ./[dict get $place file]] [dict get $place command] [namespace tail [dict get $place procedure]] $kind \
        [lmap call [lrange $calls 0 0] {dict get $call command}]] {
        string trim [regsub -all {(\\\n|\s)+} [text unicode $part] " "]
    }
}

# The same from one run to the next, for a service that follows findings.
proc baseline::fingerprint {finding} {
    format %08x [zlib crc32 [encoding convertto utf-8 [Key [dict get $finding kind] [dict get $finding site] {}]]]
}

# One release may know the name of a procedure where another does not.
proc baseline::IsSamePlace {old place} {
    set file [text unicode [text path [dict get $place file]]]
    set procedures [list [namespace tail [dict get $old procedure]] [namespace tail [text unicode [dict get $place procedure]]]]
    expr {([dict get $old file] eq [text unicode [dict get $place file]] || [string range [dict get $old file] end-[string length $file] end] eq "/$file")
        && ("" in $procedures || [string equal {*}$procedures])}
}

# Returns the findings that are new, and the old ones that are gone. Each old one excuses one: first one that has
# its caller too; then one of its kind; then, as rules change, one of any kind at its place or at its innermost call.
proc baseline::without {findings old} {
    foreach {last atCall} [expr {[llength $old] ? {end 0 3 0 2 0 1 0 1 1} : {}}] {
        set byKey {}
        foreach finding $old {
            set place [expr {$atCall && [llength [dict get $finding calls]] ? [lindex [dict get $finding calls] 0] : $finding}]
            dict lappend byKey [lrange [Key [dict get $finding kind] $place [dict get $finding calls]] 0 $last] \
                [dict replace $finding at [dict filter $place key file procedure]]
        }
        set findings [lmap finding $findings {
            set key [lrange [Key [dict get $finding kind] [dict get $finding site] [dict get $finding calls]] 0 $last]
            set alike [expr {[dict exists $byKey $key] ? [dict get $byKey $key] : {}}]
            for {set at 0} {$at < [llength $alike] && ![IsSamePlace [dict get [lindex $alike $at] at] [dict get $finding site]]} {incr at} {}
            if {$at < [llength $alike]} {
                dict set byKey $key [lreplace $alike $at $at]
                continue
            }
            set finding
        }]
        set old [concat {*}[dict values $byKey]]
    }
    list $findings $old
}
