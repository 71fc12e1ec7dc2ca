# The kinds of statement that a shortcut gets wrong: what a script depends on changes while it runs,
# or between two runs of the same text. Each is called as those of generatorStatements.tcl are.

# Ways to hand uplevel a script that is a new value each time.
proc generator::RunAnew {level script} {
    Pick "uplevel $level {$script} \\;" "uplevel $level \[string trim { $script}\]" \
        "uplevel $level \[set _held(\[incr ::serial\]) \[string trim { $script}\]\]"
}

# Runs one text again and again, while what its names mean changes without an epoch.
proc generator::Shadow {depth} {
    set script [Pick {util::f} {mathop::+ 1 2} {+ 1 2} {string::length ab} {llength {a b}} {"llength" a} \
        {expr {abs(-1)}} {string length ab} {list if 1 {error no}} {set x [util::f]}]
    set run [Pick "uplevel 0 {$script} \\;" "uplevel 0 $script" "uplevel 0 \[string trim { $script}\]"]
    set own {args {return own}}
    set change [Pick "namespace eval util {proc f $own}" "namespace eval mathop {proc + $own}" \
        "namespace eval string {proc length $own}" "namespace eval tcl::mathfunc {proc abs $own}" \
        "proc [Pick + llength] $own" {namespace delete {*}[namespace children]} [PathCommand]]
    Block "namespace eval ::s \{" [concat [Caught [PathCommand]] [Block "foreach _i {1 2 3 4 5} \{" \
        [concat [Caught $run] [list "if {\$_i == [Pick 2 3 4]} {$change}"]] "\}"]] "\}"
}

proc generator::PathCommand {} {
    return "namespace path [Pick {{}} ::lib ::tcl {{::lib ::tcl}} {{::tcl::mathop ::lib}}]"
}

# A path remembers where a symbolic link led.
proc generator::Relink {depth} {
    set command [Pick {file normalize PATH} {file normalize [lindex [list PATH] 0]} {set _p PATH; file normalize $_p}]
    list [list relinking [Pick [RunAnew [Level] $command] [RunAnew 0 $command] "uplevel 0 {$command}" \
        "uplevel 0 {list PATH} \\;; eval {$command} \\;"]]
}

# A forward, alias or ensemble that leads to uplevel is redefined by the command that it runs.
proc generator::Redefine {depth} {
    set words "::uplevel [Pick 0 #0] [Pick {[format ::redefining]} {[list ::redefining a]}] \[string repeat x 20\]"
    if {[Random 3] == 0} {set words {::uplevel 0 [format {::redefining %d} [incr ::serial]]}}
    lassign [Pick \
        [list "oo::objdefine ::host forward go $words" {oo::objdefine ::host forward go list} {::host go}] \
        [list "interp alias {} ::go {} $words" {interp alias {} ::go {} list} ::go] \
        [list "namespace ensemble create -command ::go -map \[list to \[list $words\]\]" \
            {namespace ensemble configure ::go -map {to ::list}} {::go to}]] define redefine call
    set last [Pick {error oops} {return -code error no} {*}[If info-frame {dict get [info frame -1] cmd}]]
    list {catch {oo::object create ::host}} $define "proc ::redefining args {$redefine; $last}" {*}[Caught $call]
}

# A leave trace sees the words after a command that would change unshared ones in place.
proc generator::Observe {depth} {
    set serial [Random 1000]
    lassign [Pick "lreverse {a b $serial}" "lsort {b a $serial}" "lrepeat 2 $serial"] name first second
    set rest [string trim "{$first} $second"]
    set trace "execution ::$name [Pick leave {{enter leave}}] note"
    list "trace add $trace" {*}[Caught [Pick "uplevel 0 $name {$rest}" "uplevel 0 \[string trim { $name $rest}\]"]] \
        "trace remove $trace"
}

# A word of a built call is also a literal of a procedure that has a place in a file.
proc generator::Borrow {depth} {
    set calls [list ::placed "uplevel 0 ::placedObject eval \[list \[string trim { ::where}\]\]" \
        "uplevel 0 \[format {::placedObject eval %s} ::where\]"]
    list definePlaced {*}[concat {*}[lmap _ {1 2 3} {Caught [Pick {*}$calls]}]]
}

# The handler of a missing command runs while its caller's frame has another namespace.
proc generator::Unknown {depth} {
    set action [Pick "upvar \[format 1\] [Pick v g ::g n::v] t; set t" "upvar [Pick v g] t; set t" \
        "uplevel 1 {set [Pick v g]}" "uplevel 1 namespace current" "uplevel #0 {namespace which -variable v} \\;"]
    set call [Pick {apply {{} {tailcall missing} ::n}} {::n::ensemble missing}]
    list "proc ::unknown args {$action}" {set ::v global} \
        {namespace eval ::n {namespace ensemble create -command ::n::ensemble -map {missing missing}}} \
        {*}[Caught "uplevel [Pick #0 #0 0] {$call}"] {rename ::unknown {}}
}

# Several runs of one text are under way when its code goes out of date.
proc generator::Overlap {depth} {
    set run [RunAnew 0 [Pick {yield; set _x [yield]$_missing} {yield; llength [yield]; error late}]]
    list "proc ::overlapping {} {note \[catch {$run}\] \$::errorInfo}" \
        {foreach _c {::o1 ::o2 ::o3} {coroutine $_c ::overlapping}} \
        [Pick {rename ::lrange ::away; rename ::away ::lrange} {rename ::lrange ::away; rename ::away ::lrange} {}] \
        "foreach _c {[Pick {::o2 ::o3 ::o2 ::o3} {::o3 ::o3 ::o2} {::o1 ::o2 ::o3 ::o3}]} {\$_c}" \
        {foreach _c {::o1 ::o2 ::o3} {catch {rename $_c {}}}}
}

# A folded constant gets its text, by the precision of that time, when its code is freed.
proc generator::Round {depth} {
    set script [Pick {expr {1 / 3.0}} {set _x [expr {2 / 3.0}]; list $_x} {expr {1 / 3.0 eq "0.333"}} \
        {set _x [expr {1 / 7.0}]; set ::tcl_precision 5; set _x}]
    list {set _values {}} \
        "foreach _digits {[lmap _ {1 2 3 4} {Pick 0 0 0 3}]} {set ::tcl_precision \$_digits; lappend _values \[[RunAnew 0 $script]\]}" \
        [Pick {} {unset -nocomplain _held}] "set ::tcl_precision [Pick 0 4]" {note [join $_values]} {set ::tcl_precision 0}
}
