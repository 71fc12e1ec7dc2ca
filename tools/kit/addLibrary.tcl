# Adds a library to a kit folder, which is made if need be and keeps the others that it has.
#
#   addLibrary.tcl folder version library ?platform?
#
# The library may be given as the folder of the installed package.

lassign $argv folder version library platform
set here [file dirname [info script]]
if {$platform eq ""} {
    set platform [source [file join $here platform.tcl]]
}
source [file join $here .. common literalPath.tcl]
lassign [lmap path [list $folder $library] {literalPath $path}] folder library
if {![regexp {^\w[\w.+-]*$} $platform]} {
    puts stderr "kitlib: \"$platform\" is no name of a platform, such as windows-x86_64-tcl8.6"
    exit 1
}
if {[file isdirectory $library]} {
    set dir $library
    source [file join $dir pkgIndex.tcl]
    set library [lindex [package ifneeded xupvar $version] 1]
    if {$library eq ""} {
        puts stderr "xupvar-kit: \"$dir\" has no shared library for Tcl [info tclversion]"
        exit 1
    }
}

# It is read first, as it may be the very one that it replaces, or a link.
if {[catch {open $library rb} in]} {
    puts stderr "kitlib: $in"
    exit 1
}
set bytes [read $in]
close $in
file delete -force [file join $folder $platform]
file mkdir [file join $folder $platform]
set out [open [file join $folder $platform [file tail $library]] wb 0o777]
puts -nonewline $out $bytes
close $out
file copy -force [file join $here platform.tcl] $folder

set in [open [file join $here packageIndex.tcl]]
set out [open [file join $folder pkgIndex.tcl] w]
puts -nonewline $out [string map [list @VERSION@ $version] [read $in]]
close $in
close $out
