# The benchmark; doc/performance.md explains it. Exits with 1 if a bound is missed.
#
#   bench.tcl ?pattern? ?option?
#
# The pattern chooses workloads, or a report: memory inspect load check errors programs scan tools. The
# option of xupvar::install takes the place of -keepscripts and -keepvalues.

set here [file dirname [file normalize [info script]]]
set option [expr {$argc > 1 ? [lrange $argv 1 end] : "-keepscripts -keepvalues"}]
set setups [list core {} xupvar {package require xupvar; xupvar::install} \
    option "package require xupvar; [list xupvar::install {*}$option]"]
set loadTools [list load [file join [pwd] run tools[info tclversion][info sharedlibextension]] Xupvar]
set operations 5000
set missed {}

proc prepare {setup script} {
    set child [interp create]
    $child eval $setup
    $child eval $script
    $child eval {run 200}
    return $child
}

# Returns the instructions that each job's `run` takes. A job is a setup, a script and a count.
proc countInstructions {jobs} {
    close [file tempfile stem]
    try {
        set script "proc prepare [list [info args prepare] [info body prepare]]\n[list set jobs $jobs]\n"
        # Callgrind writes out its counts at each [info hostname]. The interpreters are left
        # to the exit, since the core takes quadratic time to delete many variables.
        append script {foreach {setup script count} $jobs {
            set child [prepare $setup $script]
            info hostname; $child eval [list run $count]; info hostname
        }}
        set channel [open $stem w]
        puts $channel $script
        close $channel
        exec valgrind -q --tool=callgrind --trace-children=yes --dump-before=Tcl_GetHostName --callgrind-out-file=$stem.out \
            [info nameofexecutable] $stem
        lmap {before during} [lsort -dictionary [glob -path $stem.out. *]] {
            lindex [exec grep ^summary: $during] 1
        }
    } finally {
        file delete {*}[glob -path $stem *]
    }
}

# Returns each side's best time per operation in nanoseconds, of interleaved rounds.
proc bestTimes {name script} {
    set children [lmap {side setup} $::setups {prepare $setup $script}]
    set best [lrepeat [llength $children] Inf]
    for {set round 0} {$round < 9} {incr round} {
        set sums {}
        set best [lmap child $children soFar $best {
            set microseconds [lindex [time {lappend sums [$child eval [list run $::operations]]}] 0]
            expr {min($soFar, 1000.0 * $microseconds / $::operations)}
        }]
        if {[llength [lsort -unique $sums]] > 1} {
            error "$name: the results differ: $sums"
        }
    }
    interp delete {*}$children
    return $best
}

proc workload {name least args} {
    if {[string match $::pattern $name]} {
        lappend ::workloads $name $least [join $args \n]
    }
}

proc groupOf {name} {
    expr {[regexp {^(up|call-|script-)} $name] ? "single call" : "library"}
}

proc reportSpeed {workloads} {
    foreach {name least script} $workloads {
        foreach {side setup} $::setups {lappend jobs $setup $script $::operations}
    }
    set counts [countInstructions $jobs]
    set groups {}
    foreach {name least script} $workloads {core ours kept} $counts {
        set ratios [list [expr {double($core) / $ours}] [expr {double($core) / $kept}]]
        foreach ratio $ratios bound [lrange [concat $least 0.95] 0 1] {
            if {$ratio < $bound} {lappend ::missed $name}
        }
        lassign [bestTimes $name $script] coreTime ourTime keptTime
        set group [groupOf $name]
        dict lappend groups $group $ratios [format "| %-25s | %6d | %.2f | %5.2f | %-9s | %5.0f | %.2f | %5.2f |" \
            $name [expr {$core / $::operations}] {*}$ratios [join $least {, }] \
            $coreTime [expr {$coreTime / $ourTime}] [expr {$coreTime / $keptTime}]]
    }
    foreach group [lsort [dict keys $groups]] {
        puts "| $group | core, instructions | speed-up | with options | least | core, ns | speed-up | with options |"
        puts "|---|--:|--:|--:|--:|--:|--:|--:|"
        set logs [lmap {ratios row} [dict get $groups $group] {puts $row; lmap ratio $ratios {expr {log($ratio)}}}]
        puts [format "\nGeometric mean by instructions: %.2f, and %.2f with $::option\n" {*}[lmap side {0 1} {
            expr {exp([tcl::mathop::+ {*}[lmap pair $logs {lindex $pair $side}]] / [llength $logs])}
        }]]
    }
    puts "All sides gave the same results."
}

# Every workload under the checker, against the core.
proc reportCheck {} {
    set ::workloads {}
    set ::pattern *
    uplevel #0 [list source [file join $::here workloads.tcl]]
    close [file tempfile log]
    foreach {name least script} $::workloads {
        lappend jobs {} $script 1000 "$::loadTools; [list xupvar::run::attach $log check]" $script 1000
    }
    foreach {name least script} $::workloads {core checked} [countInstructions $jobs] {
        set cost [expr {double($checked) / $core}]
        set group [expr {$name eq "upvar-traced-element" ? "link that it has to watch" : [groupOf $name]}]
        if {$cost > [dict get {library 1.5 {single call} 3 {link that it has to watch} 10} $group]} {
            lappend ::missed "check: $name"
        }
        dict lappend costs $group [list $cost $name]
    }
    file delete $log
    dict for {group pairs} $costs {
        puts [format "\nChecking costs a %s at most %.2f times the core's instructions (%s)." $group \
            {*}[lindex [lsort -real -index 0 $pairs] end]]
    }
}

proc reportLoad {} {
    set count [countInstructions [list {package require xupvar} {
        foreach name {200 1} {interp create $name}
        proc run {name} {load {} Xupvar $name; $name eval xupvar::install}
    } 1]]
    if {$count > 400000} {lappend ::missed load}
    puts "\nLoading and installing in a further interpreter: $count instructions"
}

set pattern [lindex [concat $argv *] 0]
set workloads {}
source [file join $here workloads.tcl]
source [file join $here growth.tcl]
source [file join $here programs.tcl]
source [file join $here scan.tcl]
source [file join $here tools.tcl]
set reports [lsearch -all -inline {memory inspect load check errors programs scan tools} $pattern]
if {![llength $workloads] && ![llength $reports]} {
    puts stderr "no workload matches \"$pattern\""
    exit 2
}
if {[llength $workloads]} {reportSpeed $workloads}
foreach report $reports {report[string totitle $report]}
puts [expr {[llength $missed] ? "\nMissed: $missed" : "\nNo bound was missed."}]
exit [expr {[llength $missed] > 0}]
