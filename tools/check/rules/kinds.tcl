# The kinds of finding. Each has a file in this folder, and the options, the reports and doc/mistakes.md
# are all made from what those define.

namespace eval kinds {
    namespace export define names get obstacle explain manual
    namespace ensemble create

    variable table {}
}

# The kind's rules are the procedures of the namespace ::rules::KIND.
proc kinds::define {kind row} {
    variable table
    dict set table $kind $row
    namespace eval ::rules::$kind {namespace path {::rules ::program}}
}

proc kinds::names {} {
    variable table
    dict keys $table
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

# Why a scan, or a run on some versions of Tcl, cannot find a kind; or nothing.
proc kinds::obstacle {kind isScan versions} {
    if {$isScan && [info commands ::rules::${kind}::scan] eq ""} {
        return "a scan cannot find $kind; only a run can"
    }
    if {!$isScan && $kind in {tcl9 skipped-trace} && [llength $versions] && "8.6" ni $versions} {
        return "a run on Tcl [join $versions {, }] cannot find $kind; only one on Tcl 8.6 can"
    }
}

# Takes off the indentation that the table gives them.
proc kinds::Lines {text} {
    split [regsub -all -line {^ {8}} [string trim $text] {}] \n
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

# The order is that of the manual, and of the rules in a SARIF report.
foreach file {
    wrongFrame missingUplevel missingUpvar nameOrValue failingUpvar reparsed wrongCommand lostExit linkName skippedTrace
    tcl9 unquoted missingVariable
} {
    source [file join [file dirname [info script]] $file.tcl]
}
