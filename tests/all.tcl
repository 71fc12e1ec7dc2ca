# Runs the suites; the arguments are tcltest's options. The working folder is the build's.

set ::env(XUPVAR_BUILD) [pwd]
package require tcltest 2.5
set scratch [file join [pwd] scratch [pid]]
file mkdir $scratch
tcltest::configure -testdir [file dirname [file normalize [info script]]] -tmpdir $scratch \
    -verbose {body error} {*}$argv

# The suites are one folder down, and a pattern such as api.test finds its file in any of them.
foreach option {-file -notfile} {
    tcltest::configure $option [lmap pattern [tcltest::configure $option] {
        expr {[string match */* $pattern] ? $pattern : "*/$pattern"}
    }]
}

# tcltest resets its counts when it has printed them.
proc tcltest::cleanupTestsHook {} {
    variable numTests
    set ::totals [array get numTests]
}
puts "Testing on Tcl [info patchlevel], $tcl_platform(os) $tcl_platform(machine)"
set filesFailed [tcltest::runAllTests]
cd $::env(XUPVAR_BUILD)
file delete -force $scratch

dict with totals {}
set Failed [expr {max($Failed, $filesFailed)}]
puts "$Passed passed, $Failed failed, $Skipped skipped"
if {$Failed > 0} {exit 1}
