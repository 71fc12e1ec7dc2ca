# The kinds of statement in a generated program; see generator.tcl.
#
# Each takes the depth of blocks that it may still open, and returns lines.

proc generator::Link {depth} {
    variable InProcedure
    variable Links
    set words upvar
    if {[Random 4]} {append words " [Level]"}
    foreach _ [lrepeat [Pick 1 1 1 2 3] {}] {
        set other [Target]
        if {[Rarely]} {set other [Pick {$u} {$x} {[set y]} "\[concat $other\]"]}
        append words " [Pair $InProcedure $other]"
    }

    # One word more makes other pairs of them all.
    if {$Links eq "no-elements" && [Random 10] == 0 && ![string match *)* $words]} {append words " x"}
    Caught $words
}

# Makes a link dangle, and then perhaps links to it. "::k::d" is never a link.
proc generator::Dangle {depth} {
    variable InProcedure
    variable Links
    if {$Links ne "dangling"} {
        return [Link $depth]
    }
    set name [Pick x y z v g]
    set steps [Pick [list "upvar 0 a(k) $name" {unset a}] {*}[If ns-scope \
        [list {namespace eval ::k {}} "upvar 0 ::k::d $name" {namespace delete ::k}]]]
    concat {*}[lmap step $steps {Caught $step}] [Pick {} [Caught "upvar 0 [Pair $InProcedure $name]"]]
}

proc generator::AccessCommand {} {
    variable Links
    set name [Name]
    set doomed [expr {$name eq "a" && $Links eq "lasting-array" ? "a(k)" : $name}]
    Pick "set $name [Value]" "set $name [Value]" "set $name" "set $name" "unset $doomed" "incr $name" \
        "append $name [Value]" "lappend $name [Value]" "info exists $name" "unset -nocomplain $doomed" \
        {*}[If arrays "array set $name {k 5}" "lsort \[array names $name\]"]
}

proc generator::Access {depth} {
    Caught [AccessCommand]
}

proc generator::Look {depth} {
    Caught [Pick {info level} {*}[If info-level {info level 0} {info level 1}] \
        {*}[If info-vars {lsort [info locals ?]} {lsort [info vars ?]}]]
}

proc generator::Existence {depth} {
    Caught [Pick "namespace which -variable [Name]" {namespace current}]
}

proc generator::Frame {depth} {
    Caught [Pick {info frame} {info frame 0} {info frame -1} {info frame -2}]
}

proc generator::Uplevel {depth} {
    set level [Pick {} {*}[lrepeat 4 "[Level] "]]
    if {$depth > 0 && [Random 2]} {
        return [CaughtBlock [Pick "uplevel $level\{" "via [Level] \{"] $depth "\}" 0]
    }
    set command [AccessCommand]
    if {[Has namespace ns-scope] && [Rarely]} {set command {namespace current}}
    if {[Has info-frame] && [Rarely]} {set command {info frame 0}}
    Caught [Pick "uplevel $level{$command}" "uplevel $level\[list $command\]" \
        "uplevel $level$command" "uplevel $level\[join {{if 1} {{$command}}}\]" \
        "via [Level] {$command}" "uplevel $level\[list set\] \[list [Name]\]" \
        "uplevel $level{set [Name]} [Value]"]
}

proc generator::CallCommand {} {
    variable Callees
    variable CallsLeft
    if {![llength $Callees] || [incr CallsLeft -1] < 0} {
        return [AccessCommand]
    }
    return "[Pick {*}$Callees [lindex $Callees end]] [Target] [Level]"
}

proc generator::Call {depth} {
    Caught [CallCommand]
}

# One command whose words need no substitution, or nearly so.
proc generator::Forward {depth} {
    set commands [list [CallCommand] [CallCommand] "via [Level] {[AccessCommand]}" "lsort  {b a} " {nosuch a} \
        "note [Value] \"a b\"" "via 0 {[Pick {error oops} {*}[If stray-break break] \
            {return -level 2 up} {return -code error -errorinfo i}]}"]
    if {[Has info-frame]} {lappend commands {via 0 {info frame -2}} {via 0 {note [info frame -2] [info frame]}}}
    if {[Has coroutine]} {lappend commands {via 0 yield} "::[Pick c1 c2] 1"}
    if {[Has tailcall apply]} {lappend commands "apply {{} {tailcall via [Level] {[AccessCommand]}}}"}
    set command [Pick {*}$commands]
    regexp {^(\S+) *(.*)$} $command -> name rest
    set level [Pick 0 0 1 #0 [Level]]
    set run [Pick "uplevel $level $name {$rest}" "uplevel $level $name \[list $rest\]" \
        "uplevel $level \[list $name\] {$rest} {}" "uplevel $level \[string trim { $command}\]" \
        "via $level \[string trim { $command}\]" \
        "set _s \[string trim { $command}\]; catch {uplevel $level \$_s}; uplevel $level \$_s"]
    if {[Has trace] && [Rarely] && $name in {via lsort}} {
        set trace "execution ::$name [Pick enter leave] note"
        return [concat [list "trace add $trace"] [Caught $run] [list "trace remove $trace"]]
    }
    Caught $run
}

proc generator::Repeat {depth} {
    Block "foreach _i {1 2 3} \{" [concat [Uplevel 0] [Pick [Link 0] [Access 0]]] "\}"
}

proc generator::Leave {depth} {
    variable AtTopLevel
    set command [Pick {error oops} {return done} {*}[If stray-break break continue] \
        {return -code error -errorcode {A B} no} {return -level 2 up} nosuch \
        {*}[If any-option {return -level 0 -key value}] {*}[If late-syntax {if 1 "\{"}]]
    if {$AtTopLevel || [Random 4]} {Caught "uplevel [Level] {$command}"} else {list $command}
}

proc generator::Declare {depth} {
    variable InProcedure
    Caught [Pick "global [LinkName]" "variable [LinkName]" "namespace upvar ::n [Pair $InProcedure]"]
}

proc generator::Namespace {depth} {
    if {$depth == 0} {
        return [Existence 0]
    }
    CaughtBlock "namespace eval [Pick ::n ::n::m ::k ::k ::] \{" $depth "\}" 0
}

# Changes what names mean, under code that may be cached.
proc generator::Disturb {depth} {
    variable Links
    set command [Pick incr append lappend]
    if {$Links eq "dangling" && [Random 2]} {
        return [Caught "namespace delete [Pick ::k ::k ::n::m]"]
    }
    Caught [Pick {namespace eval ::n {namespace path ::lib}} {namespace eval ::lib {}} \
        "proc [Pick ::n ::lib ::k]::$command {name args} {return shadowed}" \
        "rename [Pick ::n ::lib]::$command {}" \
        "proc ::leaf {[Pick {x y} {y x} {z y x}] args} {via 1 {list \$x \$y}}; lmap _ {1 2 3} {leaf 1 2 3}"]
}

proc generator::Limit {depth} {
    set body [join [concat [Uplevel 0] [Within 1 Link 0] [Uplevel 0] [Access 0]] "; "]
    list [list limited [Pick 1 2 3 5 8] $body [list [Pick 0 #0] [Pick [AccessCommand] {info level}]]]
}

proc generator::Lambda {depth} {
    variable HasLambdaBlocks
    if {$depth == 0 || !$HasLambdaBlocks} {
        return [Caught "apply {u {upvar \$u x; [AccessCommand]}} [Target]"]
    }
    set namespace [expr {[Has namespace ns-scope] ? [Pick {} { ::n}] : ""}]
    CaughtBlock "apply \{{u w} \{" $depth "\}$namespace\} [Target] [Level]" 1
}

proc generator::Trace {depth} {
    variable Links
    set actions [list {} {} {} {error refused} "upvar 1 [Target] t; set t 9" \
        "uplevel 1 {[AccessCommand]}" "uplevel 1 {upvar [Level] [Pair 0]}"]
    if {[Has xupvar]} {
        lappend actions {uplevel 1 [list xupvar::unlink $name]} {uplevel 1 [list roundTrip $name]} \
            {xupvar::frames} {*}[If dangling {namespace delete ::k} {uplevel 1 {unset a}}]
    }
    set operations [Pick read write unset {{read write unset}} {{write array}}]
    set name [Name]
    set action [Pick {*}$actions]

    # An element whose array is going must not be unset again, through a link, by its own trace.
    if {$Links eq "dangling" && $name ne "a" && [string match *unset* $action]} {
        set operations [string map {unset write} $operations]
    }
    Caught "trace add variable $name $operations [list [list traced $action]]"
}

proc generator::Coroutine {depth} {
    set name ::[Pick c1 c2]
    switch [Random [expr {$depth > 0 ? 8 : 6}]] {
        0 {Caught yield}
        1 {Caught "uplevel [Level] [Pick yield {[list yield 1]} {{set x [yield]}}]"}
        2 - 3 {Caught "$name [Value]"}
        4 {Caught "if {\[info coroutine\] eq {}} {rename $name {}}"}
        5 {Caught "if {\[info commands $name\] eq {}} {coroutine $name [CallCommand]}"}
        default {
            # With its coroutine's name in it, no other runs this lambda.
            CaughtBlock "if {\[info commands $name\] eq {}} \{coroutine $name apply \{{{self $name}} \{" \
                $depth "\}\}\}" 1
        }
    }
}

proc generator::Method {depth} {
    if {$depth == 0} {
        return [Caught "obj do {[AccessCommand]}"]
    }
    CaughtBlock "obj do \{" $depth "\}" 1
}

proc generator::Tailcall {depth} {
    Caught "apply {{} {[Pick {} {uplevel 0 } {via 1 tailcall; }]tailcall uplevel [Level] {[AccessCommand]}}}"
}

proc generator::Inspect {depth} {
    Caught [Pick "roundTrip [LinkName]" {foreach _n [dict keys [xupvar::links]] {roundTrip $_n}} \
        "xupvar::unlink [LinkName]" "xupvar::unlink [LinkName] [LinkName]" {llength [xupvar::frames]} \
        "xupvar::links [Level]" "xupvar::tcl8.4::upvar [Level] [Target] [LinkName]" \
        "xupvar::tcl7.3::upvar [Target] [LinkName]" {xupvar::cache clear}]
}

proc generator::Element {depth} {
    Caught "xupvar::element [Level] [Pick a a a ::k::a ::n::a [Name]] [Pick k j] [LinkName]"
}
