# Runs one outside test file after a setup, with a line for every test.
#
#   driver.tcl setup file

package require tcltest 2
namespace import tcltest::*
eval [lindex $argv 0]
set argv0 [lindex $argv 1]
set argv {}
set argc 0
tcltest::configure -verbose {pass skip} -testdir [file dirname $argv0]
source $argv0
