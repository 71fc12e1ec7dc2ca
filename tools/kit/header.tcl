#!/bin/sh
# The next line starts Tcl, to which it is part of this comment. \
command -v tclsh@TCL_VERSION@ >/dev/null && exec tclsh@TCL_VERSION@ "$0" "$@"; exec tclsh "$0" "$@"
apply {{isMainGuarded} {
    set kit [file dirname [file normalize [info script]/x]]
    set isProgram [expr {[info exists ::argv0] && $::argv0 eq [info script]}]

    # Tcl 9 mounts a zip archive by itself, and has no starkit package.
    if {[info commands ::zipfs] ne ""} {
        set root [zipfs root]kits/[file tail $kit]
        zipfs mount $kit $root
        package ifneeded starkit 1.3.3 [list apply {{root mode} {
            namespace eval ::starkit {}
            proc ::starkit::autoextend {folder} {
                if {[file normalize $folder] ni $::auto_path} {lappend ::auto_path [file normalize $folder]}
            }
            proc ::starkit::startup {} "[list variable topdir $root mode $mode]; set mode"
            package provide starkit 1.3.3
        }} $root [expr {$isProgram ? "starkit" : "sourced"}]]
    } else {
        set root $kit
        if {[catch {package require starkit; package require vfs::zip}]} {
            set advice "[file tail $kit] needs the Tcl packages starkit and vfs::zip: install tclvfs (on Debian, tcl-vfs)"
            if {!$isProgram} {return -code error -errorcode {XUPVAR KIT VFS} $advice}
            puts stderr $advice
            exit 1
        }
        vfs::zip::Mount $kit $root

        # Its own would exit with 0.
        proc ::starkit::panic {message} {puts stderr $message; exit 1}
    }
    set ::auto_path [linsert $::auto_path 0 [file join $root lib]]
    if {$isProgram && $isMainGuarded} {set ::argv0 [file join $root main.tcl]}
}} @IS_MAIN_GUARDED@
source [file join [file dirname [lindex $::auto_path 0]] main.tcl]
