# How memory grows with the scripts passed, and the cost of inspection with the variables there are.

# Each passes distinct scripts, often enough for the cache to take them.
set floods {
    "short scripts" {pass "set x $i"}
    "4 KB scripts" {pass "set x {[string repeat a 4000]$i}"}
    "100 commands each" {pass "[string repeat {incr x;} 100] set x $i"}
    "nested bodies" {pass "foreach k {1} {[string repeat {incr x;} 30] set x $i}"}
    "lists and dicts" {pass "dict size {[lrepeat 100 a b] k $i}; llength {[lrepeat 200 c] $i}"}
    "regular expressions" {pass "regexp {(ab){9}$i} x"}
    "lambdas with patterns" {pass "apply \[list s {regexp {(ab){9}$i} \$s}\] x"}
    "procs made again" {proc p [lmap k {a b c d e f g h} {list $k$i 0}] {pass {set x 1}}; p}
    "namespaces made again" {namespace eval n$i {pass {format %s [info level]}}; namespace delete n$i}
}

# Returns how many KiB a new process's resident memory has grown by after each count of scripts.
proc residentGrowth {setup flood counts} {
    exec [info nameofexecutable] << [string map [list SETUP $setup FLOOD $flood COUNTS $counts] {
        SETUP
        proc resident {} {
            set channel [open /proc/self/status]
            regexp {VmRSS:\s*(\d+)} [read $channel] -> size
            close $channel
            return $size
        }
        proc pass {script} {foreach round {1 2 3 4} {uplevel 1 $script {;}}}
        proc flood {i} {FLOOD}
        set start [resident]
        set i 0
        puts [lmap count {COUNTS} {
            while {[incr i] < $count} {flood $i}
            expr {[resident] - $start}
        }]
    }]
}

proc reportMemory {} {
    if {![file exists /proc/self/status]} {
        puts "\nSKIPPED: memory is read from /proc"
        return
    }
    puts "\n| scripts passed | core, KiB after 20,000 | `-keepscripts`, after 2,000 | after 20,000 |\n|---|--:|--:|--:|"
    foreach {name flood} $::floods {
        set core [residentGrowth {} $flood 20000]
        lassign [residentGrowth {package require xupvar; xupvar::install -keepscripts} $flood {2000 20000}] few many
        if {$many > 16384 || $many - $few >= 2048} {lappend ::missed "memory: $name"}
        puts [format "| %-21s | %5d | %5d | %5d |" $name $core $few $many]
    }
}

# Each makes COUNT variables, and has `run` ask once.
set inspections {
    "`target`, a namespace variable" {
        for {set i 0} {$i < COUNT} {incr i} {set v$i 1}
        upvar 0 v1 y
        proc run {n} {xupvar::target ::y}
    }
    "`target`, an element among as many arrays" {
        for {set i 0} {$i < COUNT} {incr i} {set a${i}(k) 1}
        upvar 0 a1(k) y
        proc run {n} {xupvar::target ::y}
    }
    "`target`, a local among as many locals" {
        coroutine run apply {{} {
            for {set i 0} {$i < COUNT} {incr i} {set v$i 1}
            upvar 0 v1 y
            while 1 {yield [xupvar::target y]}
        }}
    }
    "`links`, each to an element of another array" {
        for {set i 0} {$i < COUNT} {incr i} {upvar 0 a${i}(k) y$i}
        proc run {n} {xupvar::links #0; return}
    }
    "`frames`, the same" {
        for {set i 0} {$i < COUNT} {incr i} {upvar 0 a${i}(k) y$i}
        proc run {n} {xupvar::frames; return}
    }
}

proc reportInspect {} {
    foreach {name script} $::inspections {
        foreach count {10000 100000} {
            lappend jobs {package require xupvar} [string map [list COUNT $count] $script] 1
        }
    }
    puts "\n| call | instructions, 10,000 variables | 100,000 | growth |\n|---|--:|--:|--:|"
    foreach {name script} $::inspections {few many} [countInstructions $jobs] {
        # A hash table's cost per entry varies with how lately it grew.
        if {$many > 13 * $few} {lappend ::missed $name}
        puts [format "| %-45s | %9d | %9d | %4.1f |" $name $few $many [expr {double($many) / $few}]]
    }
}
