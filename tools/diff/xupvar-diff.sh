#!/bin/sh
# Compares the core's upvar and uplevel with xupvar's, or with another Tcl's; see xupvar-diff(1).

# @LOCATE@

exec "$tclsh" "$package/diff/main.tcl" "$version" "$home/xupvar-run" "$@"
