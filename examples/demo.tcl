# Runs the manuals' examples, and unchanged tcllib modules, on the core's upvar and
# uplevel and on the package's. It is the main script of the demo starkit too.

package require xupvar

set noTcllib "SKIPPED: [expr {[info tclversion] >= 9 ? "Tcl 9 needs tcllib 2.0 or later" : "tcllib is not installed"}]"
set demos {
    "upvar: add2" {} {
        proc add2 {name} {upvar $name x; set x [expr {$x + 2}]}
        set n 5
        add2 n
    }
    "upvar: decr" {} {
        proc decr {varName {decrement 1}} {upvar 1 $varName var; incr var [expr {-$decrement}]}
        set n 10
        decr n 4
    }
    "upvar: a trace's name" {} {
        proc setByUpvar {name value} {upvar $name localVar; set localVar $value}
        trace add variable originalVar write {lappend ::traced}
        setByUpvar originalVar 2
        lindex $traced 0
    }
    "uplevel: do ... while" {} {
        proc do {body while condition} {
            while 1 {uplevel 1 $body; if {![uplevel 1 [list expr $condition]]} break}
        }
        do {lappend squares [expr {[incr i] ** 2}]} while {$i < 5}
        set squares
    }
    "control::do" control {
        control::do {append text [incr i]} until {$i == 5}
        set text
    }
    "struct::list" struct::list {
        struct::list filterfor n [struct::list mapfor n {1 2 3 4 5 6} {expr {$n * 3}}] {$n % 2}
    }
    "struct::tree" struct::tree {
        struct::tree t
        t insert root end a b
        t insert a end c
        t walk root -order post node {lappend order $node}
        set order
    }
    "cmdline" cmdline {
        set words {-n 3 file}
        list [lsort -stride 2 [cmdline::getoptions words {{n.arg 1 count} {v verbose}}]] $words
    }
    "snit" snit {
        snit::type counter {variable n 0; method add {varName} {upvar 1 $varName k; incr n $k}}
        set step 4
        counter c
        list [c add step] [c add step]
    }
}

proc run {setup module script} {
    set child [interp create]
    try {
        $child eval $setup
        if {$module ne ""} {$child eval [list package require $module]}
        $child eval $script
    } finally {
        interp delete $child
    }
}

set library [lindex [lsearch -inline -index 1 [info loaded {}] Xupvar] 0]
puts "xupvar [package present xupvar] on Tcl [info patchlevel], from $library\n"
set row "%-24s%-22s%-22s%s"
puts [format $row "" core xupvar ""]
set differences 0
foreach {title module script} $demos {
    if {$module ne "" && [catch {run {} $module {}}]} {
        puts [format %-24s%s $title $noTcllib]
        continue
    }
    set core [run {} $module $script]
    set ours [run "[list load $library Xupvar]; xupvar::install" $module $script]
    incr differences [expr {$core ne $ours}]
    puts [format $row $title $core $ours [expr {$core eq $ours ? "same" : "DIFFERENT"}]]
}

# The best of five rounds, in milliseconds, and the result.
set integral {
    proc f {x} {expr {sin($x) * exp(-$x)}}
    set times [lmap round {1 2 3 4 5} {lindex [time {set area [math::calculus::integral 0 10 10000 f]}] 0}]
    list [expr {[tcl::mathfunc::min {*}$times] / 1000.0}] $area
}
if {[catch {run {} math::calculus $integral} core]} {
    puts "\nmath::calculus          $noTcllib"
} else {
    puts "\nmath::calculus::integral, unchanged:"
    puts [format "  %-30s%6.1f ms" "the core" [lindex $core 0]]
    foreach install {xupvar::install {xupvar::install -keepvalues}} {
        lassign [run "[list load $library Xupvar]; $install" math::calculus $integral] time area
        incr differences [expr {$area ne [lindex $core 1]}]
        puts [format "  %-30s%6.1f ms  %.1f times as fast" $install $time [expr {[lindex $core 0] / $time}]]
    }
}
puts [expr {$differences ? "\nThey differ." : "\nThe core and xupvar agree."}]
exit [expr {$differences > 0}]
