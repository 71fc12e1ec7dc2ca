# Generates programs that report through [note] and [seen]; see observer.tcl.
#
# A program has one statement per line, and a block's first and last line stand
# alone, so that shrink.tcl can take it apart. It always ends: a procedure calls
# only later ones. Its calls repeat, since a cache can only be wrong when warm.
#
# The core has no defined answer where it reads freed memory: for a namespace variable's link to a
# dangling link; in Tcl 9 for any use of a dangling link; and for [info frame] in a lambda that was
# applied again while it was suspended. Each program does without one ingredient of each.

namespace eval generator {
    namespace export program
    namespace ensemble create

    variable procedures {p1 ::n::p2 p3 ::n::m::p4}

    # Kinds of statement: weight, and the features that it needs; see feature.tcl.
    variable kinds {
        Link       {14 {}}
        Access     {20 {}}
        Look       {7 {}}
        Uplevel    {12 {}}
        Call       {7 {}}
        Forward    {7 {}}
        Repeat     {3 {}}
        Leave      {2 {}}
        Dangle     {3 dangling}
        Declare    {3 {namespace ns-scope}}
        Namespace  {3 {namespace ns-scope ns-which}}
        Disturb    {2 {namespace ns-scope ns-path}}
        Shadow     {3 {namespace ns-scope ns-path mathop}}
        Relink     {1 {symlink tempfile try}}
        Limit      {1 {interp limit}}
        Existence  {2 {namespace ns-which}}
        Lambda     {3 apply}
        Trace      {4 trace}
        Coroutine  {4 coroutine}
        Method     {2 {TclOO namespace}}
        Tailcall   {1 tailcall}
        Frame      {2 info-frame}
        Inspect    {10 xupvar}
        Element    {6 xupvar}
    }
}

# Returns program `number` of the series `seed`, which uses only the given features.
# The feature "xupvar" adds the package's own commands, with checks that note VIOLATION.
proc generator::program {seed number features} {
    variable kinds
    variable procedures
    variable Features $features
    variable Choices {}
    variable Callees {}
    variable CallsLeft 0
    variable AtTopLevel 0
    variable InProcedure 1

    Seed $seed $number

    # A link dangles when its element's array is unset, or its variable's namespace deleted.
    variable Links [Pick no-elements lasting-array {*}[If dangling dangling dangling]]
    variable HasLambdaBlocks 1
    if {[Has coroutine info-frame apply]} {
        set omitted [Pick coroutine info-frame lambda lambda]
        set Features [lsearch -all -inline -not -exact $Features $omitted]
        set HasLambdaBlocks [expr {$omitted ne "lambda"}]
    }
    dict for {kind definition} $kinds {
        if {[Has {*}[lindex $definition 1]]} {
            lappend Choices {*}[lrepeat [lindex $definition 0] $kind]
        }
    }
    set lines [Preamble]
    foreach name [lreverse $procedures] {
        if {![Has namespace ns-scope]} {set name [namespace tail $name]}
        set CallsLeft 2
        lappend lines {*}[Block "proc $name {u w} \{" [concat [Prologue] [Statements 2]] "\}"]
        lappend Callees $name
    }
    set CallsLeft 3
    set AtTopLevel 1
    set InProcedure 0
    lappend lines {*}[Statements 1]
    lappend lines {*}[Block "foreach round {1 2 3} \{" [concat \
        [Caught "$name [Pick x y [expr {$Links eq "no-elements" ? "v" : "a(k)"}] g] [Pick 1 #0 0 2]"] [Statement 0] [Statement 0]] "\}"]
    if {[Has coroutine]} {
        # The core uses freed memory if an interpreter is deleted while a method is suspended.
        lappend lines {foreach name {::c1 ::c2} {catch {rename $name {}}}}
    }
    join $lines \n
}

# Chance

proc generator::Seed {seed number} {
    variable State [expr {($seed * 1000003 + $number * 7919 + 12345) % 2147483646 + 1}]
    foreach warmUp {1 2 3} {Random 2}
}

proc generator::Random {count} {
    variable State
    set State [expr {$State * 48271 % 2147483647}]
    expr {($State >> 8) % $count}
}

proc generator::Pick {args} {
    lindex $args [Random [llength $args]]
}

proc generator::Rarely {} {
    expr {[Random 12] == 0}
}

proc generator::Has {args} {
    variable Features
    foreach feature $args {
        if {$feature ni $Features} {return 0}
    }
    return 1
}

# Returns its other words if there is a feature.
proc generator::If {feature args} {
    if {[Has $feature]} {return $args}
}

# Words

# Where arrays are not as the reference has them, no name stands for both an array and a value.
proc generator::Name {} {
    if {[Rarely]} {
        if {[Has namespace ns-scope] && [Random 3]} {
            return [Pick ::g ::n::v n::v m::v ::n::m::v ::n::a(k) ::no::v ::n:: :::g n:::v]
        }
        return [Pick {{}} a() a(k)(j) {{a b}} 1 x( u w \\u00e9 {*}[If arrays (k)]]
    }
    Pick x x y y z g v a(k) a(j) {*}[If arrays a x(k)]
}

# A name to link to. The array that lasts is "a": no link leads to all of it, or into another.
proc generator::Target {} {
    variable Links
    set barred [dict get {dangling ^$ no-elements {\)$} lasting-array {^(a|x?\(k\))$}} $Links]
    while {[regexp $barred [set name [Name]]]} {}
    return $name
}

# The array "a" is never a link.
proc generator::LinkName {} {
    if {[Rarely] && [set name [Name]] ne "a"} {set name} else {Pick x y z v g}
}

# The two names of a link. What may be a namespace variable is never linked to what may dangle.
proc generator::Pair {isInProcedure {other {}}} {
    variable Links
    set my [LinkName]
    if {$Links eq "dangling" && (!$isInProcedure || [string match *::* $my])} {
        return "[Pick a(k) a(j) {*}[If arrays a x(k)]] $my"
    }
    return "[expr {$other eq "" ? [Target] : $other}] $my"
}

proc generator::Level {} {
    if {[Rarely]} {
        return [Pick 9 #9 -1 01 0x1 +1 {{ 1}} 1x #x #-1 1.0 {{}} -4294967295 #00 4294967297 {$w}]
    }
    Pick 1 1 1 1 0 2 #0 #0 #1 #2
}

proc generator::Value {} {
    Pick 1 2 7 abc {{a b}} x y
}

# Structure

proc generator::Caught {command} {
    list "seen \[catch {$command} _r _o\] \$_r \$_o"
}

proc generator::Block {first body last} {
    list $first {*}[lmap line $body {string cat "    " $line}] $last
}

# A command whose last word is a script of several lines, which the shrinker is to leave whole.
proc generator::OneLine {args} {
    lset args end [string map [list "\{; " "\{"] [join [lmap line [split [string trim [lindex $args end]] \n] {
        string trim $line
    }] "; "]]
}

# `isInProcedure` says whether the block is sure to run in a frame that has local variables.
proc generator::CaughtBlock {first depth last isInProcedure} {
    Block "seen \[catch \{$first" [Within $isInProcedure Statements [expr {$depth - 1}]] \
        "$last\} _r _o\] \$_r \$_o"
}

proc generator::Within {isInProcedure args} {
    variable InProcedure
    set outer $InProcedure
    set InProcedure $isInProcedure
    try $args finally {set InProcedure $outer}
}

proc generator::Statements {depth} {
    set lines {}
    for {set count [expr {2 + [Random [expr {2 + 2 * $depth}]]}]} {$count > 0} {incr count -1} {
        lappend lines {*}[Statement $depth]
    }
    return $lines
}

proc generator::Statement {depth} {
    variable Choices
    [Pick {*}$Choices] $depth
}

proc generator::Preamble {} {
    set lines [list {set g 0} {proc via {level script} {uplevel $level $script}}]
    if {[Has namespace ns-scope]} {
        lappend lines {namespace eval ::n {variable v 1; namespace eval m {}}}
    }
    if {[Has trace]} {
        lappend lines {set ::busy 0} {*}[Block "proc traced {action name index op} \{" {
            {if {$::busy} return}
            {set ::busy 1}
            {note traced $name $index $op [info level]}
            {set code [catch $action result]}
            {set ::busy 0}
            {return -code $code $result}
        } "\}"]
    }
    if {[Has TclOO namespace]} {
        lappend lines {oo::class create C {variable v; method do {script} {set v 3; via 1 $script}}} \
            {oo::objdefine C export createWithNamespace} {C createWithNamespace obj ::objSpace}
    }
    if {[Has namespace ns-scope ns-path mathop]} {
        lappend lines {namespace eval ::lib::util {proc f args {return lib}}}
    }
    if {[Has symlink tempfile try]} {
        lappend lines [OneLine proc relinking {script} {
            close [file tempfile top]
            file delete $top
            foreach version {1 2 3 4} {
                file mkdir $top/$version/sub
                file delete $top/current
                file link -symbolic $top/current $top/$version
                set code [catch {uplevel 1 [string map [list PATH [list $top/current/sub]] $script]} path]
                note $code [expr {$code ? {} : [lindex [file split $path] end-1]}]
            }
            file delete -force $top
        }]
    }
    if {[Has interp limit]} {
        lappend lines [OneLine proc limited {step body handler} {
            set child [interp create -safe]
            if {[package provide xupvar] ne {}} {
                load {} Xupvar $child
                $child eval [list xupvar::cache limit [xupvar::cache limit]]
                $child eval xupvar::install
            }
            foreach name {note seen} {interp alias $child $name {} $name}
            $child eval [list proc via {level script} [info body ::via]]
            $child eval [list proc p {} $body]
            set ::extensions 0
            interp alias {} ::inChild $child uplevel
            interp limit $child commands -value [expr {[$child eval info cmdcount] + $step}] \
                -command [list extend $child $step $handler]
            note [catch {$child eval {foreach round {1 2 3} p}}]
            interp delete $child
        }] [OneLine proc extend {child step handler} {
            interp limit $child commands -value {}
            note [catch [list inChild {*}$handler] result] $result
            if {[incr ::extensions] < 6} {
                interp limit $child commands -value [expr {[$child eval info cmdcount] + $step}]
            }
        }]
    }
    if {[Has xupvar]} {
        lappend lines [list proc roundTrip {name} {
            if {[catch {uplevel 1 [list xupvar::target $name]} target options]} {
                if {[dict get $options -errorcode] ni {{XUPVAR DANGLING} {XUPVAR NAMELESS}}} {note VIOLATION $target}
                return
            }
            # A link of the 8.4 rules may have a name that no other command takes.
            if {[string match *(*) $name]} return

            # In the method, TclOO's resolver takes the name v past the link.
            if {$target eq {} || ($name eq "v" && [uplevel 1 {namespace current}] eq "::objSpace")} return
            xupvar 1 $name original
            xupvar {*}$target copy
            set busy $::busy
            set ::busy 1
            set mark [list list [incr ::marks]]
            catch {trace add variable original read $mark}
            if {[list read $mark] ni [trace info variable copy]} {
                # Only the link of xupvar::element is another variable, which must act as the same.
                set original $mark
                if {![info exists copy] || $copy ne $mark} {note VIOLATION $name $target}
            }
            trace remove variable original read $mark
            set ::busy $busy
            note reached $target
        }]
    }
    return $lines
}

# Bare links at the start of a body, as real procedures have them.
proc generator::Prologue {} {
    lmap _ [lrepeat [Random 3] {}] {
        Pick "upvar [Pair 1 {$u}]" "upvar \$w [Pair 1 {$u}]" "upvar 1 [Pair 1 {$u}]" \
            "upvar #0 [Pair 1 {$u}]" "upvar [Pair 1 {$u}] [Pair 1]" "upvar #0 [Pair 1 {${u}2}]"
    }
}

# Statements. Each takes the depth of blocks that it may still open, and returns lines.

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

proc generator::Relink {depth} {
    set command [Pick {file normalize PATH} {file normalize [lindex [list PATH] 0]} {set _p PATH; file normalize $_p}]
    list [list relinking [Pick "uplevel [Level] {$command} \\;" "uplevel 0 {$command}" \
        "uplevel [Level] \[string trim { $command}\]" "uplevel 0 {list PATH} \\;; eval {$command} \\;"]]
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
    set actions [list {} {} {} {error refused} "upvar 1 [Target] t; set t 9" \
        "uplevel 1 {[AccessCommand]}" "uplevel 1 {upvar [Level] [Pair 0]}"]
    if {[Has xupvar]} {
        lappend actions {uplevel 1 [list xupvar::unlink $name]} {uplevel 1 [list roundTrip $name]} \
            {xupvar::frames} {*}[If dangling {namespace delete ::k} {uplevel 1 {unset a}}]
    }
    set operations [Pick read write unset {{read write unset}} {{write array}}]
    Caught "trace add variable [Name] $operations [list [list traced [Pick {*}$actions]]]"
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
