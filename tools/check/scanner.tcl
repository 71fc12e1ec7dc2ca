# --scan and --coverage: finds the files, has the model read them, and asks the rules.

namespace eval scanner {
    namespace export run coverage
    namespace ensemble create

    variable extensions {.tcl .tm .test .tk .itcl .itk .xotcl .exp}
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

# Has the model read some files. Returns a message for each that it could not read in full.
proc scanner::Read {files options} {
    set texts {}
    set problems {}
    foreach file $files {
        if {[catch {sources text $file} text details]} {
            set code [dict get $details -errorcode]
            dict set problems $file "[text path $file]: not read: [expr {[lindex $code 0] eq "POSIX" ? [lindex $code 2] : $text}]"
        } else {
            dict set texts $file $text
        }
    }
    program start [dict get $options signatures]
    dict for {file problem} [program read $texts] {
        dict set problems $file "[text path $file]:[lindex $problem 0]: not read from here on: [lindex $problem 1]"
    }
    lmap file $files {
        if {![dict exists $problems $file]} continue
        dict get $problems $file
    }
}

# Compiled, [upvar] makes each link before it substitutes the next pair. A run leaves such a command
# compiled, and so unseen, if a later word may see a link or fail.
proc scanner::IsWatched {body note} {
    set links {}
    foreach {other link} [program pairs $note] {
        set script [lindex [program snippet "list [dict get $other source]"] 0]
        foreach name [expr {[llength $links] ? [dict keys [dict get $script variables]] : {}}] {
            if {$name in $links || $name ni [program parameters $body] || [program hasFact $script $name indexed]} {return 0}
        }
        if {[llength $links] && [llength [dict get $script notes]] > 1} {return 0}
        lappend links [program literal $link]
    }
    return 1
}

# A body and a note for each [upvar] and [uplevel] that is written out.
proc scanner::Sites {} {
    set sites {}
    foreach body [program bodies notes] {
        foreach note [dict get $body notes] {
            if {[dict get $note name] in {::upvar ::uplevel ::xupvar ::xuplevel} && ![dict get $note isJoined]} {lappend sites $body $note}
        }
    }
    return $sites
}

# Returns what [log read] does for a run, and the keys "scanned", a count of files, and "problems".
proc scanner::run {options} {
    set problems {}
    set files {}
    set run [log empty]
    foreach word [dict get $options command] {
        set path [file normalize [literalPath $word]]
        foreach file [expr {[file isdirectory $path] ? [FilesIn $path problems] : [list $path]}] {
            if {[finding isWantedFile $file $run $options]} {dict set files $file {}}
        }
    }
    lappend problems {*}[Read [dict keys $files] $options]
    dict replace $run calls [expr {[llength [Sites]] / 2}] scanned [dict size $files] problems $problems
}

# Returns a dict of the counts "reached" and "total", and the places that are "unreached".
proc scanner::coverage {run options} {
    set files [dict get $run files]
    set reached {}
    foreach site [dict get $run sites] {
        dict with site {}
        dict set reached [list $file [expr {$file eq "" ? "" : $line}] [program startOfCommand $site]] {}
        if {$file ne ""} {dict set files $file {}}
    }
    set total 0
    set unreached {}
    Read [lmap file [lsort [dict keys $files]] {
        if {![finding isWantedFile $file $run $options]} continue
        set file
    }] $options
    foreach {body note} [Sites] {
        if {![IsWatched $body $note]} continue
        set site [program place $body $note]
        incr total
        if {![dict exists $reached [list [dict get $site file] [dict get $site line] [program startOfCommand $site]]] && ![dict exists $reached [list {} {} [program startOfCommand $site]]]} {
            lappend unreached $site
        }
    }
    set unreached [lmap sortable [lsort -dictionary -index 0 [lmap site $unreached {list [text where $site] $site}]] {lindex $sortable 1}]
    dict create reached [expr {$total - [llength $unreached]}] total $total unreached $unreached
}
