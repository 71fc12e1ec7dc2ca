# Runs one of tcllib's test files, which expect tcltest to be there.
#
#   suite.tcl file

package require tcltest 2
namespace import tcltest::*

# `make conformance` puts a line into the files that runs this.
set env(XUPVAR_SETUP) {}
set argv [lassign $argv argv0]
source $argv0
