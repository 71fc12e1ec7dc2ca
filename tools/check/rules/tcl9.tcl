# tcl9: Tcl 9 does not go on from a namespace to the global variables, and takes no negative or octal level.

kinds define tcl9 {
    severity error
    summary {A command works on Tcl 8.6, and means something else on Tcl 9.}
    shown {Inside `namespace eval`, Tcl 8.6 takes `hits` for the global, and Tcl 9 does not. Negative and octal levels
        count too. A run finds this only on Tcl 8.6.}
    common {
        proc bump {name} {upvar 1 $name counter; incr counter}
        set hits 0
    }
    wrong {namespace eval app {bump hits}}
    right {namespace eval app {bump ::hits}}
    call {puts $hits}
}

proc rules::tcl9::scan {} {
    foreach body [bodiesWith kind namespace] {
        set namespace [dict get $body namespace]
        if {$namespace eq "::" || [string match {::\?*} $namespace] || ![dict get $body isCertain]} continue
        dict for {name spot} [dict get $body first] {
            if {[isPlainName $name] && [IsGlobalBefore $body $name $spot] && ![scopes isDeclared $namespace $name]} {
                report tcl9 [place $body $spot] "in [nameOfBody $body], [quoted $name] reaches the global variable on Tcl 8.6, and one of\
                    the namespace on Tcl 9; write [quoted ::$name], or declare it with [quoted "variable $name"]" about $name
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

proc rules::tcl9::watch {} {
    foreach fact [logged global-fallback] {
        dict with fact {}
        set call [lindex [lmap step $steps {if {[withWord $step $name ::$name] eq ""} continue; set step}] end]
        reportRun tcl9 $fact $site "from [text excerpt $namespace], [quoted $name] reaches [quoted ::$name]; on Tcl 9 it [expr {
            $fails ? "fails" : "reaches [quoted ${namespace}::$name]"}][expr {$call eq "" ? ", so give the name in full" : ""}]" \
            {*}[expr {$call eq "" ? {} : [list culprit $call fixPlace $call fix [withWord $call $name ::$name]]}]
    }
    foreach fact [logged negative-level octal-level] {
        dict with fact {}
        set digits [string trimleft $level "# +"]
        set number [expr {$what eq "octal-level" ? [::scan $digits %o] : ($digits & 0xffffffff) > 0x7fffffff ? 1 : $digits & 0xffffffff}]
        reportRun tcl9 $fact $site "the level [quoted $level] is [expr {$what eq "octal-level" ? "$number here, and [::scan $digits %d]" : "an error"}] on Tcl 9" \
            fix [withWord $site $level [string range $level 0 [string first # $level]]$number]
    }
}
