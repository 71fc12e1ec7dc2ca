# What the suites of xupvar-diff share.

source [file join [file dirname [info script]] .. common toolHarness.tcl]

testConstraint tool [expr {$tcl_platform(platform) eq "unix" && [hasTclPackage json::write]}]
testConstraint jim [llength [auto_execok jimsh]]
testConstraint proc [file exists /proc/self/cmdline]
if {[testConstraint tool]} {package require json}

set tool [file join $build xupvar-diff]
set work [tcltest::makeDirectory "diff tool"]
set env(TMPDIR) [tcltest::makeDirectory "diff tmp"]
set tclsh [info nameofexecutable]
testConstraint expect [hasShell expect]
testConstraint wish [hasShell wish]

proc diff {words {input {}}} {
    runWords [list $::tool {*}$words] $input
}

proc diffScript {script {options {}} {arguments {}} {input {}}} {
    diff [list {*}$options [writeBytes script.tcl $script] {*}$arguments] $input
}

proc parsed {outcome} {
    json::json2dict [lindex $outcome 1]
}

# Returns the command of an interpreter that runs `setup` in itself and in each child.
proc interpreterWith {name setup} {
    list $::tclsh [writeBytes $name [string map [list SETUP [list $setup]] {
        proc enterChild {command code child op} {
            if {[lindex $command 1] eq "create"} {$child eval SETUP}
        }
        trace add execution interp leave enterChild
        set argv [lassign $argv argv0]
        source $argv0
    }]]
}

proc checkTool {name body expected args} {
    uplevel 1 [list test $name {} -constraints tool -body $body -result $expected -match words {*}$args]
}

proc cleanupDiffTests {} {
    checkTool no-temporary-file-is-left {glob -nocomplain -directory $::env(TMPDIR) *} {}
    tcltest::removeDirectory "diff tool"
    tcltest::removeDirectory "diff tmp"
    cleanupTests
}
