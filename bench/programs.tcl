# Whole processes: a real program, and some of tcllib's own suites, on the core and in other ways.

# Returns the instructions of a command and of all that it starts. One that fails may have done
# nothing, so that is an error unless it is expected. A launcher starts the counting, and is not counted.
proc countProcess {command {mayFail 0} {launcher {}}} {
    close [file tempfile stem]
    try {
        set failed [catch {exec {*}$launcher valgrind -q --tool=callgrind --trace-children=yes --callgrind-out-file=$stem.%p \
            {*}$command </dev/null >& $stem}]
        if {$failed && !$mayFail} {
            throw {BENCH FAILED} "[join $command] failed: [exec tail -n 5 $stem]"
        }
        set counts [lmap file [glob -path $stem. *] {
            if {[catch {exec grep ^summary: $file} line]} continue
            lindex $line 1
        }]
        tcl::mathop::+ {*}$counts
    } finally {
        file delete {*}[glob -path $stem *]
    }
}

# Returns a dict from name to script. The suites are there if the source of tcllib is.
proc wholePrograms {} {
    set pages [lmap section {1 2 3 4 5 6 7 8 9 10} {string cat "\[section {Part $section}\]" \
        [string repeat {[para] Some [emph text], a [cmd command] and an [arg argument].} 10]}]
    set page "\[manpage_begin demo n 1\]\[description\][join $pages \n]\[manpage_end\]"
    set programs [dict create dtplite [string map [list PAGE [list $page]] {
        package require dtplite
        fileutil::writeFile demo.man PAGE
        dtplite::do {-o demo.html html demo.man}
    }]]
    if {![info exists ::env(XUPVAR_TCLLIB)] || $::env(XUPVAR_TCLLIB) eq ""} {
        puts "\nSKIPPED: tcllib's suites, as their source could not be fetched"
        return $programs
    }

    # `make conformance` puts a line into the suites that runs this.
    set ::env(XUPVAR_SETUP) {}
    foreach suite {control/do cmdline/cmdline struct/list struct/stack snit/snit stooop/stooop tepam/proc_call_arg_nun} {
        dict set programs $suite.test "package require tcltest; namespace import tcltest::*
            [list source $::env(XUPVAR_TCLLIB)/source/modules/$suite.test]"
    }
    return $programs
}

proc reportPrograms {} {
    package require fileutil
    close [file tempfile folder]
    file delete $folder
    file mkdir $folder
    set home [pwd]
    cd $folder
    package require xupvar
    set load [package ifneeded xupvar [package present xupvar]]

    # Each way has a first line for the script, a launcher, and its highest cost.
    set ways [dict create \
        xupvar::install [list "$load; xupvar::install" {} Inf] \
        "xupvar::tracebacks on" [list "$load; xupvar::tracebacks on" {} 1.1] \
        --traceback [list {} [list $home/xupvar-run --traceback] 1.5] \
        checked [list {} [list env XUPVAR_LOG=$folder/log $home/xupvar-run] 1.5]]
    set rows {}
    dict for {name script} [wholePrograms] {
        fileutil::writeFile main.tcl $script
        set core [countProcess [list [info nameofexecutable] main.tcl]]
        set costs [lmap {way details} $ways {
            lassign $details setup launcher highest
            fileutil::writeFile main.tcl "$setup\n$script"
            fileutil::writeFile log {}
            set cost [expr {double([countProcess [list [info nameofexecutable] main.tcl] 0 $launcher]) / $core}]
            if {$cost > $highest} {lappend ::missed "$name: $way"}
            format %.2f $cost
        }]
        lappend rows [format "| %-28s | %5.0f | %s |" $name [expr {$core / 1e6}] [join $costs " | "]]
    }
    cd $home
    file delete -force $folder
    puts "\n| whole process | core, million instructions | installed | recording tracebacks | `--traceback` | checked |\n|---|--:|--:|--:|--:|--:|"
    puts [join $rows \n]
}

proc reportErrors {} {
    puts "\n| depth | a caught error, instructions | while recording | and `xupvar::backtrace -error` |\n|--:|--:|--:|--:|"
    foreach depth {10 100} {
        set script [string map [list DEPTH $depth] {
            proc descend {depth} {if {$depth} {descend [incr depth -1]} else {error bottom}}
            proc run {n} {while {[incr n -1] >= 0} {catch {descend [expr {DEPTH - 1}]}; after_error}}
        }]
        set jobs {}
        foreach {setup after} {{} {} {xupvar::tracebacks on} {} {xupvar::tracebacks on} {xupvar::backtrace -error}} {
            lappend jobs "package require xupvar; $setup" [string map [list after_error $after] $script] 100
        }
        puts [format "| %3d | %7d | %7d | %7d |" $depth {*}[lmap count [countInstructions $jobs] {expr {$count / 100}}]]
    }
}
