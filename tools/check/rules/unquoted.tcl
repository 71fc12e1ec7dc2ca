# unquoted, a warning: data among the words of uplevel that works only while it has no space or bracket.

kinds define unquoted {
    severity warning
    summary {A value is passed to uplevel without list, which works until it has a space or a bracket.}
    shown {There is no warning for a command prefix, `$args`, a list of words or a number.}
    wrong {proc notify {callback text} {uplevel #0 $callback $text}}
    right {proc notify {callback text} {uplevel #0 $callback [list $text]}}
    call {notify puts ready}
}

proc rules::unquoted::message {sources} {
    string cat [join [lmap source $sources {text excerpt $source}] " and "] [expr {[llength $sources] == 1 ? " is" : " are"}] \
        " read again as a part of the script, which a space, a bracket or an empty value would change"
}

# The signature of the command that gets a datum, if that is written out and known.
proc rules::unquoted::CommandOf {datum} {
    lindex [dict get [lindex [snippet [list [dict get $datum command] {}]] 0] notes] 0
}

# [list], [concat] and [eval] are meant to read a value as words; a quoted word of [expr] is meant to be substituted.
proc rules::unquoted::isMeantAsCode {datum} {
    set name [expr {[dict get $datum command] eq "" ? "" : [dict get [CommandOf $datum] name]}]
    expr {$name in {::list ::concat ::eval ::uplevel ::xuplevel} || ($name in {::expr ::subst} && [dict get $datum isInQuotes])
        || ([dict get $datum startsCommand] && [dict get $datum isExpanded])}
}

proc rules::unquoted::scan {} {
    foreach script [bodies data] {
        set helper [parent $script]
        set data [select datum [dict get $script data] {
            ![isMeantAsCode $datum] && ([dict get $datum isExpanded] || [values canBeText $helper $datum])
        }]
        if {![llength $data]} continue
        set repairs [lmap datum $data {dict get $datum repair}]
        set lister [expr {[dict size [effects definition [inNamespace [dict get $helper namespace] list]]] ? "::list" : "list"}]
        report unquoted [place $helper $script] [message [lmap repair $repairs {advice source $repair}]] \
            fix [advice listed $repairs $lister] lister $lister idiom [Idiom $script $data] \
            unlessMentioned [namespace tail [dict get $helper name]] safe [lmap datum $data repair $repairs {
                if {![IsSafeToQuote $helper $datum]} continue
                set repair
            }]
    }
}

# The words of the command, without the names of its variables and of the program's own commands.
proc rules::unquoted::Idiom {script data} {
    set command [dict get [lindex $data 0] command]
    set isOwn [expr {$command ne "" && ([dict get [CommandOf [lindex $data 0]] name] eq "::*"
        || [dict size [effects definition [dict get [CommandOf [lindex $data 0]] name]]])}]
    lmap word [regexp -all -inline {\S+} [regsub -all {\$(?!args\M)(\{[^\}]*\}|[\w:]+(\([^()]*\))?)} [dict get $script command] {$}]] {
        expr {$isOwn && $word eq $command ? "" : $word}
    }
}

# Quoting changes nothing if every caller writes out a plain word. patch.tcl makes sure that there is no other caller.
proc rules::unquoted::IsSafeToQuote {helper datum} {
    set parameter [parameterOf $helper $datum]
    expr {$parameter ne "" && [remembered [list isPlain [key $helper] $parameter] {IsAlwaysPlainWord $helper $parameter}]}
}

proc rules::unquoted::IsAlwaysPlainWord {helper parameter} {
    set callers [effects callers $helper]
    foreach {caller call} $callers {
        set words [effects argumentsOf $helper $call $parameter]
        if {![llength $words] && $parameter ne "args"} {return 0}
        foreach word $words {
            if {![regexp {^[\w./:@%+=,-]+$} [literal $word]]} {return 0}
        }
    }
    expr {[llength $callers] > 0}
}

# A run. Each call of a site logs, for each datum, that it is "plain" text, or "unseen"; or else that it is
# "changed", "code" or a "list"; and then whether the script has "failed".

proc rules::unquoted::CountOf {sample args} {
    variable Counts
    set count 0
    foreach what $args {
        set key [list [keyOfPlace [dict get $sample site]] [expr {[string match list-* $what] ? 0 : [dict get $sample index]}] $what]
        if {[dict exists $Counts $key]} {incr count [dict get $Counts $key]}
    }
    return $count
}

proc rules::unquoted::begin {} {
    variable Counts {}
    variable Samples {}
    foreach fact [logged plain unseen changed code list failed list-hidden list-replaced] {
        dict incr Counts [list [keyOfPlace [dict get $fact site]] [dict get $fact index] [dict get $fact what]] [dict get $fact count]
        if {[dict get $fact what] in {plain unseen changed code}} {dict set Samples [keyOfPlace [dict get $fact site]] [dict get $fact index] $fact}
    }
}

# Whether a call in which the datum was changed has worked, or has not ended.
proc rules::unquoted::hasWorked {sample} {
    expr {[CountOf $sample changed code list] > [CountOf $sample failed]}
}

# Whether the value is meant as several words: the command asks for that, or the value is a list that it has accepted.
proc rules::unquoted::isMeantAsWords {sample isRefused} {
    set body [bodyOf [dict get $sample site]]
    expr {[isMeantAsCode [dict replace [dict get $sample datum] isExpanded 0]]
        || ($isRefused ? [dict get $sample isList] && [hasWorked $sample] : $body ne "" && [values isList $body [dict get $sample datum]])}
}

proc rules::unquoted::isText {sample} {
    dict with sample {}
    expr {![isMeantAsCode $datum] && ([dict get $datum isExpanded] || [set body [bodyOf $site]] eq "" || [values canBeText $body $datum 1])}
}

# The options of a finding about some values of a site. The advice also quotes the site's other values, unless that
# would change a call that has worked. A patch is only offered if, besides, every call of the run was counted.
proc rules::unquoted::repairs {site samples} {
    variable Samples
    set advised {}
    set safe {}
    set all [expr {[dict exists $Samples [keyOfPlace $site]] ? [dict get $Samples [keyOfPlace $site]] : {}}]
    foreach sample $samples {dict set all [dict get $sample index] $sample}
    foreach {index sample} [lsort -integer -stride 2 $all] {
        set isSafe [expr {![hasWorked $sample] && ![CountOf $sample unseen] && ($sample in $samples || [isText $sample])}]
        if {$isSafe || ($sample in $samples && [dict exists $sample value] && ![dict exists $sample isWarning])} {lappend advised [dict get $sample datum repair]}
        if {$isSafe && [dict get $::rules::Run isExact]} {lappend safe [dict get $sample datum repair]}
    }
    set lister [expr {[CountOf $sample list-replaced] ? "" : [CountOf $sample list-hidden] ? "::list" : "list"}]
    list fix [advice listed $advised $lister] lister $lister safe $safe
}

# A site that has worked with a value of several words is meant for such values.
proc rules::unquoted::watch {} {
    variable Samples
    set suspects [dict map {key samples} $Samples {
        if {[dict exists $::rules::Findings [list reparsed $key {} {}]]} continue
        set samples [lmap sample [dict values $samples] {
            if {[CountOf $sample list] || ([hasWorked $sample] && [dict get $sample datum command] ni {expr subst})} continue
            dict replace $sample isWarning 1
        }]
        if {![llength $samples]} continue
        lsort -integer -index 1 $samples
    }]
    if {[dict size $suspects]} {readProgram [lsort -unique [lmap key [dict keys $suspects] {lindex $key 0}]]}
    foreach samples [dict values $suspects] {
        set samples [select sample $samples {[isText $sample]}]
        if {![llength $samples]} continue
        set first [lindex $samples 0]
        reportRun unquoted [dict replace $first count [CountOf $first plain unseen changed code]] [dict get $first site] \
            [message [lmap sample $samples {advice source [dict get $sample datum repair]}]] {*}[repairs [dict get $first site] $samples]
    }
}
