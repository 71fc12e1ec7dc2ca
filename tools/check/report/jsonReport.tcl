# The report for programs: in the tool's own JSON, or as SARIF 2.1.0. report.tcl says what an outcome is.

namespace eval jsonReport {
    namespace export json sarif
    namespace ensemble create
    namespace path ::jsonText
}

proc jsonReport::Fields {place} {
    list file [String [dict get $place file]] line [dict get $place line] column [columns of $place] \
        procedure [String [dict get $place procedure]] command [String [dict get $place command]]
}

proc jsonReport::Places {places {separator ", "}} {
    Array [lmap place $places {Object {*}[Fields $place]}] $separator
}

proc jsonReport::Finding {finding} {
    dict with finding {}
    Object {*}[Fields $site] kind [String $kind] severity [String $severity] message [String $message] count $count \
        calls [Places $calls] places [Places [lmap other $others {dict get $other site}]] \
        instead [expr {$fix eq "" ? "null" : [Object {*}[dict replace [Fields $fixPlace] command [String $fix]]]}]
}

proc jsonReport::Error {error} {
    dict with error {}
    Object end [String $end] message [String $message] steps [Places $steps] \
        link [expr {$link eq "" ? "null" : [String [traceback link $link]]}]
}

proc jsonReport::Coverage {coverage} {
    dict with coverage {Object reached $reached total $total unreached [Places $unreached ",\n  "]}
}

proc jsonReport::json {options outcome} {
    dict with outcome {}
    Object verdict [String [expr {[llength $findings] ? "findings" : $obstacle eq "" ? "clean" : "undecided"}]] \
        obstacle [expr {$obstacle eq "" ? "null" : [String $obstacle]}] \
        status $status interpreters [dict get $run interpreters] calls [dict get $run calls] \
        exact [Flag [dict get $run isExact]] unshown $unshown known $known gone $gone leftOut [dict get $run leftOut] \
        warnings [Array [lmap note [log notes $run] {String $note}]] \
        errors [Array [lmap error [report errors $run] {Error $error}] ",\n  "] \
        findings [Array [lmap finding $findings {Finding $finding}] ",\n  "] \
        coverage [expr {$coverage eq "" ? "null" : [Coverage $coverage]}] \
        sites [Array [lmap site [expr {[dict get $options profile] ? [report sites $run] : {}}] {
            Object {*}[Fields $site] count [dict get $site count] compilations [dict get $site compilations]
        }] ",\n  "]
}

# SARIF

# A single brace would start a placeholder.
proc jsonReport::Message {text} {
    Object text [String [string map {\{ \{\{ \} \}\}} $text]]
}

# Within the working folder it is relative, as services that show a repository need it.
proc jsonReport::Artifact {file} {
    set path [join [lmap byte [split [encoding convertto [text path $file]] {}] {
        expr {[regexp {[a-zA-Z0-9/._~-]} $byte] ? $byte : [format %%%02X [scan $byte %c]]}
    }] {}]
    Object uri [String [expr {[string match /* $path] ? "file://$path" : $path}]]
}

proc jsonReport::Location {place args} {
    dict with place {}
    if {$file ne ""} {
        lappend args physicalLocation [Object artifactLocation [Artifact $file] region [Object startLine [expr {max($line, 1)}] startColumn [columns of $place units]]]
    }
    if {$procedure ne ""} {
        lappend args logicalLocations [Array [list [Object fullyQualifiedName [String $procedure] kind [String function]]]]
    }
    Object {*}$args
}

proc jsonReport::Rule {kind} {
    Object id [String $kind] shortDescription [Message [kinds get $kind summary]] \
        fullDescription [Message "[kinds get $kind summary] [kinds get $kind shown]"] help [Message [kinds explain $kind]] \
        defaultConfiguration [Object level [String [kinds get $kind severity]]]
}

proc jsonReport::Fix {finding edits} {
    Object description [Message "Quote the data."] artifactChanges [Array [list [Object \
        artifactLocation [Artifact [dict get $finding site file]] replacements [Array [lmap edit $edits {
            dict with edit {}
            Object deletedRegion [Object startLine $line startColumn $column endLine $line endColumn [expr {$column + $length}]] \
                insertedContent [Object text [String $text]]
        }]]]]]
}

# GitHub refuses a report that has a result without a file. A script from stdin has none at all.
proc jsonReport::Result {finding seenName} {
    upvar 1 $seenName seen
    dict with finding {}
    set fingerprint [baseline fingerprint $finding]
    set shown [columns placed $site {*}$calls [dict replace $site file stdin line 1]]
    set fields [list ruleId [String $kind] ruleIndex [lsearch -exact [kinds names] $kind] level [String $severity] \
        message [Message $message] occurrenceCount $count locations [Array [list [Location $shown]]] \
        partialFingerprints [Object xupvarFinding/v1 [String $fingerprint:[incr seen($fingerprint)]]]]
    if {[columns placed {*}$calls] ne ""} {
        lappend fields codeFlows [Array [list [Object threadFlows [Array [list [Object locations [Array [lmap place [list {*}[lreverse $calls] $site] {
            if {[dict get $place file] eq ""} continue
            Object location [Location $place message [Message [text excerpt [dict get $place command]]]]
        }]]]]]]]]
    }
    if {[llength $others]} {
        lappend fields relatedLocations [Array [lmap other $others {
            Location [dict get $other site] id [incr id] message [Message [dict get $other message]]
        }]]
    }
    if {[llength [set edits [patch edits $finding]]]} {
        lappend fields fixes [Array [list [Fix $finding $edits]]]
    }
    Object {*}$fields
}

proc jsonReport::sarif {options outcome} {
    dict with outcome {}
    set notes [list {*}[log notes $run] {*}[expr {$obstacle eq "" ? {} : [list $obstacle]}]]
    Object version [String 2.1.0] \$schema [String https://json.schemastore.org/sarif-2.1.0.json] runs [Array [list [Object \
        tool [Object driver [Object name [String xupvar-check] version [String [dict get $options toolVersion]] \
            rules [Array [lmap kind [kinds names] {Rule $kind}] ",\n  "]]] \
        invocations [Array [list [Object executionSuccessful [Flag [expr {$obstacle eq ""}]] \
            toolExecutionNotifications [Array [lmap note $notes {Object level [String warning] message [Message $note]}]]]]] \
        columnKind [String [expr {[package vsatisfies [info patchlevel] 9-] ? "unicodeCodePoints" : "utf16CodeUnits"}]] \
        results [Array [lmap finding $findings {Result $finding seen}] ",\n  "]]]]
}
