# Plants mistakes in tcllib's own calls, one at a time, and counts how many xupvar-check names among
# those that change a suite's results. The working folder is the build's.
#
#   run.tcl tcllibSource ?-count n? ?-seed n? ?-match pattern?
#
# A mistake is named if a new finding, or the line that one asks to change, is at the planted line.

package require fileutil
package require json

set here [file dirname [file normalize [info script]]]
set options [dict merge {-count 150 -seed 1 -match *} [lassign $argv tcllibSource]]
source [file join $here .. conformance suites.tcl]
source [file join $here mistakes.tcl]

set leastPercent 60
set mostPerFile 8
set slowSuites {math/bignum.test math/exact.test sasl/scram.test}
set tool [file join [pwd] xupvar-check]
set scratch [file join [pwd] scratch mutants[pid]]

# Returns the failing tests and the totals, and the report. Both are empty if the suite takes longer
# than some seconds, where 0 is no limit.
proc runSuite {suite seconds args} {
    file delete -force $::scratch/run
    file mkdir $::scratch/run
    cd $::scratch/run
    catch {exec sh -c {ulimit -v 2000000; exec timeout "$@"} sh $seconds $::tool --format json --output ../report {*}$args \
        [info nameofexecutable] $::here/suite.tcl $suite < /dev/null >& ../output} - details
    cd $::scratch
    if {[lrange [dict get [dict merge {-errorcode {}} $details] -errorcode] 2 2] == 124} return
    list [regexp -all -inline -line {^==== \S+ FAILED$|Total\t\d+\tPassed\t\d+} [fileutil::cat -translation binary output]] \
        [json::json2dict [fileutil::cat report]]
}

# The places of a report's findings, and of what they ask to change, with their kinds.
proc namedPlaces {report} {
    set places {}
    foreach finding [dict get $report findings] {
        foreach place [list $finding [dict get $finding instead]] {
            if {$place ne "null"} {dict set places [list [dict get $place file] [dict get $place line]] [dict get $finding kind]}
        }
    }
    return $places
}

# Returns a dict from each site of the library that a suite reaches to the suite that does so most often.
proc reachedSites {} {
    set best {}
    foreach module $::tcllibModules {
        if {![string match [dict get $::options -match] $module]} continue
        foreach suite [lsort [glob -directory $::scratch/modules/$module *.test]] {
            if {"$module/[file tail $suite]" in $::slowSuites} continue
            set start [clock seconds]
            lassign [runSuite $suite 0 --profile] results report
            set ::patience($suite) [expr {10 + 5 * ([clock seconds] - $start)}]
            set ::unchanged($suite) [list $results [namedPlaces $report]]
            foreach site [dict get $report sites] {
                dict with site {}
                set key [list $file $line $command]
                if {[file dirname $file] eq [file dirname $suite] && [file extension $file] eq ".tcl"
                    && (![dict exists $best $key] || $count > [lindex [dict get $best $key] 1])} {
                    dict set best $key [list $suite $count]
                }
            }
        }
    }
    dict map {key pair} $best {lindex $pair 0}
}

# In a seeded order.
proc candidates {sites} {
    expr {srand([dict get $::options -seed])}
    set all {}
    foreach key [lsort [dict keys $sites]] {
        foreach mistake [mistakesIn [lindex $key 2]] {lappend all [list [expr {rand()}] {*}$key [dict get $sites $key] {*}$mistake]}
    }
    lmap candidate [lsort -real -index 0 $all] {lrange $candidate 1 end}
}

# As runSuite. Empty if the command does not stand on its line as it ran.
proc runWithMistake {file line command suite wrong} {
    set original [fileutil::cat -translation binary $file]
    set lines [split $original \n]
    set text [lindex $lines $line-1]
    set at [string first $command $text]
    if {$at < 0} return
    lset lines $line-1 [string replace $text $at [expr {$at + [string length $command] - 1}] $wrong]
    fileutil::writeFile -translation binary $file [join $lines \n]
    try {runSuite $suite $::patience($suite)} finally {fileutil::writeFile -translation binary $file $original}
}

file mkdir $scratch
file copy [file join $tcllibSource modules] $scratch
lassign {0 0} changed named
foreach candidate [candidates [reachedSites]] {
    lassign $candidate file line command suite name wrong
    if {$changed == [dict get $options -count]} break
    if {[incr perFile($file) 0] == $mostPerFile} continue
    lassign [runWithMistake $file $line $command $suite $wrong] results report
    lassign $unchanged($suite) plainResults plainPlaces
    if {$report eq "" || $results eq $plainResults} continue
    set places [dict remove [namedPlaces $report] {*}[dict keys $plainPlaces]]
    set isNamed [dict exists $places [list $file $line]]
    incr changed
    incr named $isNamed
    incr perFile($file)
    incr planted($name)
    incr found($name) $isNamed
    if {!$isNamed} {
        puts "missed: [fileutil::stripPath $scratch/modules $file]:$line ([file tail $suite]): $wrong"
        dict for {place kind} [lrange $places 0 3] {puts "    but $kind at [file tail [lindex $place 0]]:[lindex $place 1]"}
    }
}
cd $here
file delete -force $scratch

foreach name [lsort [array names planted]] {puts [format "%-8s %3d of %3d" $name $found($name) $planted($name)]}
puts "named $named of the $changed mistakes that changed a suite's results"
exit [expr {$changed == 0 || 100 * $named < $leastPercent * $changed}]
