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

namespace eval rules::missing-variable {variable mostApart 20}

# A name that very many procedures miss is one finding: it is more likely that a host supplies it.
proc rules::missing-variable::scan {} {
    variable mostApart
    set missers {}
    foreach body [bodies missing] {
        dict for {name spot} [dict get $body missing] {
            if {[misses $body $name] && ![isExplained $body $name]} {dict lappend missers $name $body}
        }
    }
    dict for {name bodies} $missers {
        foreach body $bodies {ReportMissing $body $name [expr {[llength $bodies] > $mostApart ? $name : ""}]}
    }
}

proc rules::missing-variable::ReportMissing {body name idiom} {
    set spot [dict get $body missing $name]
    set isMadeLater [expr {![lacks $body $name]}]
    if {$isMadeLater && [dict get $spot how] eq "tested"} return
    lassign [expr {$isMadeLater ? "" : [Advice $body $name $spot]}] advice fix
    set message "[quoted $name] is [dict get $spot how] in [nameOfBody $body], "
    append message [expr {$isMadeLater ? "before anything has made it" : "where nothing makes it"}] [expr {$advice eq "" ? "" : "; $advice"}]
    report missing-variable [dict replace [place $body $spot] about $name] $message fix $fix idiom $idiom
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
    if {[hasFact [top $body] $name set filled]} {
        return [list "there is a global of that name, so add [quoted "global $name"]"]
    }
    if {[scopes isDeclaredGlobal $name]} {
        return [list "other procedures get it with [quoted "global $name"]"]
    }
}

# A run

# Any error about a variable that no other kind has explained.
proc rules::missing-variable::explain {error} {
    if {![isAboutVariable $error]} return
    dict with error {}
    set base [baseName $name]
    set subject [expr {$way eq "link" ? "[quoted [baseName $written]] is a link to [quoted $name], which" : [quoted $base]}]
    set inFrame [expr {[isPlainName $base] ? " in [nameOf $reached]" : ""}]
    if {$problem eq "array"} {
        set message "$subject is an array in [nameOf $reached], and has no value but those of its elements"
    } elseif {$problem eq "scalar" && ([has $reached $base] || ![string match \"* $message])} {
        set message "$subject is a plain variable in [nameOf $reached], and no array"
    } elseif {$problem eq "element" && ($holder eq "" || $way eq "link" || ![isPlainName $base])} {
        set index [string range $written [string length [baseName $written]]+1 end-1]
        set message "$subject is an array$inFrame, but has no element [quoted $index]"
    } elseif {$way eq "link"} {
        set absence [expr {$inFrame eq "" ? "which does not exist" : "which has no such variable"}]
        return [ReportAbsence $error "[quoted [baseName $written]] is a link to [quoted $name]$inFrame, $absence"]
    } elseif {[set message [ForgottenDeclaration $error $base]] eq ""} {
        return [ReportAbsence $error "$subject is looked for in [nameOf $reached], which has no such variable"]
    }
    reportRun missing-variable $error $shown $message
}

# The advice, if a procedure writes out a name that its namespace or the global one has.
proc rules::missing-variable::ForgottenDeclaration {error base} {
    dict with error {}
    if {![dict get $reached isLocal] || ![isPlainName $base] || ![knows $reached $base]} return
    set namespace [dict get $reached namespace]
    if {$namespace in $namesakes && $namespace ne "::"} {
        return "[quoted $base] is a variable of the namespace [text excerpt $namespace]; add [quoted "variable $base"] to [nameOf $reached]"
    }
    if {$holder ne "" && [dict get $holder level] == 0} {
        return "[quoted $base] is a global variable; add [quoted "global $base"] to [nameOf $reached], or write [text excerpt \$::$written]"
    }
}

# Ends a sentence about a missing variable with where there is one of that name. A link that upvar has made is at fault itself.
proc rules::missing-variable::ReportAbsence {error sentence} {
    dict with error {}
    lassign [expr {$way eq "link" && $site ne "" ? [list name-or-value $site] : [list missing-variable $shown]}] kind place
    set whereabouts [Whereabouts $error [baseName $name]]
    set tail [namespace tail [baseName $name]]
    lassign [expr {$whereabouts eq "" ? [SetterOf $error $tail] : {}}] setter note
    if {$setter eq ""} {
        return [reportRun $kind $error $place "$sentence; [expr {$whereabouts eq "" ? "no caller and no namespace has one" : $whereabouts}]"]
    }
    set isUnused [expr {![hasFact $setter $tail read tested named passed maybe]}]
    set setting [place $setter $note]
    if {[dict get $reached isLocal] && [isPlainName $name] && $isUnused} {
        return [reportRun missing-upvar $error $setting "[quoted $tail] is set as a local of [nameOfBody $setter], and never used there;\
            [nameOf $reached] then misses it" culprit $place calls {}]
    }

    # Without a sign that a global is meant, the setter may as well be meant to return the value.
    set isGlobal [expr {[baseName $name] eq "::$tail" || [dict get $reached level] == 0 && [isPlainName $name] && ($isUnused || $way eq "link")}]
    reportRun $kind $error $place "$sentence; [nameOfBody $setter] sets a local of that name, which is gone when it returns" \
        {*}[expr {$isGlobal && [isWhole $setting] ? [list fixPlace $setting fix "[list global $tail]; [dict get $setting command]"] : {}}]
}

# Among the live frames and the namespaces; nothing if none has the name, or one like it.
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
        return "there is [join [lmap other [lrange $others 0 2] {quoted [inNamespace $other $tail]}] { and }]"
    }
}

# If just one procedure in the file of an error sets a local of some name, returns its body and the note of that command.
proc rules::missing-variable::SetterOf {error name} {
    set failing [bodyOf [dict get $error shown]]
    if {$failing eq "" || [hasFact $failing $name set filled loop]} return
    set setters [select body [bodiesWith file [dict get $failing file]] {[hasFact $body $name set filled] && [isLocal $body $name]}]
    if {[llength $setters] != 1 || [hasFact [lindex $setters 0] $name parameter loop]} return
    foreach note [dict get [set setter [detailed [lindex $setters 0]]] notes] {
        if {$name in [lmap word [wordsWithRole $note set array] {baseName [dict get $word value]}]} {return [list $setter $note]}
    }
}
