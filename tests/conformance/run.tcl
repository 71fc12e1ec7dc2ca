# Runs Tcl's and tcllib's own suites on the core, with the package installed, and with
# tracebacks recorded, and compares them test by test. The working folder is the build's.
#
#   run.tcl tcltest tclSource tcllibSource ?-cache bytes? ?-match patterns? ?-modes modes?
#
# tcllib's are run with -keepvalues and with -keepscripts too. -modes chooses among the ways.

set here [file dirname [file normalize [info script]]]
set options [dict merge {-cache {} -match * -modes {}} [lassign $argv testShell tclSource tcllibSource]]
source [file join $here suites.tcl]

proc loader {pattern prefix} {
    list load [glob -directory [pwd] $pattern[info sharedlibextension]] $prefix
}

# What xupvar-check and xupvar-run --traceback do to an interpreter.
proc attacher {path watch} {
    return "[loader run/tools* Xupvar]; [list xupvar::run::attach $path $watch]"
}

# Tcl's testupvar cases get our C API.
set load "[loader libxupvar* Xupvar]; xupvar::cache limit [dict get $options -cache]
    if {\[info commands testupvar\] ne {}} {
        [loader client Client]; rename testupvar {}; rename client::upvar testupvar; namespace delete client
    }"
set modes [dict create core {} installed "$load; xupvar::install" nocompile "$load; xupvar::install -nocompile" \
    keepvalues "$load; xupvar::install -keepvalues" keepscripts "$load; xupvar::install -keepscripts" \
    tracebacks "$load; xupvar::tracebacks on" checked [attacher [file join [pwd] scratch log[pid]] check] \
    traced [attacher [file join [pwd] run print.tcl] traceback]]
foreach mode [dict get $options -modes] {
    if {![dict exists $modes $mode]} {throw {CONFORMANCE MODE} "there is no mode \"$mode\"; there are [join [dict keys $modes] {, }]"}
}
if {[llength [dict get $options -modes]]} {set modes [dict filter $modes key core {*}[dict get $options -modes]]}
set scratch [file join [pwd] scratch conformance[pid]]

# Some tests count frames and lines, so a file has to be the main script, with no line added.
proc addSetupHook {file} {
    set hook {eval $::env(XUPVAR_SETUP); }
    set channel [open $file {RDWR BINARY}]
    set script [read $channel]
    if {[string first $hook $script] != 0} {
        seek $channel 0
        puts -nonewline $channel $hook$script
    }
    close $channel
}

# Returns a dict from test to verdict. How the file ended counts as a test.
proc runFile {shell file setup} {
    set log $::scratch.log
    set home [pwd]
    file mkdir $::scratch
    close [open [set monitorLog [file join [file dirname $::scratch] log[pid]]] w]
    cd $::scratch
    set ::env(XUPVAR_SETUP) $::suiteSetup$setup
    set failed [catch {exec timeout 600 $shell $file -verbose {pass skip} -skip $::clockTests < /dev/null >& $log}]
    cd $home
    set channel [open $log {RDONLY BINARY}]
    set output [read $channel]
    close $channel
    file delete -force $::scratch $log $monitorLog
    set verdicts {}
    foreach {- name verdict} [regexp -all -inline -line {^(?:\+\+\+\+|====) (\S+) .*?(PASSED|FAILED|SKIPPED)} $output] {
        dict lappend verdicts $name $verdict
    }
    dict replace $verdicts (end) [expr {$failed ? "FAILED" : "PASSED"}]
}

proc verdictOf {verdicts test} {
    expr {[dict exists $verdicts $test] ? [dict get $verdicts $test] : "ABSENT"}
}

# Adds one file's tests to the counts in the caller's array `count`, and prints those that differ.
proc compareFile {shell file modes} {
    upvar 1 count count
    addSetupHook $file
    set verdicts [dict map {mode setup} $modes {runFile $shell $file $setup}]
    foreach test [dict keys [dict merge {*}[dict values $verdicts]]] {
        set expected [verdictOf [dict get $verdicts core] $test]
        set kind [expr {"PASSED" in $expected ? "passed" : "FAILED" in $expected ? "failing" : "skipped"}]
        foreach mode [dict keys $modes] {
            set actual [verdictOf [dict get $verdicts $mode] $test]
            if {$actual eq $expected} continue
            puts "  $test DIFFERS in [file tail $file]: core $expected, $mode $actual"
            set kind different
        }
        if {$test ne "(end)" || $kind ne "passed"} {
            incr count($kind)
        }
    }
}

set suites {}
foreach name $tclFiles {
    lappend suites tcl/$name $testShell [list [file join $tclSource tests $name.test]]
}
foreach name $tcllibModules {
    lappend suites tcllib/$name [info nameofexecutable] [lsort [glob -directory [file join $tcllibSource modules $name] *.test]]
}

set columns {passed failing skipped different}
set row "%-24s%8s%9s%9s%11s"
puts [format $row suite {*}$columns]
array set total [concat {*}[lmap column $columns {list $column 0}]]
foreach {suite shell files} $suites {
    if {![llength [lmap pattern [dict get $options -match] {if {![string match $pattern $suite]} continue}]]} continue
    array set count [concat {*}[lmap column $columns {list $column 0}]]
    foreach file $files {
        compareFile $shell $file [expr {[string match tcl/* $suite] ? [dict remove $modes keepvalues keepscripts] : $modes}]
    }
    if {$count(passed) == 0} {
        puts "  no test of $suite passed"
        incr count(different)
    }
    puts [format $row $suite {*}[lmap column $columns {incr total($column) $count($column); set count($column)}]]
}
puts [format $row total {*}[lmap column $columns {set total($column)}]]
puts "$total(passed) passed, $total(different) failed, [expr {$total(failing) + $total(skipped)}] skipped"
exit [expr {$total(different) > 0 || $total(passed) == 0}]
