# Judges what a run has logged. A kind's procedure "watch" goes through the facts, for silent mistakes.
#
# A fact is a dict of what, site, count, steps (the running commands, outermost first), and more:
#   misdirected-link, misdirected-script   a name or text has reached another frame than it was meant for
#   odd-name             a link's other name is like a number, or is that of a variable of the helper's
#   shadowed             a script starts with a name that means another command in the helper
#   return               a script has returned, and nobody takes the helper's result
#   sourced, evaluated   a procedure has run a file or a script in its own frame
#   caught               the program has caught an error that may show a mistake; see errors.tcl
#   sampled              a site has had too many different names or scripts to look into each
#   plain, unseen, changed, code, list, failed, list-hidden, list-replaced   of data; see unquoted.tcl
#   negative-level, octal-level, global-fallback, skipped-trace
#
# Facts name frames: the helper, the one that it has reached, and the one that was meant. A frame is a dict
# of name, level, namespace, isLocal and variables. Each variable is empty if it is not set; else it is
# "array" or "scalar", and its value.

# Returns the findings. Errors are explained first, so that theirs is the one that is kept for a site.
proc rules::run {run} {
    variable Findings {}
    variable ExplainedErrors {}
    foreach error [begin $run] {
        if {[explainError $error] ne ""} {dict set ExplainedErrors $error {}}
    }
    foreach kind [kinds names] {
        if {[info commands ::rules::${kind}::watch] ne ""} ::rules::${kind}::watch
    }
    dict values $Findings
}

proc rules::isExplainedError {error} {
    variable ExplainedErrors
    dict exists $ExplainedErrors $error
}

# Takes in a run, and returns the errors that have to be explained.
proc rules::begin {run} {
    variable Run $run
    variable Facts {}
    variable Scanned
    unset -nocomplain Scanned
    foreach fact [dict get $run facts] {dict lappend Facts [dict get $fact what] $fact}
    unquoted::begin
    variable Errors [dict get $run errors]
    foreach fact [logged caught] {
        set error [dict replace [dict get $fact error] count [dict get $fact count]]
        if {[dict get $fact hasLeftWriter] || [canNeverWork $error]} {lappend Errors $error}
    }
    return $Errors
}

proc rules::logged {args} {
    variable Facts
    flattened [dict values [dict filter $Facts key {*}$args]]
}

# As [report], with the calls that led to the site. The same mistake may come in many ways, and is counted.
proc rules::reportRun {kind fact site message args} {
    variable Findings
    set steps [dict get $fact steps]
    set own [lindex [lsearch -all -exact [lmap step $steps {keyOfPlace $step}] [keyOfPlace $site]] end]
    set evidence [expr {![dict exists $fact end] ? "silent" : [dict get $fact end] eq "caught" ? "caught" : "error"}]
    set finding [finding new $kind $site $message count [dict get $fact count] evidence $evidence \
        calls [lreverse [expr {$own eq "" ? $steps : [lrange $steps 0 $own-1]}]] {*}$args]
    set key [list $kind [keyOfPlace $site] [keyOfPlace [dict get $finding culprit]] [expr {$kind eq "missing-variable" ? [dict get $fact name] : ""}]]
    if {![dict exists $Findings $key]} {
        dict set Findings $key $finding
    } elseif {[dict get $Findings $key evidence] eq $evidence} {
        dict set Findings $key count [expr {[dict get $Findings $key count] + [dict get $fact count]}]
    }
    variable Latest $finding
    return 1
}

proc rules::keyOfPlace {place} {
    if {$place ne ""} {
        dict with place {list $file $line [expr {$file eq "" ? $procedure : ""}] $command}
    }
}

# Frames

proc rules::knows {frame name} {
    dict exists $frame variables $name
}

proc rules::has {frame name} {
    expr {[knows $frame $name] && [llength [dict get $frame variables $name]]}
}

proc rules::valueIn {frame name} {
    if {[knows $frame $name]} {lindex [dict get $frame variables $name] 1}
}

proc rules::nameOf {frame} {
    text excerpt [dict get $frame name]
}

# The innermost running command that a frame has in its own text, also within one that is not compiled; or nothing.
proc rules::stepIn {frame fact} {
    set found {}
    foreach step [dict get $fact steps] {
        if {[dict get $step level] == [dict get $frame level] && (![dict get $frame isLocal] ? [dict get $step file] ne ""
            : [dict get $step procedure] eq [dict get $frame name] && ([dict get $step own] || $found ne "" && [dict get $step file] ne ""
                && [string first [string trim [dict get $step command]] [dict get $found command]] > 0))} {
            set found $step
        }
    }
    return $found
}

# The program's text

# Has the model read the files that the run has read, or only some. Most runs never need that.
proc rules::readProgram {{files {}}} {
    variable Run
    set texts {}
    foreach file [expr {[llength $files] ? $files : [dict keys [dict get $Run files]]}] {
        if {$file ne "" && ![catch {sources text $file} text]} {dict set texts $file $text}
    }
    if {![dict size [texts]] || [dict size [dict remove $texts {*}[dict keys [texts]]]]} {program read [dict merge [texts] $texts]}
}

# The body that has a place, with a note for each of its commands; or nothing.
proc rules::bodyOf {place} {
    variable Run
    if {$place eq "" || [dict get $place file] eq ""} return
    if {![dict exists [texts] [dict get $place file]]} {
        dict set Run files [dict get $place file] {}
        readProgram
    }
    detailed [bodyAt $place]
}

# The note of the command at a place. Only with `body` are the program's own procedures known.
proc rules::noteOf {place {body {}}} {
    foreach note [expr {$body eq "" ? {} : [dict get $body notes]}] {
        if {[startOfCommand $note] eq [startOfCommand $place]} {return $note}
    }
    lindex [dict get [lindex [snippet [dict get $place command]] 0] notes] 0
}

# The words of the command at a place, after its name.
proc rules::wordsAt {place} {
    set note [noteOf $place]
    if {$note ne ""} {dict get $note words}
}
