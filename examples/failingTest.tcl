# A hook for tcltest that prints where a failing test's error arose.

package require tcltest 2.5
package require xupvar
namespace import tcltest::test

# Tcltest runs each body through this command, if it exists. It catches errors of its own
# afterwards, so the backtrace is taken at once.
proc tcltest::EvalTest {body} {
    set ::origin {}
    if {[catch {uplevel 1 $body} result options] == 1} {set ::origin [xupvar::backtrace -error]}
    dict incr options -level
    return -options $options $result
}

proc showOrigin {args} {
    if {$::tcltest::numTests(Failed) > $::failures && [llength $::origin]} {
        puts "The error arose here:"
        foreach step $::origin {
            dict with step {}
            if {$file ni [list {} $::tcltestFile]} {puts "$file:$line: [lindex [split $command \n] 0]"}
        }
    }
    set ::failures $::tcltest::numTests(Failed)
}

lassign {0 {}} failures origin
set tcltestFile [file normalize [lindex [package ifneeded tcltest [package present tcltest]] end]]
xupvar::tracebacks on
trace add execution tcltest::test leave showOrigin

proc average {numbers} {
    set sum [tcl::mathop::+ {*}$numbers]
    expr {$sum / [llength $numbers]}
}

test average {} -body {
    average {1 2 3}
} -result 2
test average-of-nothing {} -body {
    set prices {}
    average $prices
} -result 0
