# Names a difference in a script's output that doc/conformance.md allows.

namespace eval allowed {
    namespace export notes
    namespace ensemble create

    # For each: what the script or the diff has to mention, and a function that blanks it out of a line.
    variable differences {
        "the INNER entry of -errorstack" {INNER} {regsub -all {INNER .*?(?= UP \d| CALL |$)} $line {}}
        "the line number of a break or continue outside a loop" {outside of a loop} {regsub -all {line \d+} $line {}}
        "info cmdcount" {cmdcount} {regsub -all {\d+} $line {}}
        "the order of a list that Tcl leaves unordered" {info\s+(locals|vars|globals)|array\s+(names|get)}
            {lsort [regexp -all -inline {[^\s{}]+} $line]}
        "disassembly" {disassemble} {regsub {^\s*(ByteCode |Source |Cmds |Proc |Commands? |slot |\(\d+\) |\d+: pc ).*} $line {}}
    }
}

proc allowed::Blanked {diff mark function} {
    lmap line $diff {
        if {[string index $line 0] ne $mark || [regexp {^(---|\+\+\+) \w+ of } $line]} continue
        set blanked [apply [list line $function] [string range $line 1 end]]
        if {$blanked eq ""} continue
        set blanked
    }
}

proc allowed::notes {diff scriptPath} {
    variable differences
    set channel [open [literalPath $scriptPath] rb]
    set text [try {read $channel} finally {close $channel}][join $diff \n]
    foreach {name mention function} $differences {
        if {[regexp $mention $text] && [Blanked $diff - $function] eq [Blanked $diff + $function]} {
            return [list "this has the form of a difference that conformance.md allows: $name"]
        }
    }
}
