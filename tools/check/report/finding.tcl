# Turns what the rules have noted into findings: one for each mistake that the whole run bears out.

namespace eval finding {
    namespace export select new wanted grouped isWantedFile
    namespace ensemble create
}

# Returns a list of dicts with the keys kind, severity, site, count, message, calls, fixPlace, fix, and
# safe and lister for patch.tcl. Warnings are among them only with the option "strict".
proc finding::select {run options} {
    set acquitted {}
    foreach charge [dict get $run acquittals] {dict set acquitted [Charge $charge] {}}
    set merged {}
    foreach noted [dict get $run findings] {
        set noted [Completed $noted $acquitted]
        if {[dict exists $acquitted [Charge $noted]] || [IsUsedGlobal $noted $run] || [IsLeftOut $noted $run $options]} continue
        set key [lrange [Charge $noted] 0 end-1]
        dict set merged $key [expr {[dict exists $merged $key] ? [Merged [dict get $merged $key] $noted] : $noted}]
    }
    wanted [lmap noted [Absorbed [dict values $merged]] {Describe $noted}] $run $options
}

proc finding::new {kind site message args} {
    dict merge [dict create kind $kind severity [kinds get $kind severity] site $site message $message count 1 culprit {} \
        calls {} fixPlace $site fix {} safe {} lister list idiom {} others {}] $args
}

# Of findings that have one idiom, the first stands for all, and has the rest as its "others".
proc finding::grouped {findings} {
    set groups {}
    foreach finding $findings {
        dict lappend groups [expr {[dict get $finding idiom] eq "" ? [dict size $groups] : [list idiom [dict get $finding idiom]]}] $finding
    }
    lmap group [dict values $groups] {dict replace [lindex $group 0] others [lrange $group 1 end]}
}

# Those that the user has not left out, by file and line.
proc finding::wanted {findings run options} {
    lmap sortable [lsort -dictionary -index 0 [lmap finding $findings {
        if {![IsWantedKind [dict get $finding kind] $options] || [IsLeftOut $finding $run $options]} continue
        list "[dict get $finding site file]:[dict get $finding site line]" $finding
    }]] {lindex $sortable 1}
}

proc finding::Key {place} {
    if {$place ne ""} {
        dict with place {list $file $line [expr {$file eq "" ? $procedure : ""}] $command}
    }
}

# What an acquittal has in common with the findings that it excuses.
proc finding::Charge {noted} {
    list [dict get $noted what] [Key [dict get $noted site]] [Key [dict get $noted culprit]] [dict get $noted index]
}

# `indices` are the data of an [uplevel] that the finding is about; `safe` those that may be quoted
# without changing a call that worked, and `advised` those that should be.
proc finding::Completed {noted acquitted} {
    set noted [dict merge {calls {} culprit {} index 0 repairs {} isListShadowed 0} $noted]
    set kind [kinds of [dict get $noted what]]
    set indices [expr {[llength [dict get $noted repairs]] ? [list [dict get $noted index]] : {}}]
    set isSafe [expr {[dict exists $noted isSafe] ? [dict get $noted isSafe]
        : ![dict exists $acquitted [Charge [dict replace $noted what repair]]]}]
    if {[dict get $noted what] eq "global-fallback"} {
        dict set noted culprit [Spelling [dict get $noted calls] [dict get $noted name]]
    }
    dict replace $noted kind $kind indices $indices safe [expr {$isSafe ? $indices : {}}] \
        advised [expr {$isSafe || $kind ne "unquoted" ? $indices : {}}] \
        counts [list [dict get $noted index] [dict get $noted count]] \
        lister [expr {[dict get $noted isListShadowed] ? "::list" : "list"}]
}

# The innermost call that has a word.
proc finding::Spelling {calls word} {
    foreach call [lreverse $calls] {
        if {$word in [lrange [split [dict get $call command] " "] 1 end]} {return $call}
    }
}

# The same mistake, in another interpreter or another datum.
proc finding::Merged {noted other} {
    foreach key {indices safe advised} {dict lappend noted $key {*}[dict get $other $key]}
    dict update noted counts counts {dict incr counts {*}[dict get $other counts]}
    return $noted
}

# Where one datum has gone wrong, the warning about its site adds nothing but the other data.
proc finding::Absorbed {all} {
    set warnings {}
    foreach noted $all {
        if {[dict get $noted kind] eq "unquoted"} {dict set warnings [Key [dict get $noted site]] $noted}
    }
    set left $warnings
    set errors [lmap noted $all {
        set key [Key [dict get $noted site]]
        if {[dict get $noted kind] eq "unquoted"} continue
        if {[llength [dict get $noted indices]] && [dict exists $warnings $key]} {
            foreach field {safe advised} {dict lappend noted $field {*}[dict get $warnings $key $field]}
            dict unset left $key
        }
        set noted
    }]
    list {*}$errors {*}[dict values $left]
}

# A global that the run has had no use for is not lost if the program names it as one.
proc finding::IsUsedGlobal {noted run} {
    if {![dict exists $noted isGlobal] || ![dict get $noted isGlobal] || [dict exists $noted isMissed]} {
        return 0
    }
    set name [regsub -all {\W} [dict get $noted name] {\\&}]
    foreach file [dict keys [dict get $run files]] {
        if {![IsInLibrary $file $run] && ![catch {sources text $file} text]
            && [regexp -line "(?:\\m(?:global|variable)\\s(?:\[^;\]*\\s)?|(?:^|\\W)::)$name\\M" $text]} {
            return 1
        }
    }
    return 0
}

proc finding::Describe {noted} {
    dict set noted sources [lmap index [lsort -integer -unique [dict get $noted indices]] {
        set repair [lindex [dict get $noted repairs] $index]
        expr {[llength $repair] == 1 ? [lindex $repair 0] : [join [lrange $repair 1 3] {}]}
    }]
    lassign [advice for $noted] fixPlace fix

    # Of an error's steps, only those that led to the site.
    set calls [dict get $noted calls]
    set own [lindex [lsearch -all -exact [lmap call $calls {Key $call}] [Key [dict get $noted site]]] end]
    if {$own ne ""} {set calls [lrange $calls 0 $own-1]}
    new [dict get $noted kind] [dict get $noted site] [wording of [dict replace $noted fix $fix]] \
        count [tcl::mathfunc::max {*}[dict values [dict get $noted counts]]] \
        calls [lreverse $calls] fixPlace $fixPlace fix $fix lister [dict get $noted lister] \
        safe [lmap index [lsort -integer -unique [dict get $noted safe]] {lindex [dict get $noted repairs] $index}]
}

# What the user has left out

proc finding::IsWantedKind {kind options} {
    set options [dict merge {strict 0} $options]
    dict with options {}
    expr {$kind ni $skip && (![llength $only] || $kind in $only) && ($strict || [kinds get $kind severity] eq "error")}
}

proc finding::IsExcluded {file options} {
    foreach pattern [dict get $options exclude] {
        if {$file ne "" && ([string match $pattern $file] || [string match */$pattern $file])} {return 1}
    }
    return 0
}

proc finding::isWantedFile {file run options} {
    expr {![IsExcluded $file $options] && ([dict get $options library] || ![IsInLibrary $file $run])}
}

proc finding::IsInLibrary {file run} {
    log isInLibrary $file [dict keys [dict get $run libraries]]
}

proc finding::IsLeftOut {noted run options} {
    set isOwn [dict get $options library]
    foreach place [list [dict get $noted site] [dict get $noted culprit]] {
        if {$place eq ""} continue
        if {[IsSilenced $place [dict get $noted kind]]} {return 1}
        set isOwn [expr {$isOwn || ![IsInLibrary [dict get $place file] $run]}]
    }
    expr {!$isOwn || [IsExcluded [dict get $noted site file] $options]}
}

# The comment is on the line itself, or alone on the one above. Words after it that are no kinds are prose.
proc finding::IsSilenced {place kind} {
    dict with place {}
    foreach {number start} [list $line {} [expr {$line - 1}] {^\s*}] {
        if {[regexp "$start#\\s*xupvar-check:\\s*ignore\\M(.*)" [sources line $file $number] -> rest]} {
            set named {}
            foreach word [regexp -all -inline {[\w-]+} $rest] {
                if {$word ni [kinds names]} break
                lappend named $word
            }
            if {![llength $named] || $kind in $named} {return 1}
        }
    }
    return 0
}
