# The workloads: `workload name least script`. A script defines [run n], which does
# n operations and returns a checksum; `least` is the speed-up that it must reach, and
# may be followed by the one for -keepscripts -keepvalues.

set bump {proc run {n} {set x 0; for {set i 0} {$i < $n} {incr i} {CALL}; return $x}}
proc counting {call} {string map [list CALL $call] $::bump}

proc fromDepth500 {statement} {
    string map [list STATEMENT $statement] {
        proc descend {depth n} {
            if {$depth} {return [descend [expr {$depth - 1}] $n]}
            for {set i 0} {$i < $n} {incr i} {STATEMENT}
        }
        proc run {n} {set ::total 0; descend 500 $n; return $::total}
    }
}

set repeat {proc repeat {n body} {for {set i 0} {$i < $n} {incr i} {uplevel 1 $body}}}

set when {proc when {condition body} {uplevel 1 "if {$condition} {$body}"}}

# Links

workload upvar-scalar 0.97 {proc bump {name} {upvar 1 $name v; incr v}} [counting {bump x}]
workload upvar-default-level 1.08 {proc add2 {name} {upvar $name x; set x [expr {$x + 2}]}} [counting {add2 x}]
workload upvar-three-pairs 1.25 {
    proc mix {p q r} {upvar $p a $q b $r c; set c [expr {$a + $b}]; incr a}
    proc run {n} {set x 0; set y 1; set z 0; for {set i 0} {$i < $n} {incr i} {mix x y z}; return $z}
}
workload upvar-element 0.97 {
    proc bump {name} {upvar 1 $name v; incr v}
    proc run {n} {set a(k) 0; for {set i 0} {$i < $n} {incr i} {bump a(k)}; return $a(k)}
}
workload upvar-traced-element 0.97 {
    proc bump {name} {upvar 1 $name v; incr v}
    proc run {n} {set a(k) 0; trace add variable a unset list; for {set i 0} {$i < $n} {incr i} {bump a(k)}; return $a(k)}
}
workload upvar-state-token 0.97 {
    namespace eval ::lib {variable token1; set token1(hits) 0}
    proc touch {token} {upvar #0 $token state; incr state(hits)}
    proc run {n} {for {set i 0} {$i < $n} {incr i} {touch ::lib::token1}; return $::lib::token1(hits)}
}
workload upvar-built-name 0.97 {
    namespace eval ::stack1 {variable data 0}
    proc push {object} {upvar #0 ${object}::data data; incr data}
    proc run {n} {for {set i 0} {$i < $n} {incr i} {push ::stack1}; return $::stack1::data}
}
workload upvar-computed-level 1.1 {proc bump {level name} {upvar $level $name v; incr v}} [counting {bump 1 x}]
workload upvar-global-from-deep 0.97 {proc bump {name} {upvar #0 $name v; incr v}} [fromDepth500 {bump total}]

# Evaluation

workload uplevel-loop-body 1.08 $repeat {proc run {n} {set sum 0; repeat $n {incr sum 3}; return $sum}}
workload uplevel-passed-on-body 1.05 $repeat {proc often {n body} {repeat $n $body; return $n}} \
    {proc run {n} {often $n {incr ::sum 3}}}
workload uplevel-do-while 1.03 {
    proc do {body word condition} {
        set test [list expr $condition]
        while 1 {uplevel 1 $body; if {![uplevel 1 $test]} break}
    }
    proc run {n} {set i 0; set sum 0; do {incr sum $i; incr i} while {$i < $n}; return $sum}
}
workload uplevel-list-command 0.99 {proc assign {name value} {uplevel 1 [list set $name $value]}} [counting {assign x $i}]
workload uplevel-callback 0.99 {
    proc add {key value} {incr ::total $value}
    proc notify {prefix value} {uplevel #0 [list {*}$prefix $value]}
    proc run {n} {set ::total 0; for {set i 0} {$i < $n} {incr i} {notify {add key} $i}; return $::total}
}
workload uplevel-several-words {1.1 2.3} {proc forward {command args} {uplevel 1 $command $args}} \
    [counting {forward {incr x} [expr {$i & 7}]}]
workload uplevel-built-string {0.97 4.0} $when \
    {proc run {n} {set odd 0; for {set i 0} {$i < $n} {incr i} {when {$i % 2} {incr odd}}; return $odd}}
workload uplevel-two-callers {0.97 2.5} {
    proc area {} {uplevel 1 {expr {$width * $height + 1}}}
    proc small {} {set width 2; set height 3; area}
    proc large {} {set height 30; set width 20; area}
    proc run {n} {set sum 0; for {set i 0} {$i < $n} {incr i 2} {incr sum [small]; incr sum [large]}; return $sum}
}
workload uplevel-namespace-current {0.97 2.0} {
    proc caller {} {uplevel 1 {namespace current}}
    foreach name {a b} {namespace eval $name {proc ask {} {caller}}}
    proc run {n} {
        set sum 0
        for {set i 0} {$i < $n} {incr i 2} {incr sum [string length [::a::ask][::b::ask]]}
        return $sum
    }
}
workload uplevel-never-repeats {0.97 0.93} {proc assign {value} {uplevel 1 "set x $value"}} [counting {assign [incr ::serial]}]
workload uplevel-global-from-deep 1.8 [fromDepth500 {uplevel #0 {incr total}}]
workload uplevel-nested-loop-body 0.99 $repeat {
    proc run {n} {set sum 0; repeat $n {foreach k {1 2 3 4} {set twice [expr {$k * 2}]; incr sum $twice}}; return $sum}
}

# Calls with other arguments each time

set add {proc add {key value} {incr ::total $value}}
set notify {proc notify {prefix value} {uplevel #0 $prefix [list $value]}}
set notifying [counting {set x [notify "add key" $i]}]

workload call-prefix-with-words 1.6 $add $notify $notifying
workload call-prefix-and-args 1.9 $add {proc notify {prefix args} {uplevel #0 $prefix $args}} \
    [counting {set x [notify add key $i]}]
workload call-forwarded 2.2 {proc method {self name value} {return $value}} \
    {proc object {name args} {uplevel 1 method object $name $args}} [counting {set x [object put $i]}]
workload call-built-string 1.3 $add {proc notify {prefix value} {uplevel #0 "$prefix $value"}} $notifying
workload call-from-a-variable 0.97 $add {proc notify {prefix value} {set call "$prefix $value"; uplevel #0 $call}} $notifying
foreach {size least} {50 {1.3 6} 500 {1.1 45}} {
    workload call-with-a-list-of-$size $least {proc take {words} {llength $words}} $notify "set words \[lrepeat $size abc\]" \
        [counting {lset ::words 0 $i; incr x [notify take $::words]}]
}

# Scripts that repeat, with ordinary literals

workload script-with-a-message {0.97 4.5} $when [counting {when {$i % 2} {incr x; set note "an odd one"}}]
workload script-with-a-constant {0.97 4.5} $when [counting {when {$i / (2.0 * 3) > 1} {incr x}}]
workload script-with-a-pattern {0.97 3.0} $when [counting {when {[regexp {[13579]$} $i]} {incr x}}]
workload script-for-two-callers {0.97 4.0} {
    proc area {} {uplevel 1 {if {$width < 0} {error "no such width"}; expr {$width * $height}}}
    proc small {} {set width 2; set height 3; area}
    proc large {} {set height 30; set width 20; area}
    proc run {n} {set sum 0; for {set i 0} {$i < $n} {incr i 2} {incr sum [small]; incr sum [large]}; return $sum}
}

# Unchanged tcllib modules

workload math-calculus {1.65 2.4} {
    package require math::calculus
    proc f {x} {expr {sin($x) * exp(-$x)}}
    proc run {n} {math::calculus::integral 0 10 [expr {$n / 2}] f}
}
workload math-optimize 1.3 {
    package require math::optimize
    proc f {x} {expr {($x - 2) ** 2 + sin($x)}}
    proc run {n} {for {set i 0} {$i < $n} {incr i 20} {set x [math::optimize::minimum 0 [expr {$i + 9}] f]}; return $x}
}
workload stooop {1.6 2.0} {
    package require stooop
    namespace import stooop::*
    class point {proc point {this x y} {set ($this,x) $x}; proc ~point {this} {}}
} [counting {delete [new point $i 2]; incr x}]
workload control-do 0.98 {
    package require control
    proc run {n} {set i 0; control::do {incr sum $i; incr i} while {$i < $n}; return $sum}
}
workload struct-list 0.98 {
    package require struct::list
    proc run {n} {
        set squares [struct::list mapfor k [struct::list iota $n] {expr {$k * $k}}]
        struct::list fold [struct::list filterfor k $squares {$k % 3}] 0 ::tcl::mathop::+
    }
}
workload struct-set 0.98 {package require struct::set} \
    [counting {struct::set include members [expr {$i % 8}]; incr x [llength $members]}]
workload struct-tree 0.98 {
    package require struct::tree
    struct::tree tree
    foreach parent [tree insert root end a b c d e f g] {for {set i 0} {$i < 6} {incr i} {tree insert $parent end}}
    proc run {n} {for {set x 0} {$x < $n} {} {tree walk root node {incr x}}; return $x}
}
workload cmdline 0.98 {package require cmdline} \
    [counting {set words {-n 3 file}; incr x [cmdline::getopt words {n.arg v} option value]}]
workload snit 0.98 {
    package require snit
    snit::type counter {variable count 0; method add {varName} {upvar 1 $varName step; incr count $step}}
    counter tally
} [counting {set x [tally add i]}]
workload math-statistics 0.98 {
    package require math::statistics
    proc run {n} {llength [math::statistics::filter k [math::statistics::map k [lrepeat $n 3] {$k * 2}] {$k > 4}]}
}
workload json 0.98 {package require json} \
    {proc run {n} {for {set x 0} {$x < $n} {} {incr x [llength [json::json2dict "\[[join [lrepeat 50 {{"a": [1]}}] ,]\]"]]}; return $x}}
