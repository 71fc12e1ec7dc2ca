# The message of each thing that a rule reports. A scan has only the facts that the text shows.

namespace eval wording {
    namespace export of
    namespace ensemble create

    # Each is run with the facts as variables.
    variable messages {
        lost-variable {Misdirected $noted name}
        misplaced-script {Misdirected $noted script}
        misplaced-command {
            string cat "the command [Q $name] is looked for from [E $reached], which has none; the script was written in [E $meant], which has"
        }
        helper-variable {
            string cat "[Q \$$name] is read in the frame that uplevel names, but [Q $name] is a variable of the helper itself"
        }
        bad-level {string cat "[E $error]: [E $reached] has [text counted $depth frame] above it"}
        evaluated-here {
            string cat "[Q $name] is looked for in [E $reached], which evaluates the text by itself; it was written in [E $meant], which has the variable"
        }
        set-here {string cat "the script sets [Q $name] in this procedure; it was written in [E $meant], which then misses the variable"}
        resolved-here {
            string cat "[Q $name] is looked up in the namespace of [E $reached], which has no such command; it was written in [E $meant], which has"
        }
        made-here {string cat "the command [Q $name] is made in the namespace [E $namespace]; [E $meant] passed the name, and then misses it"}
        sourced-here {string cat "the file sets [Q $missed] in [E $reached], which sources it by itself; [E $meant] then misses the variable"}
        sourced-without {string cat "the file looks for [Q $name] in [E $reached], which sources it by itself; [E $meant] has the variable"}
        name-used-here {string cat "[Q $name] is set in this procedure, and not in [E $meant], which passed the name and then misses the variable"}
        name-ignored {string cat "the parameter [Q $parameter] is never used; [E $meant] passed [Q $name] in it, and then misses that variable"}
        name-of-other-frame {string cat "here [Q $name] names a variable of another frame; [E $reached] then reads it as its own, and has none"}
        forgotten-dollar {
            string cat "the link leads to a variable called [Q $name], and not to the one that [Q \$$name] names" \
                [expr {[info exists value] ? ", which is [Q $value]" : ""}]
        }
        name-for-script {string cat "[Q $name] is run as a command, and not the script in [Q \$$name]"}
        value-for-name {
            string cat "[Q \$$name] passes the value [Q $value], and the upvar at [text where $culprit] takes that for a variable's name"
        }
        unreadable-name {string cat "[Q \$$name] cannot be read, and the procedure takes a variable's name there"}
        link-to-nothing {string cat "[Q $link] is a link to [Q $name] in [E $reached], which has no such variable"}
        link-onto-parameter {string cat "[Q $name] is a parameter, and so cannot become a link; give one of the two another name"}
        link-onto-variable {string cat "[Q $name] has been set before this line, and so cannot become a link"}
        link-onto-itself {string cat "the level leads to this very frame, where the name is that of the link itself"}
        link-as-element {string cat "[Q $name] is the name of an element, which a link cannot have"}
        odd-count {string cat "a word is missing or too many, so that the names do not come in pairs after the level"}
        stray-dollar {string cat "[Q \$$name] reads a variable that is not set; the name of a link has no dollar sign"}
        unset-name {string cat "[Q \$$name] reads a variable that is not set, so there is no name to link"}
        link-refused {string cat "the link cannot be made: [E $error]"}
        value-is-code {string cat "the value [Q $value] is run as code"}
        value-is-split {string cat "the value [Q $value] is not read as one word, and the command fails"}
        value-breaks-script {string cat "the value [Q $value] ends the command or leaves it open, and the script fails"}
        substituted-twice {string cat "the value [Q $value] is substituted, and then what that gives is substituted again"}
        prefix-is-word {string cat "the command prefix [Q $value] is made one word, which names no command"}
        arguments-are-word {string cat "\"\$args\" is made one word, and the command fails; it would take the arguments one by one"}
        missing-command {string cat "[Q $name] is looked up in the namespace [E $namespace], which does not see [E $fullName]"}
        shadowed-command {string cat "[Q $name] is looked up in the namespace [E $namespace], where it is not [E $fullName]"}
        lost-break {string cat "the script's [Q $name] does not reach its loop, since the helper does not pass it on"}
        lost-return {string cat "the script's \"return\" ends only [E $reached]; [E $meant] goes on, and drops its value"}
        link-name {string cat "the trace [E $reached] is told the name of this link, [Q $name], and takes it for the variable's own"}
        skipped-trace {
            string cat [expr {$access eq "unset" ? "an" : "a"}] " $access through [Q $link] skips the traces on the array of [Q $name]" \
                [expr {$isEnvironment ? ", so the environment does not change" : ""}] \
                [expr {$fix eq "" ? "; link to the whole array, or use xupvar::element" : ""}]
        }
        global-fallback {
            string cat "from [E $namespace], [Q $name] reaches [Q ::$name]; on Tcl 9 it " \
                [expr {$fails ? "fails" : "reaches [Q ${namespace}::$name]"}] [expr {$fix eq "" ? ", so give the name in full" : ""}]
        }
        negative-level {string cat "the level [Q $level] is an error on Tcl 9"}
        octal-level {
            set digits [string trimleft $level "# +"]
            string cat "the level [Q $level] is [scan $digits %o] here, and [scan $digits %d] on Tcl 9"
        }
        unquoted {
            string cat [join [lmap source $sources {E $source}] " and "] [expr {[llength $sources] == 1 ? " is" : " are"}] \
                " read again as a part of the script, which a space, a bracket or an empty value would change"
        }
    }
}

proc wording::of {noted} {
    variable messages
    dict with noted [dict get $messages [dict get $noted what]]
}

proc wording::E {text} {
    text excerpt $text
}

proc wording::Q {text} {
    return \"[text excerpt $text]\"
}

proc wording::Misdirected {noted thing} {
    set noted [dict merge {isMade 0 isMissed 0} $noted]
    dict with noted {}
    set there [expr {$isMade ? "is made in [E $reached] and lost there" : "is looked for in [E $reached], which has no such variable"}]
    if {$isThere && !$isMade} {
        return "[Q $name] $there; [E $meant] has it"
    }
    string cat "[Q $name] $there; the $thing was written in [E $meant]" \
        [expr {$isThere ? ", which has the variable" : $isMissed ? ", which then misses the variable" : ""}]
}
