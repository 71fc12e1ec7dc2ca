# Loads tcllib into a tool's own interpreter, and none of the user's packages: any pkgIndex.tcl
# on TCLLIBPATH is a script, and could do anything to it. The environment stays as it is.

namespace eval tcllib {
    namespace export require
    namespace ensemble create

    if {[info exists ::env(TCLLIBPATH)]} {
        set ::auto_path [list {*}[lrange $::auto_path [llength $::env(TCLLIBPATH)] end] [info library]]
    }
    package unknown ::tclPkgUnknown

    # For another process: prints how to load a package and those that it needs.
    variable search {
        package require $name
        puts \n[binary encode hex [encoding convertto utf-8 [lmap name [package names] {
            set version [package provide $name]
            if {$version eq "" || [package ifneeded $name $version] eq ""} continue
            list $name $version [package ifneeded $name $version]
        }]]]
    }
}

# Where tcllib itself is the user's, another process finds it.
proc tcllib::require {name} {
    variable search
    if {![catch {package require $name}]} return
    catch {
        set answer [exec [info nameofexecutable] << "[list set name $name]; $search" 2>@1]
        foreach loader [encoding convertfrom utf-8 [binary decode hex [lindex [split $answer \n] end]]] {
            package ifneeded {*}$loader
        }
    }
    if {[catch {package require $name}]} {
        throw {XUPVAR TCLLIB} "can't find the package $name; [expr {[package vsatisfies [info patchlevel] 9-]
            ? "Tcl [info tclversion] needs tcllib 2.0 or later" : "please install tcllib"}]"
    }
}
