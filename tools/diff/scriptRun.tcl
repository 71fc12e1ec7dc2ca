# One run of a user's script.
#
# Our standard input is passed on only as fast as a run takes it, and is kept,
# so that each run gets the same and none waits for its end.

namespace eval scriptRun {
    namespace export run
    namespace ensemble create

    # Of each of stdout, stderr and stdin.
    variable mostBytes [expr {16 << 20}]
    variable Input {}
    variable InputEnded 0
}

# Returns a dict of stdout, stderr and status.
proc scriptRun::run {words label seconds} {
    variable Output
    variable Sent 0
    variable Ending {}
    set process [process start $words]
    foreach stream {stdout stderr} {
        set Output($stream) {}
        chan event [dict get $process $stream] readable [namespace code [list Collect $process $stream]]
    }
    chan event [dict get $process stdin] writable [namespace code [list Feed [dict get $process stdin]]]
    after [expr {round($seconds * 1000)}] [namespace code \
        [list End TIMEOUT "the script timed out after $seconds s"]]
    Watch $process
    if {$Ending eq ""} {
        vwait [namespace which -variable Ending]
    }
    foreach pending [after info] {after cancel $pending}
    catch {chan event stdin readable {}}
    set status [process finish $process]

    lassign $Ending cause message
    if {$cause ne "EXITED"} {
        undecided $cause "$message on $label"
    }
    dict create stdout $Output(stdout) stderr $Output(stderr) status $status
}

proc scriptRun::End {cause {message {}}} {
    variable Ending
    if {$Ending eq ""} {
        set Ending [list $cause $message]
    }
}

# The pipes do not tell when the script ends: it may close them, or leave them to a child.
proc scriptRun::Watch {process} {
    if {[process isRunning $process]} {
        after 10 [namespace code [list Watch $process]]
        return
    }
    foreach stream {stdout stderr} {
        while {[Collect $process $stream]} {}
    }
    End EXITED
}

# Returns whether there may be more to read now.
proc scriptRun::Collect {process stream} {
    variable Output
    variable mostBytes
    set channel [dict get $process $stream]
    set bytes [read $channel 65536]
    append Output($stream) $bytes
    if {[chan eof $channel]} {
        chan event $channel readable {}
    }
    if {[string length $Output($stream)] > $mostBytes} {
        End OUTPUT "the script's $stream passed the limit of [expr {$mostBytes >> 20}] MiB"
        return 0
    }
    expr {[string length $bytes] > 0}
}

proc scriptRun::Feed {channel} {
    variable Input
    variable InputEnded
    variable Sent
    if {$Sent < [string length $Input]} {
        set bytes [string range $Input $Sent $Sent+4095]
        incr Sent [string length $bytes]
        if {[catch {puts -nonewline $channel $bytes}]} {
            catch {close $channel}
        }
    } elseif {$InputEnded || [catch {chan configure stdin -translation binary}]} {
        catch {close $channel}
    } else {
        chan event $channel writable {}
        chan event stdin readable [namespace code [list Take $channel]]
    }
}

# Others share our standard input, so it is non-blocking only for the moment of reading.
proc scriptRun::Take {channel} {
    variable Input
    variable InputEnded
    variable mostBytes
    chan event stdin readable {}
    chan configure stdin -blocking 0
    set InputEnded [expr {[catch {append Input [read stdin 65536]}] || [chan eof stdin]}]
    chan configure stdin -blocking 1
    if {[string length $Input] > $mostBytes} {
        End INPUT "the script's stdin passed the limit of [expr {$mostBytes >> 20}] MiB"
    }
    chan event $channel writable [namespace code [list Feed $channel]]
}
