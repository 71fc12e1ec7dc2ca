# Generates programs that fail at one known line, deep inside scripts that are passed in many ways.
# Decoys have the failing command on other lines, and continuation lines make the text lose lines.

namespace eval generator {
    variable helpers {
        proc via {script} {uplevel 1 $script}
        proc relay {args} {uplevel 1 [list via [lindex $args end]]}
        proc suffixed {script} {uplevel #0 "$script;\n"}
        proc when {condition script} {uplevel 1 "if {$condition} {$script}"}
        proc joined {script} {uplevel 1 $script {}}
        proc evaluated {script} {eval $script}
        proc within {script} {namespace eval ::space $script}
        proc caught {script} {if {[catch $script message options]} {return -options $options $message}}
        proc rethrown {script} {if {[catch {uplevel 1 $script} message]} {error $message $::errorInfo}}
        proc guarded {script} {try {uplevel 1 $script} finally {catch {error other}}}
        proc optioned {options} {uplevel 1 [dict get $options -body]}
        proc second {first script} {uplevel 1 $script}
        proc handed {script} {tailcall foreach once 1 $script}
        proc keep {script} {set ::kept $script}
        proc runKept {} {uplevel #0 $::kept}
        proc inChild {script} {set child [interp create]; $child eval $::childSetup; $child eval $script}
        proc fails {} {return -code error refused}
        oo::class create Runner {method run {script} {uplevel 1 $script}}
        Runner create runner
        interp alias {} aliased {} foreach once 1
    }
}

# Returns the program, and the line that fails. A child interpreter has to be given ::childSetup.
proc generator::failingProgram {seed number} {
    variable Serial 0
    variable Failure
    Seed $seed $number
    set Failure [Pick {puts $nope} {expr {1 / [llength {}]}} {error boom} {nosuch a} {lindex {a b} x y} \
        {set y [string repeat a $nope]} {incr ::env} {throw {A B} thrown} fails {lsort -bad a} \
        "list [string repeat {a long word } 14] \$nope"]
    set lines [Nest [expr {1 + [Random 4]}]]
    set at [lsearch -glob $lines *FAILURE*]
    list [string map [list FAILURE $Failure] [join $lines \n]] [expr {$at + 1}]
}

proc generator::Filler {} {
    variable Failure
    Pick {} {} {{set a 1}} [list "list a \\" "    b"] [list "if {!\[pid\]} {$Failure}"] [list "catch {$Failure}"] \
        {{# a comment} {}}
}

proc generator::Nest {depth} {
    if {$depth == 0} {
        return [concat [Filler] [Pick FAILURE FAILURE FAILURE [list "set y \[list \\" {    [FAILURE]]}]] [Filler]]
    }
    concat [Filler] [Wrapped [Nest [expr {$depth - 1}]]] [Filler]
}

proc generator::Wrapped {body} {
    variable Serial
    variable Failure
    set name ::made[incr Serial]
    set call [Pick via {relay a} suffixed {when 1} joined evaluated within caught rethrown guarded handed aliased \
        {runner run} {if 1} {foreach once 1} eval {uplevel 0} {namespace eval ::space} try inChild]
    switch [Random 16] {
        0 {return [Block "optioned \{-name a -body \{" $body "\}\}"]}
        1 {return [Block "apply \{{} \{" $body "\}\}"]}
        2 {return [concat [Block "proc $name {} \{" $body "\}"] $name]}
        3 {return [concat [Block "oo::objdefine \[oo::object create $name\] method m {} \{" $body "\}"] [list "$name m"]]}
        4 {return [concat [Block "coroutine $name apply \{{} \{" [concat yield $body] "\}\}"] $name]}
        5 {return [Block "coroutine $name via \{" $body "\}"]}
        6 {return [concat [Block "keep \{" $body "\}"] runKept]}
        7 {return [concat [list "second {$Failure} \\"] [Block \{ $body \}]]}
        8 {return [concat [list "switch a \{" "b {$Failure}"] [Block "a \{" $body "\}\}"]]}
        default {return [Block "$call \{" $body "\}"]}
    }
}
