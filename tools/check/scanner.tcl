# --scan and --coverage: what the text of files shows. model/scan.c reads it.

namespace eval scanner {
    namespace export run coverage
    namespace ensemble create

    variable extensions {.tcl .tm .test .tk .itcl .itk .xotcl .exp}
}

# A static build has no file, and has to be in the shell.
proc scanner::Load {} {
    set library [file join $::packageFolder run tools[info tclversion][info sharedlibextension]]
    load [expr {[file exists $library] ? $library : ""}] Xupvar
}

proc scanner::IsScript {file} {
    variable extensions
    if {[file extension $file] ne ""} {
        return [expr {[string tolower [file extension $file]] in $extensions}]
    }
    if {[catch {open $file rb} channel]} {
        return 0
    }
    try {regexp {^#!.*\m(tclsh|wish|expect)} [read $channel 300]} finally {close $channel}
}

# Hidden names are left out, and links to folders, which could make a circle.
proc scanner::FilesIn {folder problemsName} {
    upvar 1 $problemsName problems
    if {[catch {glob -nocomplain -directory $folder *} paths] || ![file readable $folder]} {
        lappend problems "[text path $folder]: not read: the folder cannot be listed"
        return
    }
    concat {*}[lmap path [lsort $paths] {
        if {[file isdirectory $path] && [file type $path] ne "link"} {
            FilesIn $path problems
        } elseif {[file isfile $path] && [IsScript $path]} {
            list $path
        }
    }]
}

# Returns a file's sites, each a place with the keys isWatched and findings.
proc scanner::SitesOf {file problemsName} {
    upvar 1 $problemsName problems
    if {[catch {sources text $file} text details]} {
        set code [dict get $details -errorcode]
        lappend problems "[text path $file]: not read: [expr {[lindex $code 0] eq "POSIX" ? [lindex $code 2] : $text}]"
        return
    }
    lassign [::xupvar::run::scan $text] sites problem
    if {[llength $problem]} {
        lappend problems "[text path $file]:[lindex $problem 0]: not read from here on: [lindex $problem 1]"
    }
    lmap site $sites {
        if {[llength [dict get $site findings]]} {
            if {![info exists isShadowed]} {set isShadowed [regexp {proc\s+(?:\S*::)?list\s} $text]}
            dict set site isListShadowed $isShadowed
        }
        dict replace $site file $file
    }
}

# Returns what [log read] does for a run, and the keys "scanned", a count of files, and "problems".
proc scanner::run {options} {
    Load
    set problems {}
    set files {}
    set run [log empty]
    foreach word [dict get $options command] {
        set path [file normalize [literalPath $word]]
        foreach file [expr {[file isdirectory $path] ? [FilesIn $path problems] : [list $path]}] {
            if {[finding isWantedFile $file $run $options]} {dict set files $file {}}
        }
    }
    foreach file [dict keys $files] {
        foreach site [SitesOf $file problems] {
            dict incr run calls
            foreach noted [dict get $site findings] {
                dict lappend run findings [dict replace $noted count 1 site [dict remove $site findings] \
                    isListShadowed [dict get $site isListShadowed]]
            }
        }
    }
    dict replace $run scanned [dict size $files] problems $problems
}

# A run's command may still have its continuation lines, and a long one is known only by its start.
proc scanner::Start {place} {
    string range [regsub -all {(\\\n|\s)+} [string trim [dict get $place command]] " "] 0 39
}

# Returns a dict of the counts "reached" and "total", and the places that are "unreached".
proc scanner::coverage {run options} {
    Load
    set files [dict get $run files]
    set reached {}
    foreach site [dict get $run sites] {
        dict with site {}
        dict set reached [list $file [expr {$file eq "" ? "" : $line}] [Start $site]] {}
        if {$file ne ""} {dict set files $file {}}
    }
    set total 0
    set unreached {}
    foreach file [lsort [dict keys $files]] {
        if {![finding isWantedFile $file $run $options]} continue
        foreach site [SitesOf $file ignored] {
            if {![dict get $site isWatched]} continue
            incr total
            if {![dict exists $reached [list $file [dict get $site line] [Start $site]]] && ![dict exists $reached [list {} {} [Start $site]]]} {
                lappend unreached $site
            }
        }
    }
    dict create reached [expr {$total - [llength $unreached]}] total $total unreached $unreached
}
