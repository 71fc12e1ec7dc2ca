# What the suites of the command xupvar-check share. They run in a folder of their own.

source [file join [file dirname [info script]] .. common toolHarness.tcl]

testConstraint tool [expr {$tcl_platform(platform) eq "unix"}]
testConstraint json [hasTclPackage json]
testConstraint Thread [hasTclPackage Thread]
if {[testConstraint json]} {package require json}
set work [tcltest::makeDirectory "check tool"]
set env(TMPDIR) [tcltest::makeDirectory "check tmp"]
set tool [file join $build xupvar-check]
set tclsh [info nameofexecutable]
cd $work

set mistake {proc assign {name value} {
    uplevel 1 set $name $value
}
assign x {[list]}
}
writeBytes mistake.tcl $mistake

proc checked {script args} {
    runWords [list $::tool {*}$args $::tclsh [writeBytes "the script.tcl" $script]]
}

# The exit status, and the place and kind of each finding.
proc brief {outcome} {
    list [lindex $outcome 0] {*}[regexp -all -inline -line {^\S[^:]*:\d+: [\w-]+} [lindex $outcome 1]]
}

proc lastLine {outcome} {
    lindex [split [lindex $outcome 1] \n] end
}

proc checkTool {name body expected args} {
    uplevel 1 [list test $name {} -constraints [list tool {*}$args] -body $body -result $expected -match words]
}

# The report of --format json, for a script that is run or for some words.
proc reportOf {args} {
    runWords [list $::tool --format json --output report {*}$args]
    json::json2dict [readFile report]
}

proc cleanupCheckTests {} {
    checkTool no-temporary-file-is-left {glob -nocomplain -directory $::env(TMPDIR) *} {}
    cd $::build
    tcltest::removeDirectory "check tool"
    tcltest::removeDirectory "check tmp"
    cleanupTests
}
