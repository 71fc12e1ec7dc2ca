# The kinds of finding. The options, the reports and doc/mistakes.md are all made from this table.
#
# `whats` are the names by which the rules in monitor/ report; wording.tcl has a message for each.

namespace eval kinds {
    namespace export names of get explain manual
    namespace ensemble create

    variable table {
        wrong-frame {
            severity error
            summary {A name or script is resolved in another frame than the one it was written for.}
            whats {lost-variable misplaced-script misplaced-command helper-variable bad-level}
            shown {The variable is missing there and the error gets out, or it is made there and nobody
                uses it. The level is wrong, or a wrapper, dispatcher or `unknown` handler is in between.}
            common {
                proc fill {name} {upvar 1 $name result; set result 42}
            }
            wrong {proc logged {name} {fill $name}}
            right {proc logged {name} {uplevel 1 [list fill $name]}}
            call {logged answer; puts $answer}
        }
        missing-uplevel {
            severity error
            summary {A procedure evaluates its caller's script, expression or name by itself.}
            whats {evaluated-here set-here resolved-here made-here sourced-here sourced-without}
            shown {Under `eval`, `catch`, `subst`, `expr` or `source` it fails for want of a variable, command or
                class that the caller has; or it makes a variable or command that the caller then misses.}
            wrong {proc holds {test} {expr $test}}
            right {proc holds {test} {uplevel 1 [list expr $test]}}
            call {set size 3; puts [holds {$size > 0}]}
        }
        missing-upvar {
            severity error
            summary {A procedure uses its caller's name on a variable of its own, or ignores it.}
            whats {name-used-here name-ignored name-of-other-frame}
            shown {The caller then fails to read the variable. The opposite counts too: it reads a name as its
                own which it has spelled for another frame.}
            wrong {proc reset {name} {set $name 0}}
            right {proc reset {name} {upvar 1 $name counter; set counter 0}}
            call {proc main {} {reset count; puts $count}; main}
        }
        name-or-value {
            severity error
            summary {A dollar sign is missing or too many, or a link leads to nothing.}
            whats {forgotten-dollar name-for-script value-for-name unreadable-name link-to-nothing}
            shown {`upvar` or `uplevel` gets a parameter's name for its value; or a call passes `$x` for
                `x`. A link to a variable that no frame has counts only if reading it ends the program.}
            wrong {proc bump {name} {upvar 1 name counter; incr counter}}
            right {proc bump {name} {upvar 1 $name counter; incr counter}}
            call {set hits 0; bump hits; puts $hits}
        }
        failing-upvar {
            severity error
            summary {An upvar cannot make its link, or has an odd count of words.}
            whats {link-onto-parameter link-onto-variable link-onto-itself link-as-element odd-count stray-dollar unset-name link-refused}
            shown {The message says why. A failure that depends on data counts only if it ends the program.}
            wrong {proc show {row} {upvar 1 $row row; puts $row}}
            right {proc show {rowName} {upvar 1 $rowName row; puts $row}}
            call {set line text; show line}
        }
        reparsed {
            severity error
            summary {A value among the words of uplevel is split, vanishes or is run as code.}
            whats {value-is-code value-is-split value-breaks-script substituted-twice prefix-is-word arguments-are-word}
            shown {The command fails on its words, or has a place for the value as one word. The
                opposite counts too: a command prefix or `$args` that is made one word.}
            wrong {proc assign {name value} {uplevel 1 set $name $value}}
            right {proc assign {name value} {uplevel 1 [list set $name $value]}}
            call {assign title {two words}; puts $title}
        }
        wrong-command {
            severity error
            summary {A command that a helper names is looked up in its caller's namespace.}
            whats {missing-command shadowed-command}
            shown {It is missing there; or another has its name, and refuses the words or leaves a variable unset.}
            common {
                namespace eval lib {proc helper {} {puts done}}
            }
            wrong {proc lib::run {} {uplevel 1 [list helper]}}
            right {proc lib::run {} {uplevel 1 [list ::lib::helper]}}
            call {lib::run}
        }
        lost-exit {
            severity error
            summary {A helper does not pass on the break, continue or return of its script.}
            whats {lost-break lost-return}
            shown {The first two fail although the call is in a loop. A `return` that has a value, or that the
                helper spells itself, ends only the helper, and the caller goes on.}
            wrong {proc once {body} {uplevel 1 $body}}
            right {
                proc once {body} {
                    catch {uplevel 1 $body} result options
                    dict incr options -level
                    return -options $options $result
                }
            }
            call {foreach i {1 2} {once {puts $i; break}}}
        }
        link-name {
            severity error
            summary {A trace takes the name of a link for that of its variable.}
            whats {link-name}
            shown {It is told the name by which the variable was reached, and fails on it.}
            common {
                proc bump {} {upvar #0 hits counter; incr counter}
            }
            wrong {proc show {name index operation} {puts [set ::$name]}}
            right {proc show {name index operation} {upvar 1 $name value; puts $value}}
            call {trace add variable hits write show; bump}
        }
        skipped-trace {
            severity error
            summary {An access through a link to an element skips the traces on its array.}
            whats {skipped-trace}
            shown {The array has a trace for that kind of access. Reads of `env` do not count. Tcl 8.6 only.}
            wrong {proc setZone {zone} {upvar #0 env(TZ) setting; set setting $zone}}
            right {proc setZone {zone} {upvar #0 env settings; set settings(TZ) $zone}}
            call {setZone UTC}
        }
        tcl9 {
            severity error
            summary {A call works on Tcl 8.6, and means something else on Tcl 9.}
            whats {global-fallback negative-level octal-level}
            shown {A name reaches a global from a namespace, or a level is negative or octal. Tcl 8.6 only.}
            common {
                proc bump {name} {upvar 1 $name counter; incr counter}
                set hits 0
            }
            wrong {namespace eval app {bump hits}}
            right {namespace eval app {bump ::hits}}
            call {puts $hits}
        }
        unquoted {
            severity warning
            summary {Data among the words of uplevel works only while it has no space or bracket.}
            whats {unquoted}
            shown {A command prefix, `$args`, a list of words and a value that was always a number do not count.}
            wrong {proc notify {callback text} {uplevel #0 $callback $text}}
            right {proc notify {callback text} {uplevel #0 $callback [list $text]}}
            call {notify puts ready}
        }
    }
}

proc kinds::names {} {
    variable table
    dict keys $table
}

proc kinds::of {what} {
    variable table
    dict for {kind row} $table {
        if {$what in [dict get $row whats]} {return $kind}
    }
}

# Besides the table's own keys, "shown" is given on one line, and "wrong" and "right" as whole programs.
proc kinds::get {kind key} {
    variable table
    set row [dict merge {common {}} [dict get $table $kind]]
    switch $key {
        shown {regsub -all {\s+} [dict get $row shown] " "}
        wrong - right {join [list {*}[Lines [dict get $row common]] {*}[Lines [dict get $row $key]] [dict get $row call]] \n}
        default {dict get $row $key}
    }
}

# Takes off the indentation that the table gives them.
proc kinds::Lines {text} {
    split [regsub -all -line {^ {16}} [string trim $text] {}] \n
}

proc kinds::Paragraph {kind} {
    join [regexp -all -inline {\S.{0,98}(?= |$)} "[get $kind summary] [get $kind shown]"] \n
}

proc kinds::Example {kind} {
    variable table
    set row [dict get $table $kind]
    list {*}[Lines [get $kind common]] "# wrong" [dict get $row wrong] "# right" {*}[Lines [dict get $row right]] "# in use" [dict get $row call]
}

proc kinds::explain {kind} {
    return "$kind ([get $kind severity])\n\n[Paragraph $kind]\n\n    [join [Example $kind] "\n    "]"
}

# The part of doc/mistakes.md that has the kinds.
proc kinds::manual {} {
    join [lmap kind [names] {
        string cat "### $kind\n\n[Paragraph $kind]\n\n```tcl\n[join [Example $kind] \n]\n```\n"
    }] \n
}
