# What the suites of the checker's rules share.

source [file join [file dirname [info script]] .. common toolHarness.tcl]
set packageFolder $build
source [file join $build checker parts.tcl]
set work [tcltest::makeDirectory "check kinds"]

proc checking {log} {
    return "$::loadTools; [list xupvar::run::attach $log check]"
}

# Returns a script's findings, and makes sure that checking does not change what it does. For those it
# runs as an event, as its error then gets out of a child too.
proc findingsOf {script {strict 0}} {
    set source [list source [writeBytes script.tcl $script]]
    set difference [firstDifference [observeInChild $source] [observeInChild $source [checking [writeBytes log {}]]]]
    if {$difference ne ""} {error $difference}
    set log [writeBytes log {}]
    observeInChild "proc bgerror {message} {}; [list after 0 $source]; update" [checking $log]
    findingsInLog $log [list strict $strict]
}

# The model would otherwise keep the text of an earlier script.
proc findingsInLog {log options} {
    set ::sources::Lines {}
    set run [places complete [log read $log]]
    program read {}
    finding wanted [rules run $run] $run [dict merge {only {} skip {} exclude {} library 0} $options]
}

# A comment "# KIND" marks each line that is to have a finding. The word "unquoted" asks for warnings.
proc checkKind {name script args} {
    set expected [lmap line [lsearch -all -regexp [split $script \n] {;# \S+$}] {
        list [expr {$line + 1}] [lindex [regexp -inline {;# (\S+)$} [lindex [split $script \n] $line]] 1]
    }]
    if {![llength $expected]} {error "$name marks no line; use checkCorrect"}
    test $name {} -body [list linesAndKinds $script] -result $expected -constraints $args
}

proc linesAndKinds {script} {
    lmap finding [findingsOf $script [string match *unquoted* $script]] {list [dict get $finding site line] [dict get $finding kind]}
}

# A script's result, or "error: " and its message.
proc outcomeOf {script} {
    lassign [lindex [observeInChild $script] end] - code result
    string cat [expr {$code == 1 ? "error: " : ""}] $result
}

# No finding. A script that died early would have none either, so its outcome is tested too.
proc checkCorrect {name script outcome args} {
    test $name {} -body [list apply {script {list [linesAndKinds $script] [outcomeOf $script]}} $script] \
        -result [list {} $outcome] -constraints $args
}

testConstraint tcl8 [package vsatisfies [info patchlevel] 8]
testConstraint NX [hasTclPackage nx]
