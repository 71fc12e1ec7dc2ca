# Generates programs that report through [note] and [seen]; see observer.tcl.
#
# A program has one statement per line, and a block's first and last line stand
# alone, so that shrink.tcl can take it apart. It always ends: a procedure calls
# only later ones. Its calls repeat, since a cache can only be wrong when warm.
#
# The core has no defined answer where it reads freed memory: for a namespace variable's link to a
# dangling link; in Tcl 9 for any use of a dangling link; and for [info frame] in a lambda that was
# applied again while it was suspended. It also crashes if an element's unset trace unsets that
# element while the array is deleted. Each program does without one ingredient of each.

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
        Relink     {2 {symlink tempfile try}}
        Redefine   {2 {TclOO interp ensemble}}
        Observe    {2 trace}
        Borrow     {2 {TclOO info-frame tempfile}}
        Unknown    {2 {tailcall namespace ns-scope ensemble apply}}
        Overlap    {2 {coroutine apply}}
        Round      {2 precision}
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

# Bare links at the start of a body, as real procedures have them.
proc generator::Prologue {} {
    lmap _ [lrepeat [Random 3] {}] {
        Pick "upvar [Pair 1 {$u}]" "upvar \$w [Pair 1 {$u}]" "upvar 1 [Pair 1 {$u}]" \
            "upvar #0 [Pair 1 {$u}]" "upvar [Pair 1 {$u}] [Pair 1]" "upvar #0 [Pair 1 {${u}2}]"
    }
}

source [file join [file dirname [info script]] generatorPreamble.tcl]
source [file join [file dirname [info script]] generatorStatements.tcl]
source [file join [file dirname [info script]] generatorHazards.tcl]
