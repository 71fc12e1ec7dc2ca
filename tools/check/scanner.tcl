# --scan and --coverage: finds the files, has the model read them, and asks the rules.

namespace eval scanner {
    namespace export run coverage
    namespace ensemble create

    variable extensions {.tcl .tm .test .tk .itcl .itk .xotcl .exp}
}

# Whether a file is "taken" by its name or its start, or is only "like" Tcl. A script may start in sh, and go on in Tcl.
proc scanner::KindOf {file options} {
    variable extensions
    set name [string tolower [file tail $file]]
    if {[file extension $name] in $extensions || [finding matchesAny [dict get $options include] $file]} {
        return taken
    }
    if {[file extension [file rootname $name]] in $extensions} {
        return like
    }
    if {[catch {open $file rb} channel]} return
    set start [try {expr {[read $channel 2] eq "#!" ? [read $channel 65536] : ""}} finally {close $channel}]
    if {[regexp {\m(tclsh|wish|expect)} [string range $start 0 297]] || [regexp {\n#[^\n]*\\\r?\n[^\n]*\m(tclsh|wish|expect)} $start]} {
        expr {[file extension $name] eq "" ? "taken" : "like"}
    }
}

# Returns each file's kind and its path, in turn. Hidden names are left out, and links to folders, which could make a circle.
proc scanner::FilesIn {folder options} {
    if {[catch {glob -nocomplain -directory $folder *} paths] || ![file readable $folder]} {
        return [list unlisted $folder]
    }
    concat {*}[lmap path [lsort $paths] {
        if {[file isdirectory $path] && [file type $path] ne "link"} {
            FilesIn $path $options
        } elseif {[file isfile $path]} {
            list [KindOf $path $options] $path
        }
    }]
}

# The same for all that is to be scanned. A file that has several names is listed once: by its own, if that is among them.
proc scanner::Listed {options} {
    set paths [lmap word [dict get $options command] {
        encoding convertto [file normalize [literalPath [expr {$word eq "-" ? [dict get $options stdin-name] : $word}]]]
    }]
    set byIdentity {}
    sources inBytes {
        foreach {kind path} [concat {*}[lmap path $paths {expr {[file isdirectory $path] ? [FilesIn $path $options] : [list taken $path]}}]] {
            set identity [list $kind [expr {$kind ne "taken" || [catch {file stat $path status}] ? $path : [list $status(dev) $status(ino)]}]]
            if {$kind ne "" && (![dict exists $byIdentity $identity] || [file exists $path] && [file type $path] ne "link")} {dict set byIdentity $identity $path}
        }
    }
    concat {*}[lmap {identity path} $byIdentity {list [lindex $identity 0] [sources nameOf $path]}]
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

# Returns what [log read] does for a run, and the keys "scanned" and "leftOut", counts of files, and "problems".
proc scanner::run {options} {
    set run [log empty]
    set files {taken {} like {} unlisted {}}
    if {"-" in [dict get $options command]} {
        chan configure stdin -translation binary
        sources provide [file normalize [literalPath [dict get $options stdin-name]]] [read stdin [expr {$::sources::mostBytes + 1}]]
    }
    foreach {kind file} [Listed $options] {
        if {[finding isWantedFile $file $run $options]} {dict lappend files $kind $file}
    }
    dict with files {}
    set problems [list {*}[lmap folder $unlisted {string cat [text path $folder] ": not read: the folder cannot be listed"}] {*}[Read $taken $options]]
    dict replace $run calls [expr {[llength [Sites]] / 2}] scanned [llength $taken] leftOut [llength $like] problems $problems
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
    Read [program select file [lsort [dict keys $files]] {[finding isWantedFile $file $run $options]}] $options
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
