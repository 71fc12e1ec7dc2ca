# Adds a library to a kit folder, which is made if need be and keeps the others that it has.
#
#   addLibrary.tcl folder version library ?platform?

lassign $argv folder version library platform
set here [file dirname [info script]]
if {$platform eq ""} {
    set platform [source [file join $here platform.tcl]]
}
file delete -force [file join $folder $platform]
file mkdir [file join $folder $platform]
file copy $library [file join $folder $platform]
file copy -force [file join $here platform.tcl] $folder

set in [open [file join $here pkgIndex.tcl]]
set out [open [file join $folder pkgIndex.tcl] w]
puts -nonewline $out [string map [list @VERSION@ $version] [read $in]]
close $in
close $out
