# Every interpreter under xupvar-run reads this in place of Tcl's own init.tcl. It reads that
# one, and installs the package. Any version of Tcl may come here, so it keeps to old syntax.

namespace eval ::xupvar::run {}

proc ::xupvar::run::setting {name} {
    if {[info exists ::env($name)]} {return $::env($name)}
}

# How the calls are noted, if there is a log: count, check or profile.
proc ::xupvar::run::watch {} {
    lindex [concat [setting XUPVAR_WATCH] check] 0
}

# The two sides of xupvar-diff have one environment. Its reference finds no log to count in.
proc ::xupvar::run::isReference {} {
    expr {[string equal [watch] count] && ![file exists [setting XUPVAR_LOG]]}
}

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

# A package index for another version of Tcl offers nothing.
proc ::xupvar::run::load {hook} {
    set folders [list [file dirname $hook]]
    foreach parent $::auto_path {
        set folders [concat $folders [lsort [glob -nocomplain -directory $parent xupvar*]]]
    }
    foreach dir $folders {
        if {![llength [package versions xupvar]] && [file exists [file join $dir pkgIndex.tcl]]} {
            source [file join $dir pkgIndex.tcl]
        }
    }
    if {![llength [package versions xupvar]]} {
        return "there is no build of xupvar for Tcl [info tclversion]"
    }
    if {[catch {package require xupvar} message]} {
        return $message
    }
    set words [list attach [setting XUPVAR_LOG] [watch]]
    if {![string length [setting XUPVAR_LOG]] && [string length [setting XUPVAR_TRACEBACK]]} {
        set words [list attach [file join [file dirname $hook] common traceback.tcl] traceback]
    }
    eval $words [setting XUPVAR_OPTIONS]
}

proc ::xupvar::run::note {event details} {
    set channel [open [setting XUPVAR_LOG] {WRONLY APPEND}]
    fconfigure $channel -translation binary
    puts -nonewline $channel [encoding convertto utf-8 [list {} $event 0 0 0 $details]]\0
    close $channel
}

# The checker looks in these files for bodies whose place Tcl does not know.
proc ::xupvar::run::noteSource {command operation} {
    if {![string match */pkgIndex.tcl [lindex $command end]]} {
        catch {note file [file normalize [lindex $command end]]}
    }
}

# The other tools have their reports for warnings, since [exec] takes any on stderr for an error.
proc ::xupvar::run::warn {reason} {
    set warning "[info nameofexecutable] runs without the package: $reason"
    if {[string length [setting XUPVAR_LOG]]} {
        note warning $warning
    } elseif {[string compare [setting XUPVAR_WARNED] $warning]} {
        set ::env(XUPVAR_WARNED) $warning
        puts stderr "xupvar-run: $warning"
    }
}

# The environment has to lead to us. A script that looks sees the user's own value.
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
if {[::xupvar::run::isReference]} {
    # It stays the plain core.
} elseif {[string length [set ::xupvar::run::message [::xupvar::run::load $::xupvar::run::hook]]]} {
    catch {::xupvar::run::warn $::xupvar::run::message}
} elseif {[string length [::xupvar::run::setting XUPVAR_LOG]] && [string compare [::xupvar::run::watch] count]} {
    trace add execution source enter ::xupvar::run::noteSource
}
if {[string length [::xupvar::run::setting XUPVAR_TCL_LIBRARY]]} {
    trace add variable ::env(TCL_LIBRARY) read ::xupvar::run::showOwnLibrary
}
