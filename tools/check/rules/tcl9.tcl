# tcl9: Tcl 9 does not go on from a namespace to the global variables, and takes no negative or octal level.

kinds define tcl9 {
    severity error
    summary {A call works on Tcl 8.6, and means something else on Tcl 9.}
    whats {global-fallback negative-level octal-level}
    shown {A name reaches a global from a namespace, or a level is negative or octal. Tcl 8.6 only.}
    common {
        proc bump {name} {upvar 1 $name counter; incr counter}
        set hits 0
    }
    wrong {namespace eval app {bump hits}}
    right {namespace eval app {bump ::hits}}
    call {puts $hits}
}

proc rules::tcl9::scan {} {
    foreach body [bodiesOfKind namespace] {
        set namespace [dict get $body namespace]
        if {$namespace eq "::" || [string match {::\?*} $namespace] || ![dict get $body isCertain]} continue
        dict for {name spot} [dict get $body first] {
            if {[isPlainName $name] && [IsGlobalBefore $body $name $spot] && ![scopes isDeclared $namespace $name]} {
                report tcl9 [place $body $spot] "in [nameOfBody $body], [quoted $name] reaches the global variable on Tcl 8.6, and one of\
                    the namespace on Tcl 9; write [quoted ::$name], or declare it with [quoted "variable $name"]"
            }
        }
    }
}

# Whether the global is sure to be there: Tcl has made it, or the top of the file has.
proc rules::tcl9::IsGlobalBefore {body name spot} {
    set top [top $body]
    expr {[scopes isGiven $name] || ([hasFact $top $name set filled loop] && ![hasFact $top $name named]
        && [dict exists $top first $name] && [dict get $top first $name line] < [dict get $spot line])}
}
