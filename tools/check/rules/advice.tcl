# The command to write instead of a wrong one, where the run or the text supports it.

namespace eval advice {
    namespace export for quoting source listed
    namespace ensemble create

    variable advisers {
        lost-variable Forwarded  misplaced-script Forwarded  misplaced-command Forwarded
        evaluated-here Uplevelled  set-here Uplevelled  resolved-here Uplevelled
        sourced-here Sourced  sourced-without Sourced
        forgotten-dollar WithDollar  name-for-script WithDollar  value-for-name WithoutDollar  stray-dollar WithoutDollar
        unreadable-name WithoutDollar
        value-is-code Listed  value-is-split Listed  value-breaks-script Listed  substituted-twice Listed  unquoted Listed
        missing-command Qualified  shadowed-command Qualified
        skipped-trace Element  global-fallback Global  negative-level Unsigned  octal-level Decimal
    }
}

# Returns the place of a command and its new text, or nothing.
proc advice::for {noted} {
    variable advisers
    if {[dict exists $advisers [dict get $noted what]]} {
        foreach key {site culprit} {
            if {[dict get $noted $key] ne ""} {dict set noted $key command [string trim [dict get $noted $key command]]}
        }
        lassign [[dict get $advisers [dict get $noted what]] $noted] place text

        # A long command is known only by its start.
        if {$text ne "" && ![string match *... [dict get $place command]]} {
            return [list $place $text]
        }
    }
}

# A place, and its command with one word replaced; nothing unless it has that word, plainly and once.
proc advice::WithWord {place old new} {
    set words [split [dict get $place command] " "]
    set found [lsearch -all -exact $words $old]
    if {[llength $found] == 1 && $found > 0 && [string first \n [dict get $place command]] < 0} {
        list $place [join [lreplace $words $found $found $new]]
    }
}

# Frames

proc advice::InCaller {place} {
    set command [dict get $place command]
    if {[regexp {^(?:::)?eval\s+(.*)} $command -> words]} {
        return [list $place "uplevel 1 $words"]
    }

    # The caller may be in a namespace that does not know the name.
    if {![regexp {^::[^:\s]+$} [dict get $place procedure]]} {
        regsub {^:(?=[^:])} $command {[self] } command
        regsub {^(?!(?:expr|subst)\s)\w[\w:]*} $command {[namespace which &]} command
    }
    list $place "uplevel 1 \[list $command\]"
}

proc advice::Forwarded {noted} {
    dict with noted {}
    if {$culprit eq "" || !$mayForward} return

    # Only in NX and XOTcl does [next] put a frame in between.
    if {[regexp {^(::\S+::)?next\M} [dict get $culprit command]]} {
        return [WithWord $site 1 {[::nsf::current callinglevel]}]
    }

    # Forwarding does not change where an absolute level leads, and a script's own words are not known.
    if {![regexp {^\S+\s+\"?#} [dict get $site command]] && ![regexp {^(::)?(uplevel|catch|if|try|time)\s} [dict get $culprit command]]} {
        InCaller $culprit
    }
}

# Only where the command has nothing of the helper's own but one variable's value.
proc advice::Uplevelled {noted} {
    dict with noted {}
    if {!$mayForward} return
    if {[regexp {^((?:::)?catch)\s+(\$\S+)((?:\s+\w+)*)\s*$} [dict get $site command] -> catch script rest]} {
        list $site "$catch {uplevel 1 $script}$rest"
    } elseif {[regexp {^(::)?(eval|expr|subst)(\s+-\w+)*\s+\$\S+\s*$} [dict get $site command]]} {
        InCaller $site
    }
}

proc advice::Sourced {noted} {
    list [dict get $noted site] "uplevel [dict get $noted level] \[list [dict get $noted site command]\]"
}

# Names

proc advice::WithDollar {noted} {
    WithWord [dict get $noted site] [dict get $noted name] \$[dict get $noted name]
}

proc advice::WithoutDollar {noted} {
    if {[dict get [dict merge {isCertain 1} $noted] isCertain]} {
        WithWord [dict get $noted site] \$[dict get $noted name] [dict get $noted name]
    }
}

proc advice::Qualified {noted} {
    WithWord [dict get $noted site] [dict get $noted name] [dict get $noted fullName]
}

proc advice::Global {noted} {
    dict with noted {}
    if {$culprit ne ""} {WithWord $culprit $name ::$name}
}

proc advice::Element {noted} {
    set site [dict get $noted site]
    if {[regexp {^\S+\s+(?:(\S+)\s+)?([^\s()]+)\((\S*)\)\s+(\S+)\s*$} [dict get $site command] -> level array index link]} {
        list $site "xupvar::element [expr {$level eq "" ? 1 : $level}] $array $index $link"
    }
}

# Levels

proc advice::WithLevel {noted number} {
    set level [dict get $noted level]
    WithWord [dict get $noted site] $level [string range $level 0 [string first # $level]]$number
}

proc advice::Unsigned {noted} {
    set meant [expr {[string trimleft [dict get $noted level] #] & 0xffffffff}]
    WithLevel $noted [expr {$meant > 0x7fffffff ? 1 : $meant}]
}

proc advice::Decimal {noted} {
    WithLevel $noted [scan [string trimleft [dict get $noted level] "# +"] %o]
}

# Quoting

# Takes a repair as monitor/repair.c gives it. Returns what goes before and after its source, or nothing.
proc advice::quoting {repair lister} {
    lassign $repair before start source
    if {[llength $repair] == 1 || [regexp -all {\[} $source] != [regexp -all {\]} $source]} return
    expr {$start eq "{*}" ? {{} {}} : [list "\[$lister " \]]}
}

# The whole as one list if it is a written-out command with plain words; else each datum as a list of its own.
proc advice::Listed {noted} {
    dict with noted {}
    list $site [listed [lmap index [lsort -integer -unique $advised] {lindex $repairs $index}] $lister]
}

proc advice::source {repair} {
    expr {[llength $repair] == 1 ? [lindex $repair 0] : [join [lrange $repair 1 3] {}]}
}

proc advice::listed {repairs lister} {
    set chosen [lmap repair [lreverse $repairs] {
        if {![llength [quoting $repair $lister]]} continue
        set repair
    }]
    if {![llength $chosen]} return
    set command [set outline [join [lindex $chosen 0] {}]]
    foreach repair $chosen {
        lassign $repair before start source end
        lassign [quoting $repair $lister] opening closing
        set range [list [string length $before] [string length $before$start$source$end]-1]
        set command [string replace $command {*}$range $opening$source$closing]
        set outline [string replace $outline {*}$range [expr {$start eq "" ? "%" : "{*}"}]]
    }
    if {[regexp {^(\S+(?: #?\d+)? )[a-zA-Z:][\w:]*(?: (?:%|[\w:.-]+))+$} $outline -> head]} {
        set command "$head\[$lister [string range [join [lindex $chosen 0] {}] [string length $head] end]\]"
    }
    return $command
}
