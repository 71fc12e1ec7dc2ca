# A Session has one side's interpreter run cases, through worker.tcl. A worker
# that crashes or hangs costs its case, and is replaced.

oo::class create Session {
    variable Side Setup Worker Timeout Process Buffer Greeting Errors Answer Timer ServesMany

    constructor {side options} {
        set Side $side
        set Setup {}
        if {[dict get $side hasPackage]} {
            set Setup [list apply {{dir version options} {
                source [file join $dir pkgIndex.tcl]
                if {[package versions xupvar] eq ""} {error "there is no build of xupvar for Tcl [info tclversion]"}
                eval [package ifneeded xupvar $version]
                xupvar::install {*}$options
            }} {*}[lmap key {package version install} {dict get $options $key}]]
        }
        set Worker [file join [dict get $options tools] worker.tcl]
        set Timeout [dict get $options timeout]
        set Process {}
        set Timer {}
    }

    destructor {
        my Stop
    }

    # Starts a case, for [receive] to wait for.
    method send {script} {
        if {$Process eq ""} {
            my Start
        }
        my Ask $script $Timeout
    }

    # Returns the case's events. A crash or a hang is an event too.
    method receive {} {
        lassign [my Await] kind text
        if {$kind eq "events" && [string is list $text] && [my AreEvents $text]} {
            if {!$ServesMany} {my Stop}
            return $text
        }
        set status [my Stop]
        if {$kind eq "hang"} {
            return [list [list hang "no answer in $Timeout s"]]
        }
        list [list crash [string trim "[expr {$kind eq "flood" ? $text : "exit status $status"}] $Errors"]]
    }

    method observe {script} {
        my send $script
        my receive
    }

    method AreEvents {events} {
        foreach event $events {
            if {![string is list $event]} {return 0}
        }
        return 1
    }

    method Start {} {
        set Process [process start [list {*}[dict get $Side command] $Worker]]
        set Buffer {}
        set Greeting {}
        set Errors {}
        foreach stream {stdout stderr} {
            chan configure [dict get $Process $stream] -encoding utf-8 -translation auto
            chan event [dict get $Process $stream] readable [namespace code [list my Read $stream]]
        }
        chan configure [dict get $Process stdin] -encoding utf-8
        my Ask $Setup [expr {max($Timeout, 5)}]
        lassign [my Await] kind text
        if {$kind ne "ready"} {
            my Stop
            undecided INTERPRETER [report withOutput \
                "\"[dict get $Side label]\" did not start as a Tcl interpreter" $Greeting$Errors]
        }
        set ServesMany [expr {$text eq "many"}]
    }

    method Stop {} {
        after cancel $Timer
        if {$Process ne ""} {
            set stopped $Process
            set Process {}
            process finish $stopped
        }
    }

    method Ask {text seconds} {
        set Answer {}
        set Errors {}
        set Timer [after [expr {round($seconds * 1000)}] [namespace code {my Settle hang}]]

        # If the worker is gone, its output ends too, and tells.
        catch {puts [dict get $Process stdin] [encodeLine $text]}
        if {[chan eof [dict get $Process stdout]]} {
            my Settle crash
        }
    }

    method Await {} {
        if {$Answer eq ""} {
            vwait [my varname Answer]
        }
        after cancel $Timer
        return $Answer
    }

    method Settle {kind {text {}}} {
        if {$Answer eq ""} {
            set Answer [list $kind $text]
        }
    }

    method Read {stream} {
        set channel [dict get $Process $stream]
        set text [read $channel 65536]
        if {$stream eq "stderr"} {
            set Errors [string range $Errors$text 0 1000]
        } else {
            set Greeting [string range $Greeting$text 0 1000]
            append Buffer $text
            my TakeLines $text
        }
        if {[chan eof $channel]} {
            chan event $channel readable {}
            if {$stream eq "stdout"} {
                my Read stderr
                my Settle crash
            }
        }
    }

    method TakeLines {latest} {
        if {[string first \n $latest] >= 0} {
            set lines [split $Buffer \n]
            set Buffer [lindex $lines end]
            foreach line [lrange $lines 0 end-1] {
                if {[regexp {^@(ready|events) } $line prefix kind]} {
                    my Settle $kind [decodeLine [string range $line [string length $prefix] end]]
                }
            }
        }
        if {[string length $Buffer] > $::scriptRun::mostBytes} {
            set Buffer {}
            my Settle flood "more than [expr {$::scriptRun::mostBytes >> 20}] MiB of output"
        }
    }
}
