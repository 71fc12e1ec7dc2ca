# What the suites of the tools share. Each sets ::work to a folder of its own.

source [file join [file dirname [info script]] harness.tcl]

proc writeBytes {name bytes} {
    set path [file join $::work $name]
    set channel [open $path wb]
    puts -nonewline $channel $bytes
    close $channel
    return $path
}

# Whether a shell is there, and has the version of Tcl that the package was built for.
proc hasShell {name} {
    expr {![catch {exec $name [writeBytes version.tcl {puts [info tclversion]; exit}] </dev/null} version]
        && $version eq [info tclversion]}
}

# Returns the exit status and all output. The shell passes the words, so that they may look like redirections.
proc runWords {words {input {}}} {
    set quoted [lmap word $words {string cat ' [string map {' '\\''} $word] '}]
    set status 0
    try {
        set output [exec sh -c "[join $quoted] 2>&1" << $input]
    } trap CHILDSTATUS {output details} {
        set status [lindex [dict get $details -errorcode] 2]
        regsub {\n?child process exited abnormally$} $output {} output
    }
    list $status $output
}
