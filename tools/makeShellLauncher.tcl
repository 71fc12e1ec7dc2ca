# Writes a command from a shell script, whose line "# @LOCATE@" comes to set these variables:
# home, its own folder; package, found from there so that the tree can move; tclsh; version.
#
#   makeShellLauncher.tcl script output tclsh version launcherDir packageDir

lassign $argv script output tclsh version launcherDir packageDir
source [file join [file dirname [info script]] relative.tcl]

proc quoted {text} {
    string cat ' [string map {' '\\''} $text] '
}

set locate [string map [list @PACKAGE@ [quoted [relative $launcherDir $packageDir]] \
    @TCLSH@ [quoted $tclsh] @VERSION@ [quoted $version]] {home=$0
while [ -h "$home" ]; do
    link=$(readlink "$home")
    case $link in /*) home=$link ;; *) home=$(dirname "$home")/$link ;; esac
done
home=$(CDPATH='' cd -P -- "$(dirname "$home")" && pwd)
package=$(cd -P "$home"/@PACKAGE@ && pwd)
# shellcheck disable=SC2034 # not every command needs all
tclsh=@TCLSH@ version=@VERSION@}]

set in [open $script]
set out [open $output w 0o755]
puts -nonewline $out [string map [list {# @LOCATE@} $locate] [read $in]]
close $in
close $out
