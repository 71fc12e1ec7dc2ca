# Whether a run has shown enough to be called clean.

namespace eval verdict {
    namespace export settled obstacle
    namespace ensemble create

    # For a process that is only just ending, such as one whose pipe the program has closed.
    variable graceMilliseconds 250
}

proc verdict::ReadProc {pid name} {
    if {![catch {open /proc/$pid/$name rb} channel]} {
        try {read $channel} on error {} {} finally {close $channel}
    }
}

proc verdict::IsAlive {pid} {
    if {[file exists /proc/self/stat]} {
        return [regexp {\) [^ZX] [^)]*$} [ReadProc $pid stat]]
    }
    expr {![catch {exec sh -c {kill -0 $0} $pid}]}
}

# Shells that have the log in their environment, and may not yet have written to it.
proc verdict::Starting {log} {
    lmap pid [glob -nocomplain -tails -directory /proc {[1-9]*}] {
        if {![regexp {tcl|wish} [ReadProc $pid comm]] || [string first XUPVAR_LOG=[encoding convertto $log]\0 [ReadProc $pid environ]] < 0} continue
        set pid
    }
}

proc verdict::Living {log run} {
    set ended [dict keys [dict filter [dict get $run processes] script {pid process} {dict get $process hasEnded}]]
    lmap pid [lsort -integer -unique [list {*}[dict keys [dict get $run processes]] {*}[Starting $log]]] {
        if {$pid in $ended || ![IsAlive $pid]} continue
        set pid
    }
}

# Reads a log, and adds the key "living": the checked processes that are still running.
proc verdict::settled {log} {
    variable graceMilliseconds
    set run [log read $log]
    if {[llength [Living $log $run]]} {
        after $graceMilliseconds
        set run [log read $log]
    }
    dict replace $run living [Living $log $run]
}

# Why the absence of findings says too little; else empty. Only the outermost processes can cut a
# run short: the program may mean another to fail.
proc verdict::obstacle {run status} {
    if {[dict exists $run scanned]} {
        return [expr {[llength [dict get $run problems]] ? "[text counted [llength [dict get $run problems]] path] could not be read in full"
            : [dict get $run scanned] ? "" : "there is no Tcl file to read"}]
    }
    if {![dict get $run isWhole]} {
        return "the log of the run could not be written in full"
    }
    if {[llength [dict get $run living]]} {
        return "a checked process is still running ([join [dict get $run living] {, }])"
    }
    if {![dict get $run interpreters]} {
        return [expr {$status in {126 127} ? "the program did not start" : "no interpreter was reached"}]
    }
    dict for {pid process} [dict get $run processes] {
        dict with process {}
        if {$isOutermost && $hasFailed} {return "an error cut the run short"}
        if {$isOutermost && !$hasEnded && $status != 0} {
            return [expr {$status > 128 ? "a signal cut the run short" : "the shell gave up before the script's end"}]
        }
    }
    if {"background" in [lmap error [dict get $run errors] {dict get $error end}]} {
        return "there was a background error"
    }
}
