# Makes a generated program as small as it can be while a test still holds of it.

namespace eval shrink {
    namespace export program
    namespace ensemble create

    # Seconds after which the best so far will do; a try that hangs takes long.
    variable patience 120
}

# `test` is a command prefix that takes a script.
proc shrink::program {script test} {
    variable patience
    set deadline [expr {[clock seconds] + $patience}]
    set lines [lmap line [split $script \n] {string trim $line}]
    set before {}
    while {$lines ne $before} {
        set before $lines
        for {set at [expr {[llength $lines] - 1}]} {$at >= 0} {incr at -1} {
            foreach candidate [Candidates $lines $at] {
                if {[clock seconds] < $deadline && [{*}$test [join $candidate \n]]} {
                    set lines $candidate
                    break
                }
            }
        }
    }
    set compact [Compact $lines]
    expr {[{*}$test $compact] ? $compact : [join $lines \n]}
}

# A line that ends in a brace opens a block, and one that starts with one closes it.
proc shrink::Opens {line} {
    string match "*\{" $line
}

proc shrink::Closes {line} {
    string match "\}*" $line
}

proc shrink::EndOfBlock {lines at} {
    for {set depth 0} {[incr depth [expr {[Opens [lindex $lines $at]] - [Closes [lindex $lines $at]]}]] > 0} {incr at} {}
    return $at
}

# Returns smaller programs that differ in the statement that starts at a line.
proc shrink::Candidates {lines at} {
    set line [lindex $lines $at]
    if {$at >= [llength $lines] || [Closes $line]} {
        return {}
    }
    set end [EndOfBlock $lines $at]
    set candidates [list [lreplace $lines $at $end]]
    if {$end > $at} {
        lappend candidates [lreplace [lreplace $lines $end $end] $at $at]
    }
    # A [catch] that need not be reported, and one that need not be there.
    if {[regexp {^seen \[catch \{(.*)\} _r _o\] \$_r \$_o$} $line -> command]} {
        lappend candidates [lreplace $lines $at $at "note \[$command\]"] \
            [lreplace $lines $at $at "catch {$command}"]
    } elseif {[regexp {^(?:note \[|catch \{)(.*)[\]\}]$} $line -> command]} {
        lappend candidates [lreplace $lines $at $at $command]
    }
    return $candidates
}

# Indents the program, and puts a block of a few statements on one line.
proc shrink::Compact {lines {indent {}}} {
    set result {}
    for {set at 0} {$at < [llength $lines]} {set at [expr {$end + 1}]} {
        set end [EndOfBlock $lines $at]
        if {$end == $at} {
            lappend result $indent[lindex $lines $at]
            continue
        }
        set body [Compact [lrange $lines $at+1 $end-1] "$indent    "]
        set joined [join [lmap line [split $body \n] {string trim $line}] "; "]
        set short $indent[lindex $lines $at]$joined[lindex $lines $end]
        if {[string length $short] <= 100 && ![regexp -line {\{$} $body]} {
            lappend result $short
        } else {
            lappend result $indent[lindex $lines $at] $body $indent[lindex $lines $end]
        }
    }
    join $result \n
}
