# xupvar-check --scan: against merely reading the same files, and as a file grows.

proc countScan {path} {
    # Findings make the exit status a failure.
    countProcess [list [file join [pwd] xupvar-check] --scan $path] 1
}

proc reportScanOfTcllib {modules} {
    close [file tempfile reader]
    fileutil::writeFile $reader {
        proc readAll {folder} {
            foreach path [glob -nocomplain -directory $folder *] {
                if {[file isdirectory $path]} {
                    readAll $path
                } elseif {[file extension $path] in {.tcl .test}} {
                    set channel [open $path]
                    info complete [read $channel]
                    close $channel
                }
            }
        }
        readAll [lindex $argv 0]
    }
    set reading [countProcess [list [info nameofexecutable] $reader $modules]]
    file delete $reader
    set ratio [expr {double([countScan $modules]) / $reading}]
    if {$ratio > 20} {lappend ::missed scan}
    puts [format "\nScanning tcllib takes %.2f times the %.0f million instructions of reading it with `info complete`." \
        $ratio [expr {$reading / 1e6}]]
}

proc reportScan {} {
    package require fileutil
    if {![info exists ::env(XUPVAR_TCLLIB)] || $::env(XUPVAR_TCLLIB) eq ""} {
        puts "\nSKIPPED: the scan of tcllib, as its source could not be fetched"
    } else {
        reportScanOfTcllib $::env(XUPVAR_TCLLIB)/source/modules
    }
    puts "\n| the commands are | million instructions, 500 commands | 5,000 | growth |\n|---|--:|--:|--:|"
    close [file tempfile path]
    foreach {name before each after} {
        {one in each procedure} {} "proc p {a} {upvar 1 \$a b}\n" {}
        {all in one body, each a finding} "proc p {a} \{" "uplevel 1 set x \$a\n" "\}"
        {all in one command} "proc p {a} \{list " "\[upvar 1 \$a b\] " "\}"
    } {
        lassign [lmap count {500 5000} {
            fileutil::writeFile $path $before[string repeat $each $count]$after
            expr {[countScan $path] / 1e6}
        }] few many
        if {$many > 15 * $few} {lappend ::missed "scan: $name"}
        puts [format "| %-32s | %5.0f | %5.0f | %4.1f |" $name $few $many [expr {$many / $few}]]
    }
    file delete $path
    reportScanOfManyFiles
}

# Each file has a helper, and calls that of the file before it.
proc reportScanOfManyFiles {} {
    close [file tempfile folder]
    file delete $folder
    lassign [lmap count {100 1000} {
        file mkdir $folder
        for {set i 0} {$i < $count} {incr i} {
            fileutil::writeFile $folder/$i.tcl "proc fill$i {name} {upvar 1 \$name v; set v 1}
                proc use$i {} {fill[expr {$i - 1}] x; [string repeat {puts $x; } 50]puts \$y}"
        }
        set memory [exec /usr/bin/time -f %M [file join [pwd] xupvar-check] --error-exitcode 0 --output /dev/null --scan $folder 2>@1]
        list [expr {[countScan $folder] / 1e6}] $memory
    }] few many
    file delete -force $folder
    set growth [lmap less $few more $many {expr {double($more) / $less}}]
    if {[tcl::mathfunc::max {*}$growth] > 12} {lappend ::missed "scan: many files"}
    puts [format "\nScanning 1,000 files takes %.1f times the instructions of 100, and %.1f times the memory." {*}$growth]
}
