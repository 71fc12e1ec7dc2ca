# Every interpreter under xupvar-run reads this in place of Tcl's own init.tcl. It reads that
# one, and installs the package. Any version of Tcl may come here, so it keeps to old syntax.

source [file join $::tcl_library attach.tcl]

# The folders in which Tcl looks for its library, in its order.
proc ::xupvar::run::libraries {} {
    set folders {}
    set own [setting XUPVAR_TCL_LIBRARY]
    if {[string length $own]} {
        lappend folders $own
        if {[string match tcl* [file tail $own]]} {
            lappend folders [file join [file dirname $own] tcl[info tclversion]]
        }
    }
    if {[llength [info commands ::tcl::zipfs::tcl_library_init]]} {
        lappend folders [::tcl::zipfs::tcl_library_init]
    }
    if {[info exists ::tclDefaultLibrary]} {
        lappend folders $::tclDefaultLibrary
    } elseif {[llength [info commands ::tcl::pkgconfig]]} {
        lappend folders [::tcl::pkgconfig get scriptdir,runtime]
    }
    set parent [file dirname [file dirname [info nameofexecutable]]]
    set grandparent [file dirname $parent]
    lappend folders $parent/lib/tcl[info tclversion] $grandparent/lib/tcl[info tclversion] $parent/library \
        $grandparent/library $grandparent/tcl[info patchlevel]/library
    if {[info exists ::tcl_libPath]} {
        set folders [concat $folders $::tcl_libPath]
    }
    return $folders
}

# Makes the next usable-looking folder the library, and returns its init.tcl.
proc ::xupvar::run::nextInit {} {
    variable folders
    variable errors
    while {[llength $folders]} {
        set ::tcl_library [lindex $folders 0]
        set folders [lrange $folders 1 end]
        set init [file join $::tcl_library init.tcl]
        if {[string length $::tcl_library] && [string compare $::tcl_library [setting XUPVAR_HOOK]] && [file exists $init]} {
            return $init
        }
    }
    error "found no usable init.tcl of Tcl's own$errors"
}

# The environment has to lead to us. A script that looks sees the user's own value. Where the package is
# installed, hooks.c does this.
proc ::xupvar::run::showOwnLibrary {args} {
    if {[string equal [setting TCL_LIBRARY] [setting XUPVAR_HOOK]]} {
        set ::env(TCL_LIBRARY) [setting XUPVAR_TCL_LIBRARY]
    }
}

set ::xupvar::run::hook $::tcl_library
set ::xupvar::run::errors {}
set ::xupvar::run::folders [::xupvar::run::libraries]
while 1 {
    set ::xupvar::run::init [::xupvar::run::nextInit]
    if {![catch {source $::xupvar::run::init} ::xupvar::run::message]} break
    append ::xupvar::run::errors "\n$::xupvar::run::init: $::xupvar::run::message"
}
::xupvar::run::enter $::xupvar::run::hook
if {![info exists ::xupvar::run::isAttached] && [string length [::xupvar::run::setting XUPVAR_TCL_LIBRARY]]} {
    trace add variable ::env(TCL_LIBRARY) read ::xupvar::run::showOwnLibrary
}
