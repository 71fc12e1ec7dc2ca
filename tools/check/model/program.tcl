# The model of a program: the bodies in all of its files, and the signatures of its commands.
#
# A body is text that runs in a frame of its own. walk.c describes each as a dict:
#   kind        file, namespace, class, addition (to a class), procedure, method, lambda, callback, inner (a script
#               that a procedure evaluates by itself), or uplevel, which also has "level", and "data" as note.c gives them
#   file, index, parent, line, lastLine, name, namespace, parameters; procedure, the name for a report
#   isCertain   it is known to be code, and to run as it is written
#   variables   each name, with the facts of body.h
#   missing     each that is read or tested before anything can have made it, with that spot
#   indexed     each that has a plain value and is used as an array, with that spot
#   first       in a file or a namespace, the spot of each variable's first use
#   patterns    the names that it can make by computing them
#   notes       a note for each command that the rules have to look at
#
# A spot is a dict of a line and the command there. A note is a spot with more keys:
#   name        the name of the command's signature; empty if the command is not known
#   first       its first word; "words" has those after its name and any subcommand
#   level       the frame that it reaches: as written, ? if that is computed, or empty
#   within      the index of the note of the command around it, or -1
#   isCertain   as for a body; "isJoined", its script was joined from words; "isCaught", it is in a [catch]
#
# A word has a role (see doc/signatures.md), a form (literal, variable, result or mixed), a value and a source,
# as in scriptWord.h. "isExpanded": it may become several words. "isOutside": another frame has substituted it.
#
# A procedure's signature comes from its body, and changes how its calls are read. So the files are
# read again until the signatures stay the same.

namespace eval program {
    namespace export {[a-z]*}
    namespace ensemble create

    # The first round only finds what is defined. Each further one can find the helpers that call the known ones.
    variable mostRounds 10

    # For this many rounds, files that define helpers are read first, so that the others need fewer readings.
    variable helperRounds 3

    variable Given {}
    variable Signatures {}
    variable Lists {}
    variable Texts {}
    variable Assumed {}
}

# Loads the walker, unless xupvar-run has brought it. A static build keeps the library in checker/.
proc program::start {signatureFiles} {
    if {[info commands ::xupvar::run::walk] eq ""} {
        load [lindex [glob -directory $::packageFolder "{run,checker}/tools[info tclversion][info sharedlibextension]"] 0] Xupvar
    }
    variable Given [signatures read $signatureFiles]
    variable Signatures $Given
}

# Takes a dict from file to text. Returns one from file to the line and the reason at which it stopped.
proc program::read {texts} {
    variable mostRounds
    variable helperRounds
    variable Given
    if {![dict size $Given]} {start {}}
    variable Signatures $Given
    variable Texts $texts
    variable Bodies {}
    variable Lists {}
    variable Assumed {}
    effects forget
    set problems {}
    set stale $texts
    for {set round 0} {$round < $mostRounds && [dict size $stale]} {incr round} {
        set files [select file [dict keys $stale] {$round > 0 && $round <= $helperRounds && [effects hasHelper $file]}]
        if {![llength $files]} {set files [dict keys $stale]}
        foreach file $files {
            lassign [::xupvar::run::walk $file [dict get $texts $file] $Signatures [expr {$round ? "notable" : "outline"}]] \
                bodies sought($file) soughtAtTop($file) problem
            dict set Bodies $file $bodies
            dict set problems $file $problem
        }
        set former $Signatures
        set Signatures [effects signatures $Given $Bodies $files]
        if {$round == 0} continue
        set stale [dict remove $stale {*}$files]
        set changed [ChangedNames $former $Signatures]
        set changedAtTop [dict filter $changed value 1]
        foreach file [dict keys $texts] {
            if {![dict exists $stale $file] && ([ShareKey $changed $sought($file)] || [ShareKey $changedAtTop $soughtAtTop($file)])} {
                dict set stale $file {}
            }
        }
    }
    variable All [flattened [dict values $Bodies]]
    dict filter $problems value ?*
}

proc program::ShareKey {one other} {
    if {[dict size $one] > [dict size $other]} {return [ShareKey $other $one]}
    foreach key [dict keys $one] {
        if {[dict exists $other $key]} {return 1}
    }
    return 0
}

# The names whose signatures differ; that of a method is ::*::name. Each has whether that matters at the
# top of a file, where it is of no interest which variables a command makes.
proc program::ChangedNames {former present} {
    set changed {}
    dict for {name signature} $present {
        if {![dict exists $former $name]} {
            dict set changed $name 1
        } elseif {[dict get $former $name] ne $signature} {
            dict set changed $name [expr {[signatures part $signature forms] ne [signatures part [dict get $former $name] forms]
                || [signatures part $signature noted] eq "each" && [signatures part [dict get $former $name] noted] ne "each"}]
        }
    }
    if {[dict exists $changed ::*]} {
        foreach name [dict keys [ChangedNames {*}[lmap table [list $former $present] {signatures part [dict get $table ::*] subcommands}]]] {
            dict set changed ::*::$name 0
        }
    }
    return $changed
}

# Looking things up

# Keeps the result of a script that goes through the whole program, until another is read.
proc program::remembered {key script} {
    variable Lists
    if {![dict exists $Lists $key]} {dict set Lists $key [uplevel 1 $script]}
    dict get $Lists $key
}

proc program::isRemembered {key} {
    variable Lists
    dict exists $Lists $key
}

# Joins lists. Unlike [concat], this never converts an element to a string.
proc program::flattened {lists} {
    set all {}
    foreach list $lists {lappend all {*}$list}
    return $all
}

# The elements of a list that meet a condition. Code that runs often has its own [lmap], which is faster.
proc program::select {name list condition} {
    uplevel 1 [list lmap $name $list [list if $condition [list set $name] else continue]]
}

# The bodies that have a non-empty value under a key.
proc program::bodies {key} {
    variable All
    remembered [list bodies $key] {
        lmap body $All {
            if {![dict exists $body $key] || ![llength [dict get $body $key]]} continue
            set body
        }
    }
}

# The bodies that have one of some values under a key.
proc program::bodiesWith {key args} {
    variable All
    set groups [remembered [list groups $key] {
        set groups {}
        foreach body $All {dict lappend groups [dict get $body $key] $body}
        set groups
    }]
    flattened [lmap value $args {if {[dict exists $groups $value]} {dict get $groups $value}}]
}

# A key that is unique to a body.
proc program::key {body} {
    list [dict get $body file] [dict get $body index]
}

proc program::parent {body} {
    variable Bodies
    lindex [dict get $Bodies [dict get $body file]] [dict get $body parent]
}

# The top level of the file that a body is in.
proc program::top {body} {
    variable Bodies
    lindex [dict get $Bodies [dict get $body file]] 0
}

# The innermost procedure, method, lambda or namespace body around a place of a run; else the file, or nothing.
proc program::bodyAt {place} {
    variable Bodies
    dict with place {}
    if {![dict exists $Bodies $file]} return
    set byLine [remembered [list byLine $file] {
        set byLine {}
        foreach body [dict get $Bodies $file] {
            if {[dict get $body kind] ni {namespace procedure method lambda}} continue
            for {set at [dict get $body line]} {$at <= [dict get $body lastLine]} {incr at} {dict lappend byLine $at $body}
        }
        set byLine
    }]

    # A run has the full name of a procedure, and for a method or a lambda the words that called it.
    set found [lindex [dict get $Bodies $file] 0]
    set isCalledByWords [expr {![regexp {^(::\S*)?$} $procedure]}]
    foreach body [expr {[dict exists $byLine $line] ? [dict get $byLine $line] : {}}] {
        if {[dict get $body kind] eq "namespace" ? $procedure eq "" : $isCalledByWords
            || [dict get $body kind] eq "method" && $procedure ne "" || [dict get $body kind] eq "procedure" && [namespace tail [dict get $body name]] eq [namespace tail $procedure]} {
            set found $body
        }
    }
    return $found
}

# The same procedure or file with a note for each of its commands.
proc program::detailed {body} {
    if {![dict size $body] || [dict exists $body isDetailed] || !([isProcedure $body] || [dict get $body kind] eq "file")} {
        return $body
    }
    remembered [list detailed [key $body]] {
        set same [expr {[dict get $body kind] eq "file" ? [lindex [snippet [dict get [texts] [dict get $body file]]] 0]
            : [lindex [snippet [list ::namespace eval [dict get $body namespace] [list ::proc p {} [dict get $body script]]]] 2]}]
        dict replace $body isDetailed 1 notes [lmap note [dict get $same notes] {
            dict incr note line [expr {[dict get $body line] - 1}]
        }]
    }
}

# A dict from file to text.
proc program::texts {} {
    variable Texts
    return $Texts
}

# The bodies of any script, each with a note for each of its commands.
proc program::snippet {script} {
    variable Signatures
    if {![dict size $Signatures]} {start {}}
    lindex [::xupvar::run::walk {} $script $Signatures all] 0
}

# A part of the signature that a note names; empty for a command that is not known.
proc program::signature {note part} {
    variable Signatures
    set table $Signatures
    set signature {}
    foreach name [expr {[dict exists $table [dict get $note name]] ? [list [dict get $note name]] : [split [dict get $note name]]}] {
        if {![dict exists $table $name]} return
        set signature [dict get $table $name]
        set table [signatures part $signature subcommands]
    }
    signatures part $signature $part
}

# The place of a note or a spot, for a finding.
proc program::place {body spot} {
    dict create file [dict get $body file] line [dict get $spot line] procedure [dict get $body procedure] \
        command [dict get $spot command]
}

# For comparing commands. In a run, one may still have its continuation lines, and a long one is cut short.
proc program::startOfCommand {place} {
    string range [regsub -all {(\\\n|\s)+} [string trim [dict get $place command]] " "] 0 39
}

# Variables

proc program::facts {body name} {
    if {[dict exists $body variables $name]} {dict get $body variables $name}
}

proc program::hasFact {body name args} {
    if {[dict exists $body variables $name]} {
        foreach fact [dict get $body variables $name] {
            if {$fact in $args} {return 1}
        }
    }
    return 0
}

# Whether a body has a variable of that name, for all that its text shows.
proc program::makes {body name} {
    hasFact $body $name parameter set filled loop global variable link
}

# Whether the variable is one that nothing outside the body's frame can reach by its name.
proc program::isLocal {body name} {
    expr {[isProcedure $body] && [makes $body $name] && ![hasFact $body $name global variable link maybe]
        && ![scopes isMember $body $name]}
}

# Whether a body is sure not to have a variable.
proc program::lacks {body name} {
    foreach pattern [dict get $body patterns] {
        if {[string match $pattern $name]} {return 0}
    }
    expr {[isProcedure $body] && [dict get $body isCertain] && ![makes $body $name] && ![hasFact $body $name maybe]
        && ![scopes mayBeGiven $body $name]}
}

# Whether a body reads or tests a variable that cannot be there, or that a run has found not to be.
proc program::misses {body name} {
    variable Assumed
    expr {[dict exists $Assumed [key $body] $name]
        || [dict exists $body missing $name] && [isProcedure $body] && [dict get $body isCertain] && ![scopes mayBeGiven $body $name]}
}

proc program::assumeMissed {body name} {
    variable Assumed
    variable Lists
    dict set Assumed [key $body] $name {}
    dict unset Lists misdirections
}

proc program::isProcedure {body} {
    expr {[dict get $body kind] in {procedure method lambda}}
}

# The names of a body's parameters.
proc program::parameters {body} {
    if {[dict exists $body parameters] && [string is list [dict get $body parameters]]} {
        lmap parameter [dict get $body parameters] {expr {[string is list $parameter] ? [lindex $parameter 0] : $parameter}}
    }
}

# A list that has a parameter's default value, or is empty.
proc program::defaultOf {body name} {
    if {$name ni [parameters $body]} return
    set parameter [lindex [dict get $body parameters] [lsearch -exact [parameters $body] $name]]
    if {[string is list $parameter]} {lrange $parameter 1 1}
}

# The parameter that a word is the value of, if that still is what the caller passed.
proc program::parameterOf {body word} {
    set name [dict get $word value]
    if {[dict get $word form] eq "variable" && [hasFact $body $name parameter] && ![hasFact $body $name set loop link]} {
        return $name
    }
}

# Words

proc program::wordsWithRole {note args} {
    lmap word [dict get $note words] {
        if {[dict get $word role] ni $args} continue
        set word
    }
}

proc program::literal {word} {
    if {[dict size $word] && [dict get $word form] eq "literal"} {dict get $word value}
}

proc program::baseName {name} {
    if {[string index $name end] eq ")"} {regsub {\(.*} $name {} name}
    return $name
}

proc program::inNamespace {namespace name} {
    string cat [string trimright $namespace :] :: [namespace tail $name]
}

proc program::isPlainName {name} {
    expr {$name ne "" && [namespace tail $name] eq $name}
}

# The words of each link that a note makes: the other name, and the link's own.
proc program::pairs {note} {
    if {[dict get $note level] ne ""} {
        set words [wordsWithRole $note other link]
        lrange $words 0 [expr {[llength $words] / 2 * 2 - 1}]
    }
}
