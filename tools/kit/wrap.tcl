# Wraps an application and the package into one file that tclsh runs: a starkit in zip form.
#
#   wrap.tcl kitFolder application ?output?
#
# The application is a script, or a folder with a main.tcl.

# Tcl 9 mounts a zip archive by itself; 8.6 needs the starkit package, which
# would exit with 0 after an error.
set header {#!/bin/sh
# The next line starts Tcl, to which it is part of this comment. @BACKSLASH@
exec tclsh "$0" "$@"
apply {{} {
    set root [file dirname [file normalize [info script]/x]]
    if {[info commands ::zipfs] ne ""} {
        set kit $root
        set root [zipfs root]kits/[file tail $kit]
        zipfs mount $kit $root
    } else {
        package require starkit
        proc ::starkit::panic {message} {puts stderr $message; exit 1}
    }
    set ::auto_path [linsert $::auto_path 0 [file join $root lib]]
}}
if {[info commands ::zipfs] ne ""} {
    source [file join [file dirname [lindex $auto_path 0]] main.tcl]
} else {
    starkit::header zip
}
}

proc fail {message} {
    puts stderr "wrap: $message"
    exit 1
}

# Returns glob patterns for all that is below the working folder; the archiver's own walk skips hidden files.
proc contents {{folder {}}} {
    set patterns {}
    set names [concat {*}[lmap types {{} hidden} {glob -nocomplain -tails -types $types -directory ./$folder *}]]
    foreach name [lsort -unique $names] {
        if {$name in {. ..}} continue
        set path $folder[regsub {^\./} $name {}]
        lappend patterns [regsub -all {[][*?{}\\]|^-} $path {\\&}]
        if {[file isdirectory ./$path]} {
            lappend patterns {*}[contents $path/]
        }
    }
    return $patterns
}

proc stage {application kitFolder staging} {
    if {[file isdirectory $application]} {
        file copy [file dirname [file normalize $application/x]] $staging
    } else {
        file mkdir $staging
        file copy [file dirname [file normalize $application/x]] [file join $staging main.tcl]
    }
    file mkdir [file join $staging lib]
    file delete -force [file join $staging lib [file tail $kitFolder]]
    file copy $kitFolder [file join $staging lib]
}

lassign $argv kitFolder application output
if {$application eq ""} {
    fail "name the application: make wrap APP=script-or-folder ?KIT=output?"
}
if {![file isfile $application] && ![file isfile [file join $application main.tcl]]} {
    fail "\"$application\" is neither a script nor a folder with a main.tcl"
}
if {$output eq ""} {
    set output [file rootname [file tail [file normalize $application]]].kit
}
set output [file normalize $output]
if {$output eq [file normalize $application]} {
    fail "the kit would overwrite \"$application\""
}
if {[catch {package require zipfile::mkzip}]} {
    fail "can't find the package zipfile::mkzip; please install tcllib"
}

set channel [file tempfile headerPath]
set staging $headerPath.vfs
try {
    chan configure $channel -translation binary
    puts -nonewline $channel [string map {@BACKSLASH@ \\} $header]\x1a
    close $channel
    stage $application $kitFolder $staging
    cd $staging
    zipfile::mkzip::mkzip $output -runtime $headerPath -- {*}[contents]
    catch {file attributes $output -permissions 0o755}
} on error {message} {
    fail "can't write \"$output\": $message"
} finally {
    cd [file dirname $headerPath]
    file delete -force $headerPath $staging
}
puts "Wrote $output"
