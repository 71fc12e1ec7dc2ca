# --baseline: the differences that an earlier JSON report has.

namespace eval baseline {
    namespace export read hasCase hasCause cases
    namespace ensemble create

    variable worstLast {wording behaviour hang crash}

    # Many faults share these, so they cannot show that one is known.
    variable vagueCauses {{another value} {another return code} {the subject crashes} {the subject hangs}}

    variable Verdicts {}
    variable Causes {}
}

# A generated program is only the same one in a run of the same seed.
proc baseline::read {options} {
    variable Verdicts
    variable Causes
    if {![dict exists $options baseline]} return
    tcllib require json
    set path [dict get $options baseline]
    try {
        set channel [open [literalPath $path]]
        chan configure $channel -encoding utf-8
        set report [try {json::json2dict [::read $channel]} finally {close $channel}]
        set isSameSeries [expr {[dict get $report mode] eq "corpus" || [dict get $report seed] eq [dict get $options seed]}]
        foreach difference [concat [dict get $report differences] [dict get [dict merge {others {}} $report] others]] {
            if {$isSameSeries} {dict set Verdicts [dict get $difference case] [dict get $difference verdict]}
            set cause [dict get $difference cause]
            if {[dict get $report mode] eq "corpus" && [dict get $difference verdict] ne "wording"} {regsub {^[^:]*: } $cause {} cause}
            dict set Causes [dict get $difference verdict] $cause {}
        }
    } trap POSIX {message} {
        undecided BASELINE $message
    } on error {} {
        undecided BASELINE "\"$path\" is not a report of --corpus or --random with --format json"
    }
}

# A case that has become worse is news.
proc baseline::hasCase {name verdict} {
    variable Verdicts
    variable worstLast
    expr {[dict exists $Verdicts $name] && [lsearch $worstLast $verdict] <= [lsearch $worstLast [dict get $Verdicts $name]]}
}

proc baseline::hasCause {verdict cause} {
    variable Causes
    variable vagueCauses
    expr {$cause ni $vagueCauses && [dict exists $Causes $verdict $cause]}
}

proc baseline::cases {} {
    variable Verdicts
    dict keys $Verdicts
}
