# Installs the package in an interpreter of the tools' program. Any version of Tcl may come here, so
# it keeps to old syntax, and needs nothing of Tcl's library.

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

# Returns the command that loads the tools' library for this version of Tcl, or nothing. That build
# may be under another prefix. A static one is in the shell, and has the tools' part in it.
proc ::xupvar::run::findLoader {hook} {
    set folders [list [file dirname $hook]]
    if {[info exists ::auto_path]} {
        foreach parent $::auto_path {
            set folders [concat $folders [lsort [glob -nocomplain -directory $parent xupvar*]]]
        }
    }
    foreach dir $folders {
        if {![llength [package versions xupvar]] && [file exists [file join $dir pkgIndex.tcl]]} {
            source [file join $dir pkgIndex.tcl]
        }
        set library [file join $dir run tools[info tclversion][info sharedlibextension]]
        if {[file exists $library]} {return [list load $library Xupvar]}
    }
    if {[llength [package versions xupvar]]} {return {load {} Xupvar}}
}

# A program may have loaded a copy of its own. That one gives the core's commands back first.
proc ::xupvar::run::loadLibrary {loader} {
    set records 0
    if {[llength [info commands ::xupvar::uninstall]]} {
        ::xupvar::uninstall
        catch {set records [::xupvar::tracebacks]; ::xupvar::tracebacks off}
    }
    eval $loader
    if {$records} {::xupvar::tracebacks on}
}

# Returns why it could not be installed; else nothing.
proc ::xupvar::run::install {hook} {
    set loader [findLoader $hook]
    if {![llength $loader]} {
        return "there is no build of xupvar for Tcl [info tclversion]"
    }
    set words [list attach [setting XUPVAR_LOG] [watch]]
    if {![string length [setting XUPVAR_LOG]] && [string length [setting XUPVAR_TRACEBACK]]} {
        set words [list attach [file join $hook print.tcl] traceback]
    }
    if {[catch {loadLibrary $loader; eval $words [setting XUPVAR_OPTIONS]} message]} {
        return $message
    }
    variable isAttached 1
    return
}

proc ::xupvar::run::note {event details} {
    set channel [open [setting XUPVAR_LOG] {WRONLY APPEND}]
    fconfigure $channel -translation binary
    puts -nonewline $channel [encoding convertto utf-8 "- $event 0 0 0 $details"]\0
    close $channel
}

# A reference on which the script installs the package is none. It says so by removing a file.
proc ::xupvar::run::watchForInstall {args} {
    if {[llength [info commands ::xupvar::install]]} {
        trace add execution ::xupvar::install enter ::xupvar::run::noteInstall
    }
}

proc ::xupvar::run::noteInstall {args} {
    catch {file delete [setting XUPVAR_PLAIN]}
}

# A parent's [exec] takes anything on stderr for an error. So the other tools have their reports for
# warnings, and a subprocess of xupvar-run writes where the first process would, or to the terminal.
proc ::xupvar::run::warn {reason} {
    set warning "[info nameofexecutable] runs without the package: $reason"
    if {[string length [setting XUPVAR_LOG]]} {
        note warning $warning
        return
    }
    if {[string equal [setting XUPVAR_WARNED] $warning]} return
    set ::env(XUPVAR_WARNED) $warning
    if {[string equal [pid] [setting XUPVAR_PID]]} {
        puts stderr "xupvar-run: $warning"
        return
    }

    # In a regular file, that process would write over the warning.
    foreach path [list /proc/[setting XUPVAR_PID]/fd/2 /dev/tty] {
        if {![file isfile $path] && ![catch {open $path {WRONLY NOCTTY NONBLOCK}} channel]} {
            puts $channel "xupvar-run: $warning"
            close $channel
            return
        }
    }
}

proc ::xupvar::run::enter {hook} {
    variable hasEntered
    if {[info exists hasEntered]} return
    set hasEntered 1
    if {[isReference]} {
        trace add execution load leave ::xupvar::run::watchForInstall
    } elseif {[string length [set reason [install $hook]]]} {
        catch {warn $reason}
    }
}
