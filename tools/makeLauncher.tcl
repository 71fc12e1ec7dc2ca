# Writes the xupvar-diff command. It finds its files relative to itself, so the
# tree that it is in can move.
#
#   makeLauncher.tcl output tclsh version launcherDir library toolsDir casesDir

lassign $argv output tclsh version launcherDir library tools cases

source [file join [file dirname [info script]] relative.tcl]

set paths [dict map {key path} [dict create library $library tools $tools cases $cases] {
    relative $launcherDir $path
}]
set channel [open $output w 0o755]
puts $channel [string map [list @BACKSLASH@ \\ @TCLSH@ [string map {' '\\''} $tclsh] @VERSION@ [list $version] @PATHS@ [list $paths]] \
{#!/bin/sh
# The next line starts Tcl, to which it is part of this comment. @BACKSLASH@
exec '@TCLSH@' "$0" "$@"

set home [file dirname [file dirname [file normalize [info script]/x]]]
set config [dict map {key path} @PATHS@ {file normalize [file join $home $path]}]
source [file join [dict get $config tools] main.tcl]
exit [main [dict replace $config version @VERSION@] $argv]}]
close $channel
