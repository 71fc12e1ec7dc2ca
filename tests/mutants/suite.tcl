# Runs one of tcllib's test files, which expect tcltest to be there.
#
#   suite.tcl file

source [file join [file dirname [info script]] .. conformance suites.tcl]
eval $suiteSetup

# `make conformance` puts a line into the files that runs this.
set env(XUPVAR_SETUP) {}
set argv [lassign $argv argv0]
source $argv0
