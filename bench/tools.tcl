# How the tools' work and memory grow with a program's size.

# Each gives a script for a size, and the options of xupvar-check. Without any it is run under both tools.
set growingPrograms {
    "cases in one block" {} {string cat {proc describe {name body} {uplevel 1 $body}; proc it {name body} {uplevel 1 $body}} \
        "\ndescribe all {[join [lmap i [upTo $size] {format "it {case %1\$d} {\nupvar 0 x y%1\$d; catch {error no}}" $i}] \n]}"}
    "errors under one long literal" {} {string cat {proc process {rows} {foreach x $rows {catch {expr {1 / ($x % 2)}}}}} \
        "\nprocess {[join [upTo [expr {10 * $size}]] \n]}"}
    "errors under one long value" {} {string map [list SIZE $size] {
        proc work {data} {for {set i 0} {$i < SIZE} {incr i} {catch {error x}}}
        proc emit {callback data} {uplevel #0 $callback [list $data]}
        emit work [string repeat "word " [expr {100 * SIZE}]]
    }}
    "files that are read once" {} {string map [list SIZE $size] {
        for {set i 0} {$i < 10 * SIZE} {incr i} {
            set channel [file tempfile path]; puts $channel {set a 1; upvar 0 a b}; close $channel
            source $path; file delete $path
        }
    }}
    "findings, as SARIF" {--strict --format sarif} {manyFindings $size}
    "findings, as a patch" {--strict --format diff} {manyFindings $size}
}

proc upTo {count} {
    lmap _ [lrepeat $count {}] {incr i}
}

proc manyFindings {size} {
    join [lmap i [upTo [expr {$size / 4}]] {string cat "proc p$i {name value} {\n    uplevel 1 set \$name \$value\n}\np$i a b"}] \n
}

# The most KiB that the program's own process has had, for a script in a file.
proc peakMemory {tool path} {
    fileutil::appendToFile $path {
        puts [lindex [regexp -inline {VmHWM:\s*(\d+)} [read [open /proc/self/status]]] 1]
    }
    exec {*}$tool [info nameofexecutable] $path 2>/dev/null
}

proc reportTools {} {
    package require fileutil
    puts "\n| ten times the | tool | million instructions before | growth | KiB more than without |\n|---|---|--:|--:|--:|"
    set path [file join [pwd] growing[pid].tcl]
    foreach {name options script} $::growingPrograms {
        set check [list [file join [pwd] xupvar-check] --error-exitcode 0 --output /dev/null {*}$options]
        foreach tool [list $check {*}[expr {[llength $options] ? {} : [list [list [file join [pwd] xupvar-run] --traceback]]}]] {
            lassign [lmap size {400 4000} {
                fileutil::writeFile $path [eval $script]
                countProcess [list {*}$tool [info nameofexecutable] $path]
            }] few many
            set more [expr {[peakMemory $tool $path] - [lindex [peakMemory {} $path] end]}]
            if {$many > 12 * $few} {lappend ::missed "tools: $name"}
            puts [format "| %-29s | %-12s | %5.0f | %4.1f | %5d |" $name [file tail [lindex $tool 0]] [expr {$few / 1e6}] [expr {double($many) / $few}] $more]
        }
    }
    file delete $path
}
