# Findings: which of them the user wants, and how they are grouped.

namespace eval finding {
    namespace export new wanted grouped isWantedKind isWantedFile matchesAny
    namespace ensemble create
}

# "culprit" is another command that has a part in it, and "about" the variable. "safe" and "lister" are for patch.tcl.
proc finding::new {kind site message args} {
    dict merge [dict create kind $kind severity [kinds get $kind severity] site $site message $message count 1 culprit {} \
        calls {} fixPlace $site fix {} safe {} lister list about {} idiom {} others {}] $args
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
        if {![isWantedKind [dict get $finding kind] $options] || [IsLeftOut $finding $run $options]} continue
        list "[dict get $finding site file]:[dict get $finding site line]" $finding
    }]] {lindex $sortable 1}
}

# What the user has left out

proc finding::isWantedKind {kind options} {
    set options [dict merge {strict 0} $options]
    dict with options {}
    expr {$kind ni $skip && (![llength $only] || $kind in $only) && ($strict || [kinds get $kind severity] eq "error")}
}

# A pattern is for a whole path, or for the end of one.
proc finding::matchesAny {patterns file} {
    foreach pattern $patterns {
        if {$file ne "" && ([string match $pattern $file] || [string match */$pattern $file])} {return 1}
    }
    return 0
}

proc finding::isWantedFile {file run options} {
    expr {![matchesAny [dict get $options exclude] $file] && ([dict get $options library] || ![log isInLibrary $file $run])}
}

proc finding::IsLeftOut {noted run options} {
    set isOwn [dict get $options library]
    foreach place [list [dict get $noted site] [dict get $noted culprit]] {
        if {$place eq ""} continue
        if {[IsSilenced $place [dict get $noted kind]]} {return 1}
        set isOwn [expr {$isOwn || ![log isInLibrary [dict get $place file] $run]}]
    }
    expr {!$isOwn || [matchesAny [dict get $options exclude] [dict get $noted site file]]}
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
