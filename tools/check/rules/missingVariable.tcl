# missing-variable: a procedure reads or tests a variable that nothing can have made.

kinds define missing-variable {
    severity error
    summary {A variable is looked for where it does not exist, or an array is used as a plain variable.}
    shown {Usually a `global`, `variable` or `upvar` is missing, or the name is misspelt. The message says which, if
        the program shows it.}
    common {
        set limit 5
    }
    wrong {proc check {n} {expr {$n > $limit}}}
    right {proc check {n} {global limit; expr {$n > $limit}}}
    call {puts [check 7]}
}

proc rules::missing-variable::scan {} {
    foreach body [bodies missing] {
        dict for {name spot} [dict get $body missing] {
            if {![misses $body $name] || [isExplained $body $name]} continue
            set isTest [expr {[dict get $spot how] eq "tested"}]
            set isMadeLater [expr {![lacks $body $name]}]
            if {$isTest && $isMadeLater} continue
            lassign [expr {$isMadeLater ? "" : [Advice $body $name $spot]}] advice fix
            report missing-variable [dict replace [place $body $spot] about $name] [string cat [quoted $name] " is [dict get $spot how] in [nameOfBody $body], " \
                [expr {$isMadeLater ? "before anything has made it" : "where nothing makes it"}] [expr {$advice eq "" ? "" : "; $advice"}]] fix $fix
        }
    }
}

# The fewest changes of a character, or swaps of two, that make one name of the other. 3 stands for any more.
proc rules::missing-variable::Distance {one other} {
    set above {}
    for {set j 0} {$j <= [string length $other]} {incr j} {lappend above $j}
    for {set i 1} {$i <= [string length $one]} {incr i} {
        set row [list $i]
        for {set j 1} {$j <= [string length $other]} {incr j} {
            set isSame [expr {[string index $one $i-1] eq [string index $other $j-1]}]
            set least [expr {min([lindex $above $j] + 1, [lindex $row end] + 1, [lindex $above $j-1] + !$isSame)}]
            if {$i > 1 && $j > 1 && [string range $one $i-2 $i-1] eq [string reverse [string range $other $j-2 $j-1]]} {
                set least [expr {min($least, [lindex $twoAbove $j-2] + 1)}]
            }
            lappend row $least
        }
        if {[tcl::mathfunc::min {*}$above {*}$row] > 2} {return 3}
        set twoAbove $above
        set above $row
    }
    lindex $above end
}

# The one name that is nearest to another, if it is near enough to be a slip. Short names are all near each other.
proc rules::missing-variable::nearest {name candidates} {
    set allowed [expr {[string length $name] < 3 ? 0 : [string length $name] < 7 ? 1 : 2}]
    set byDistance {}
    foreach candidate $candidates {
        if {$candidate eq $name || abs([string length $candidate] - [string length $name]) > $allowed || [string length $name] > 64} continue
        dict lappend byDistance [Distance [string tolower $name] [string tolower $candidate]] $candidate
    }
    for {set distance 0} {$distance <= $allowed} {incr distance} {
        if {[dict exists $byDistance $distance]} {
            return [expr {[llength [dict get $byDistance $distance]] == 1 ? [lindex [dict get $byDistance $distance] 0] : ""}]
        }
    }
}

# The different commands by which the procedures of a file make a link of that name.
proc rules::missing-variable::LinksCalled {name file} {
    set links [remembered [list linksByName $file] {
        set links {}
        foreach {body note} [linkingCommandsIn [bodiesWith file $file]] {
            foreach {other link} [pairs $note] {
                set words [lmap word [list {*}[wordsWithRole $note level] $other $link] {dict get $word source}]
                dict set links [literal $link] "upvar [join $words]" {}
            }
        }
        set links
    }]
    if {[dict exists $links $name]} {dict keys [dict get $links $name]}
}

# Whether a body has, as parameters, all that a command of another procedure reads.
proc rules::missing-variable::CanRun {body command} {
    foreach name [dict keys [dict get [lindex [snippet $command] 0] missing]] {
        if {![hasFact $body $name parameter]} {return 0}
    }
    return 1
}

# Returns a sentence, and any command to write instead. Without evidence there is neither.
proc rules::missing-variable::Advice {body name spot} {
    if {[scopes isGiven $name]} {
        return [list "add [quoted "global $name"]"]
    }
    if {[scopes isDeclared [dict get $body namespace] $name]} {
        return [list "its namespace has one, so add [quoted "variable $name"]"]
    }
    set near [nearest $name [select other [dict keys [dict get $body variables]] {[makes $body $other]}]]
    if {$near ne ""} {
        return [list "did you mean [quoted $near]?" [withWord $spot \$$name \$$near]]
    }
    set links [select link [LinksCalled $name [dict get $body file]] {[CanRun $body $link]}]
    if {[llength $links] == 1} {
        return [list "other procedures get it with [quoted [lindex $links 0]]"]
    }
    if {[scopes isDeclaredGlobal $name] || [hasFact [top $body] $name set filled]} {
        return [list "there is a global of that name, so add [quoted "global $name"]"]
    }
}

# A run

# Any error about a variable that no other kind has explained.
proc rules::missing-variable::explain {error} {
    if {![isAboutVariable $error]} return
    dict with error {}
    set base [baseName $name]
    set subject [expr {$way eq "link" ? "[quoted [baseName $written]] is a link to [quoted $name], which" : [quoted $base]}]
    if {$problem eq "array" || ($problem eq "scalar" && ([has $reached $base] || ![string match \"* $message]))} {
        return [reportRun missing-variable $error $shown "$subject is [expr {$problem eq "array" ? "an array in [nameOf $reached], and has no\
            value but those of its elements" : "a plain variable in [nameOf $reached], and no array"}]"]
    }
    if {$problem eq "element" && ($holder eq "" || $way eq "link")} {
        return [reportRun missing-variable $error $shown "$subject is an array[expr {[isPlainName $base] ? " in [nameOf $reached]" : ""}], but has no\
            element [quoted [string range $written [string length [baseName $written]]+1 end-1]]"]
    }
    if {$way eq "link"} {
        return [reportRun [expr {$site eq "" ? "missing-variable" : "name-or-value"}] $error [expr {$site eq "" ? $shown : $site}] \
            "[quoted [baseName $written]] is a link to [quoted $name][expr {[isPlainName $base] ? " in [nameOf $reached], which has no such variable"
            : ", which does not exist"}]; [Whereabouts $error $base]"]
    }
    set isOwn [expr {[dict get $reached isLocal] && [isPlainName $base] && [knows $reached $base]}]
    reportRun missing-variable $error $shown [if {$isOwn && [dict get $reached namespace] in $namesakes && [dict get $reached namespace] ne "::"} {
        string cat "$subject is a variable of the namespace [text excerpt [dict get $reached namespace]]; add [quoted "variable $base"] to [nameOf $reached]"
    } elseif {$isOwn && $holder ne "" && [dict get $holder level] == 0} {
        string cat "$subject is a global variable; add [quoted "global $base"] to [nameOf $reached], or write [text excerpt \$::$written]"
    } else {
        string cat "$subject is looked for in [nameOf $reached], which has no such variable; [Whereabouts $error $base]"
    }]
}

proc rules::missing-variable::Whereabouts {error base} {
    dict with error {}
    set tail [namespace tail $base]
    set near [nearest $base [expr {[dict get $reached isLocal] ? [dict keys [dict filter [dict get $reached variables] value ?*]] : $neighbours}]]
    set others [lsearch -all -inline -not -regexp $namesakes {^::(tcl|oo)(::|$)}]
    if {[string match ::* $base] && [string trimright [namespace qualifiers $base]:: :] in [lmap other $others {string trimright $other :}]} {
        return "it is only made later"
    }
    if {$holder ne "" && [dict get $holder isLocal]} {
        return "it is a local of [nameOf $holder], which has to pass on its value or its name"
    } elseif {$tail ne $base && [dict get $here isLocal] && [has $here $tail]} {
        return "[quoted $tail] is a local of [nameOf $here], and in no namespace"
    } elseif {$near ne "" && $holder eq ""} {
        return "did you mean [quoted $near]?"
    } elseif {[llength $others]} {
        return "there is [join [lmap other [lrange $others 0 2] {quoted [string trimright $other :]::$tail}] { and }]"
    }
    return "no caller and no namespace has one"
}
