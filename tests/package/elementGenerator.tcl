# Generates programs that work on the element a(k), directly and as VAR and TWIN, under traces of
# every kind. They must do the same whether those are links of xupvar::element or a(k) itself.

proc generator::elementProgram {seed number} {
    Seed $seed $number

    # A trace on the link is like the element's oldest, as long as only the link is used.
    variable TracesLink [expr {[Random 4] == 0}]
    set lines [list [Pick {array set a {}} {set a(k) 1} {set a(k) {x 1}}]]
    if {!$TracesLink && [Random 2]} {lappend lines [ElementTrace]}
    lappend lines LINK
    if {$TracesLink} {lappend lines [ElementTrace VAR]}
    foreach _ [lrepeat [expr {4 + [Random 10]}] {}] {
        lappend lines [switch [Random 10] {
            0 - 1 {ElementTrace}
            2 {if {$TracesLink} continue; ArrayOperation}
            3 {FailedOperation [expr {$TracesLink ? "VAR" : [Pick VAR VAR a(k)]}]}
            default {Observed [ElementOperation [expr {$TracesLink ? "VAR" : [Pick VAR VAR TWIN a(k) a(k)]}]]}
        }]
    }
    set body [join [linsert $lines end {set ::quiet 1; note [array get a k]}] \n]
    join [list {set ::quiet 0; set ::depth 0} [OneLine proc traced {id action name index op} {
        if {$::quiet || $::depth > 2} return
        note traced $id $op
        incr ::depth
        try {uplevel 1 $action} finally {incr ::depth -1}
    }] [Pick $body [list apply [list {} $body]]]] \n
}

proc generator::ElementOperation {name} {
    set command [Pick "set $name" "set $name [Value]" "append $name x" "append $name x y" "lappend $name x" \
        "lappend $name x y" "incr $name" "unset $name" "unset -nocomplain $name" "info exists $name" \
        "dict set $name x 2" "dict lappend $name x 2" "lset $name 0 z" "regexp {.*} text $name" \
        "lassign p $name" "string length \[set $name\]" "lappend $name" "lset $name 5 z"]

    # The core compiles this one for a scalar only, and it shows.
    if {[Random 4] && $command ne "append $name x y"} {return $command}
    regsub {^\w+} $command {[concat &]}
}

# Fails halfway, on a value that is no list and no number; then a write has to show in the next access.
proc generator::FailedOperation {name} {
    variable TracesLink
    set writer [expr {$TracesLink ? "VAR" : [Pick VAR a(k) a(k)]}]
    join [lmap command [list "set $writer \\\"" \
        [Pick "lappend $name x" "lappend $name x" "lappend $name x y" "incr $name" "dict set $name x 2"] \
        "set $writer 5" [ElementOperation $name]] {Observed $command}] "; "
}

# Of an error only a trace's own reason is compared, since the rest has the name.
proc generator::Observed {command} {
    return "if {\[catch {$command} _r\]} {note failed \[string match *refused \$_r\]} else {note done \$_r}"
}

proc generator::ArrayOperation {} {
    set commands {{array get a k} {array set a {k 5}} {array unset a k} {array size a} {set a(j) 1}
        {trace remove variable a {*}[lindex [trace info variable a] 0]}}
    if {[package vsatisfies [info patchlevel] 9-]} {
        lappend commands {array default set a 7} {array default unset a}
    }
    Observed [Pick {*}$commands]
}

proc generator::ElementTrace {{name {}}} {
    variable TracesLink
    set operations [Pick read write write unset {read write} {read write unset}]
    if {$name eq ""} {
        set name [Pick a a a(k)]
        if {$name eq "a" && [Rarely]} {set operations array}
    }
    set action [ElementOperation [Pick VAR TWIN a(k)]]
    if {$TracesLink && ([string match *unset* $action$operations] || $operations eq "array")} {
        set action {}
    }
    set action [Pick {} {error refused} [Observed $action] [Observed $action] "[Observed $action]; error refused"]
    string cat "trace add variable $name " [list $operations [list traced [Random 100] $action]]
}
