# Explains an error that has got out. The program is wrong then, so no rule has to guard against blaming it.
#
# An error has the keys end, message, steps and count; and, if it may be about scopes, these:
#   problem     missing, element, array or scalar for a variable; command, level, words, exit; or empty
#   name        what was looked for, past any link; "written" is the name that the message has
#   way, site   "link" or "uplevel", and the command that has chosen the frame; else empty
#   here, helper, reached, global     frames, as in run.tcl; the log leaves out "here" if it is the helper
#   holder      the nearest other frame that has the name; "meant" is one that has also written it
#   changed     the data that the running uplevels have changed, innermost first
#   namesakes   the namespaces that have the name; "neighbours" are the variables of the one reached

namespace eval rules {
    # Each returns whether it has the explanation. Those that need the most particular evidence come first.
    variable explainers {
        failing-upvar::explain link-name::explain name-or-value::explain wrong-command::explainShadow reparsed::explainOwnFailure
        wrong-frame::explain missing-uplevel::explain explainByScan missing-upvar::explain missing-uplevel::explainLeftBehind
        reparsed::explain wrong-command::explain lost-exit::explain missing-variable::explain
    }
}

# Returns the error's finding, or nothing.
proc rules::explainError {error} {
    variable explainers
    variable Latest
    set error [withContext $error]
    foreach explainer $explainers {
        if {[llength [dict get $error steps]] && [$explainer $error] eq 1} {return $Latest}
    }
}

proc rules::IsInLibrary {place} {
    variable Run
    expr {$place ne "" && [log isInLibrary [dict get $place file] $Run]}
}

# Adds "last", the failing command, and "shown", the nearest to that in one of the program's files. What
# Tcl's own library does on the way, as [unknown] and tcltest do, is taken to be right.
proc rules::withContext {error} {
    set error [dict merge {problem {} name {} way {} site {} holder {} meant {} changed {} context {} cause {}} $error]
    set error [dict merge $error [dict get $error cause] [dict get $error context]]
    if {[dict exists $error helper]} {set error [dict merge [list here [dict get $error helper]] $error]}
    dict with error {
        set shown [set last [lindex $steps end]]
        foreach step $steps {
            if {[dict get $step file] ne "" && ![IsInLibrary $step]} {set shown $step}
        }
        if {[IsInLibrary $site]} {lassign [list [expr {$way eq "link" ? $way : ""}]] way site}
        if {$holder ne "" && [dict get $holder isLocal] && [IsInLibrary [stepIn $holder $error]]} {
            set holder [expr {[has $global $name] && [dict get $reached level] > 0 ? $global : ""}]
        }
    }
    dict replace $error last $last shown $shown
}

# A caught error shows a mistake if a procedure's own text reads a variable that it has no way to get,
# and does not expect that to fail.
proc rules::canNeverWork {error} {
    set error [withContext $error]
    dict with error {}
    set body [expr {$problem eq "missing" && [dict get $last own] ? [bodyOf $last] : ""}]
    expr {[dict exists $body missing $name] && [lacks $body $name] && ![hasFact $body $name tested]}
}

proc rules::isAboutVariable {error} {
    expr {[dict get $error problem] in {missing element array scalar}}
}

# The logged facts of some sorts whose frame `role` belongs to the same procedure as `frame`.
proc rules::loggedFor {role frame args} {
    select fact [logged {*}$args] {[dict get $fact $role name] eq [dict get $frame name]}
}

# The scan's findings, given that each variable which an error has missed is missing.
proc rules::Scanned {} {
    variable Errors
    variable Findings
    variable Scanned
    if {![info exists Scanned]} {
        readProgram
        foreach error $Errors {
            set error [withContext $error]
            if {[dict get $error problem] eq "missing" && [dict get $error way] ne "link"
                && [set body [bodyOf [stepIn [dict get $error here] $error]]] ne ""} {
                assumeMissed $body [dict get $error name]
            }
        }
        set ofRun $Findings
        set Scanned [scan]
        set Findings $ofRun
    }
    return $Scanned
}

# Uses a finding of the scan about the same name, if it is at a running command or in the failing procedure.
proc rules::explainByScan {error} {
    if {![isAboutVariable $error]} return
    dict with error {}
    set running [lmap step [list {*}$steps {*}[expr {$site eq "" ? {} : [list $site]}]] {list [dict get $step file] [dict get $step line]}]
    foreach finding [Scanned] {
        if {[dict get $finding about] ni [list $name [namespace tail $name] [baseName $written]] || [dict get $finding about] eq ""} continue
        set call [lindex [list [dict get $finding site] {*}[dict get $finding calls]] end]
        if {[list [dict get $finding site file] [dict get $finding site line]] in $running || [dict get $finding kind] eq "tcl9"
            || ([set body [bodyOf [stepIn $here $error]]] ne "" && [dict get $call file] eq [dict get $body file]
                && [dict get $call procedure] eq [dict get $body procedure])} {
            return [reportRun [dict get $finding kind] $error [dict get $finding site] [dict get $finding message] \
                {*}[dict filter $finding key fix fixPlace culprit] {*}[expr {[llength [dict get $finding calls]] ? [dict filter $finding key calls] : {}}]]
        }
    }
}
