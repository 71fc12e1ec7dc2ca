# Runs Tcl's and tcllib's own suites on the core and with the package installed,
# and compares them test by test. The working folder is the build's.
#
#   run.tcl tcltest tclSource tcllibSource ?-cache bytes? ?-match pattern?

set here [file dirname [file normalize [info script]]]
set options [dict merge {-cache {} -match *} [lassign $argv testShell tclSource tcllibSource]]
source [file join $here suites.tcl]

proc loader {pattern prefix} {
    list load [glob -directory [pwd] $pattern[info sharedlibextension]] $prefix
}

# Tcl's testupvar cases get our C API.
set load "[loader libxupvar* Xupvar]; xupvar::cache limit [dict get $options -cache]
    if {\[info commands testupvar\] ne {}} {
        [loader client Client]; rename testupvar {}; rename client::upvar testupvar; namespace delete client
    }"
set modes [dict create core {} installed "$load; xupvar::install" nocompile "$load; xupvar::install -nocompile"]
set scratch [file join [pwd] scratch conformance[pid]]

# Starts a test file in a folder of its own, and returns what [finish] needs.
proc start {shell file mode} {
    set folder [file join $::scratch $mode]
    file delete -force $folder
    file mkdir $folder
    set home [pwd]
    cd $folder
    set channel [open |[list timeout 600 $shell [file join $::here driver.tcl] [dict get $::modes $mode] $file \
        >& $folder.log] w]
    cd $home
    list $channel $folder.log
}

# Returns a dict from test to verdict. How the file ended counts as a test.
proc finish {channel log} {
    set ending [expr {[catch {close $channel}] ? "FAILED" : "PASSED"}]
    set channel [open $log {RDONLY BINARY}]
    set output [read $channel]
    close $channel
    set verdicts {}
    foreach {- name verdict} [regexp -all -inline -line {^(?:\+\+\+\+|====) (\S+) .*?(PASSED|FAILED|SKIPPED)} $output] {
        dict lappend verdicts $name $verdict
    }
    dict replace $verdicts (end) $ending
}

proc verdictOf {verdicts test} {
    expr {[dict exists $verdicts $test] ? [dict get $verdicts $test] : "ABSENT"}
}

# Adds one file's tests to the counts in the caller's array `count`, and prints those that differ.
proc compareFile {suite shell file} {
    upvar 1 count count
    set runs [dict map {mode -} $::modes {start $shell $file $mode}]
    set verdicts [dict map {mode run} $runs {finish {*}$run}]
    foreach test [dict keys [dict merge {*}[dict values $verdicts]]] {
        set expected [verdictOf [dict get $verdicts core] $test]
        set kind [expr {"PASSED" in $expected ? "passed" : "FAILED" in $expected ? "failing" : "skipped"}]
        foreach mode {installed nocompile} {
            set actual [verdictOf [dict get $verdicts $mode] $test]
            if {$actual eq $expected} continue
            if {[dict exists $::excused $suite $test] && $mode in [lindex [dict get $::excused $suite $test] 0]} {
                puts "  $test, $mode: [lindex [dict get $::excused $suite $test] 1]"
                if {$kind ne "different"} {set kind excused}
            } else {
                puts "  $test DIFFERS in [file tail $file]: core $expected, $mode $actual"
                set kind different
            }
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

set columns {passed failing skipped excused different}
set row "%-24s%8s%9s%9s%9s%11s"
puts [format $row suite {*}$columns]
array set total [concat {*}[lmap column $columns {list $column 0}]]
foreach {suite shell files} $suites {
    if {![llength [lmap pattern [dict get $options -match] {if {![string match $pattern $suite]} continue}]]} continue
    array set count [concat {*}[lmap column $columns {list $column 0}]]
    foreach file $files {
        compareFile $suite $shell $file
    }
    if {$count(passed) == 0} {
        puts "  no test of $suite passed"
        incr count(different)
    }
    puts [format $row $suite {*}[lmap column $columns {incr total($column) $count($column); set count($column)}]]
}
file delete -force $scratch
puts [format $row total {*}[lmap column $columns {set total($column)}]]
puts "$total(passed) passed, $total(different) failed, [expr {$total(failing) + $total(skipped) + $total(excused)}] skipped"
exit [expr {$total(different) > 0 || $total(passed) == 0}]
