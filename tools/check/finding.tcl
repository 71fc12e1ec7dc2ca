# Turns what the interpreters noted into findings: one for each mistake, with its words.

namespace eval finding {
    namespace export select
    namespace ensemble create

    variable kinds {
        lost-variable wrong-frame  misplaced-script wrong-frame
        global-fallback tcl9  negative-level tcl9  octal-level tcl9
        skipped-trace skipped-trace
        value-is-code reparsed  value-is-split reparsed
    }
}

# Returns a list of dicts with the keys kind, site, count, message, calls, fixPlace and fix.
proc finding::select {run options} {
    variable kinds
    set findings {}
    foreach noted [dict get $run findings] {
        set noted [dict merge {calls {} culprit {}} $noted]
        dict set noted kind [dict get $kinds [dict get $noted what]]
        set places [list [dict get $noted site] {*}[Blamed $noted]]
        if {![IsWanted $noted $places $run $options]} continue
        set key [list [dict get $noted what] {*}[lmap place $places {Key $place}]]
        if {![dict exists $findings $key]} {
            dict set findings $key [Describe $noted]
        } else {
            dict update findings $key finding {dict incr finding count [dict get $noted count]}
        }
    }
    lmap sortable [lsort -dictionary -index 0 [lmap finding [dict values $findings] {
        list "[dict get $finding site file]:[dict get $finding site line]" $finding
    }]] {lindex $sortable 1}
}

proc finding::Key {place} {
    list [dict get $place file] [dict get $place line] \
        [expr {[dict get $place file] eq "" ? [dict get $place procedure] : ""}]
}

# The other command that has a part in the mistake, in a list; or none.
proc finding::Blamed {noted} {
    foreach call [lreverse [dict get $noted calls]] {
        if {[dict exists $noted culpritLevel] ? [dict get $call level] == [dict get $noted culpritLevel]
            : [dict get $noted what] eq "global-fallback" && [WithWord $call [dict get $noted name] {}] ne ""} {
            return [list $call]
        }
    }
}

# A command with one of its words replaced; empty unless it has that word, plainly and once.
proc finding::WithWord {place old new} {
    set words [split [dict get $place command] " "]
    set found [lsearch -all -exact $words $old]
    if {[llength $found] == 1 && $found > 0 && [string first \n [dict get $place command]] < 0} {
        join [lreplace $words $found $found $new]
    }
}

# Choosing

proc finding::IsWanted {noted places run options} {
    dict with options {}
    set kind [dict get $noted kind]
    set file [dict get $noted site file]
    if {$kind in $skip || ([llength $only] && $kind ni $only)} {
        return 0
    }
    foreach pattern $exclude {
        if {$file ne "" && ([string match $pattern $file] || [string match */$pattern $file])} {return 0}
    }
    set isOwn $library
    foreach place $places {
        if {[IsSilenced $place]} {return 0}
        set isOwn [expr {$isOwn || ![IsInLibrary [dict get $place file] [dict keys [dict get $run libraries]]]}]
    }
    return $isOwn
}

# Tcl's modules, such as tcltest, lie in the library or in a folder tcl8 or tcl9 beside it.
proc finding::IsInLibrary {file libraries} {
    foreach library $libraries {
        foreach folder [list $library [file dirname $library]/tcl8 [file dirname $library]/tcl9] {
            foreach prefix [list $folder/ [file dirname [file normalize $folder/x]]/] {
                if {[string first $prefix $file] == 0} {return 1}
            }
        }
    }
    return 0
}

# Read as bytes without zeros, the comment is the same in UTF-8, UTF-16 and any code page.
proc finding::IsSilenced {place} {
    set file [dict get $place file]
    if {$file eq "" || ![file isfile $file] || [catch {open $file rb} channel]} {
        return 0
    }
    set lines [split [string map {\r\n \n \r \n} [string map {\0 {}} [read $channel]]] \n]
    close $channel
    regexp {#\s*xupvar-check:\s*ignore\M} [lindex $lines [dict get $place line]-1]
}

# Wording

proc finding::Quoted {text} {
    return \"[text excerpt $text]\"
}

proc finding::Describe {noted} {
    set blamed [lindex [Blamed $noted] 0]
    set calls [dict get $noted calls]

    # The last command is the site itself, or for a link the access through it.
    if {[dict get $noted what] ne "skipped-trace"} {set calls [lrange $calls 0 end-1]}
    lassign [Wording-[dict get $noted what] $noted $blamed] message fixPlace fix
    dict create kind [dict get $noted kind] site [dict get $noted site] count [dict get $noted count] \
        message $message calls [lreverse $calls] fixPlace $fixPlace fix $fix
}

# Each returns the message, and the place and text of the command to write instead, if it knows one.

proc finding::Forwarded {noted blamed} {
    if {$blamed eq ""} return
    set command [dict get $blamed command]

    # Only in NX and XOTcl does [next] put a frame in between.
    if {[regexp {^(::\S+::)?next\M} $command]} {
        set fix [WithWord [dict get $noted site] 1 {[::nsf::current callinglevel]}]
        return [expr {$fix eq "" ? "" : [list [dict get $noted site] $fix]}]
    }

    # The caller may be in a namespace that does not know the name.
    if {![regexp {^::[^:\s]+$} [dict get $blamed procedure]]} {
        regsub {^:(?=[^:])} $command {[self] } command
        regsub {^\w[\w:]*} $command {[namespace which &]} command
    }
    list $blamed "uplevel 1 \[list $command\]"
}

proc finding::Wording-lost-variable {noted blamed} {
    list "[Quoted [dict get $noted name]] is made in [text excerpt [dict get $noted culprit]],\
        which only passed the name along, and is lost there" {*}[Forwarded $noted $blamed]
}

proc finding::Wording-misplaced-script {noted blamed} {
    list "the script runs in [text excerpt [dict get $noted culprit]], which only passed it along,\
        so its [Quoted [dict get $noted name]] is not the caller's" {*}[Forwarded $noted $blamed]
}

proc finding::Wording-global-fallback {noted blamed} {
    dict with noted {}
    set there [expr {$fails ? "fails" : "reaches [Quoted ${namespace}::$name]"}]
    set message "from [text excerpt $namespace], [Quoted $name] reaches [Quoted ::$name]; on Tcl 9 it $there"
    if {$blamed eq ""} {
        return [list "$message, so give the name in full"]
    }
    list $message $blamed [WithWord $blamed $name ::$name]
}

proc finding::WithLevel {noted new} {
    set fix [WithWord [dict get $noted site] [dict get $noted level] $new]
    if {$fix ne ""} {list [dict get $noted site] $fix}
}

proc finding::Wording-negative-level {noted blamed} {
    set level [dict get $noted level]
    set meant [expr {[string trimleft $level #] & 0xffffffff}]
    list "the level [Quoted $level] is an error on Tcl 9" \
        {*}[WithLevel $noted [string range $level 0 [string first # $level]][expr {$meant > 0x7fffffff ? 1 : $meant}]]
}

proc finding::Wording-octal-level {noted blamed} {
    set level [dict get $noted level]
    set digits [string trimleft $level "# +"]
    list "the level [Quoted $level] is [scan $digits %o] here, and [scan $digits %d] on Tcl 9" \
        {*}[WithLevel $noted [string range $level 0 [string first # $level]][scan $digits %o]]
}

proc finding::Wording-skipped-trace {noted blamed} {
    dict with noted {}
    set message "[expr {$access eq "unset" ? "an" : "a"}] $access through [Quoted $link] skips the traces on\
        the array of [Quoted $name][expr {$isEnvironment ? ", so the environment does not change" : ""}]"
    if {[regexp {^\S+\s+(?:(\S+)\s+)?([^\s()]+)\((\S*)\)\s+(\S+)\s*$} [dict get $site command] -> level array index link]} {
        return [list $message $site "xupvar::element [expr {$level eq "" ? 1 : $level}] $array $index $link"]
    }
    list "$message; link to the whole array, or use xupvar::element"
}

# The whole as one list if each piece is one word; else each value as a list of its own.
proc finding::Listed {noted} {
    set command [dict get $noted site command]
    set words [dict get $noted words]
    set start [lrange [regexp -all -inline {\S+} $command] 0 1]
    if {[string first [lindex $start 1] [lindex $words 0 0]] == 0} {
        set start [lrange $start 0 0]
    }
    if {0 ni [lmap word $words {lindex $word 2}]} {
        set rest "\[list [join [lmap word $words {lindex $word 0}]]\]"
    } else {
        set rest [join [lmap word $words {
            lassign $word source isValue
            if {$isValue} {string cat "\[list " $source \]} else {set source}
        }]]
    }
    list [dict get $noted site] "[join $start] $rest"
}

proc finding::Wording-value-is-code {noted blamed} {
    list "the value [Quoted [dict get $noted value]] is run as code" {*}[Listed $noted]
}

proc finding::Wording-value-is-split {noted blamed} {
    list "the value [Quoted [dict get $noted value]] is not read as one word, and the command fails" {*}[Listed $noted]
}
