# What the suites share. Every test runs in interpreters of its own.

package require tcltest 2.5
namespace import -force tcltest::test tcltest::testConstraint tcltest::cleanupTests
if {[tcltest::singleProcess] == 0} {
    tcltest::configure {*}$argv
}

set top [file dirname [file dirname [file dirname [file normalize [info script]]]]]
set build $::env(XUPVAR_BUILD)
foreach part {observer outcome feature corpus generator} {
    source [file join $top tools diff $part.tcl]
}

# A static build has no file, and is in the shell.
proc loader {pattern prefix} {
    list load [lindex [glob -nocomplain -directory $::build $pattern[info sharedlibextension]] 0] $prefix
}
set loadPackage [loader *xupvar* Xupvar]
set loadTools [loader run/tools* Xupvar]
set loadClient [loader client Client]
set loadRig [loader rig Rig]

# Ways to have "upvar" and "uplevel" mean our code.
set variants [dict create \
    renamed "rename upvar {}; rename uplevel {}; $loadPackage; rename xupvar upvar; rename xuplevel uplevel" \
    installed "$loadPackage; xupvar::install"]

proc setting {name default} {
    expr {[info exists ::env($name)] ? $::env($name) : $default}
}

proc hasTclPackage {args} {
    expr {[lindex [observeInChild [list package require {*}$args]] end 1] == 0}
}

proc hasFeature {feature} {
    expr {[lindex [observeInChild [feature probe $feature]] end 1] == 0}
}

# What generated programs may use. Not every file system has symbolic links; see also generator.tcl.
proc programFeatures {} {
    lmap feature [feature names] {
        if {$feature in {symlink dangling} && ![hasFeature $feature]} continue
        set feature
    }
}

# The core's other ways to make a link read freed memory too if they meet a dangling one.
proc generatedProgram {seed number features} {
    set program [generator program $seed $number $features]
    if {[setting XUPVAR_MEMORY_CHECK 0] && $::generator::Links eq "dangling"} {
        regsub -all -line {^ *seen \[catch \{(global|variable|namespace upvar) .*$} $program {} program
    }
    return $program
}

proc readFile {path} {
    set channel [open $path]
    chan configure $channel -encoding utf-8
    try {read $channel} finally {close $channel}
}

# Runs a script in a new interpreter that has the package, and these commands:
#   failure script   the message and the errorCode that a script fails with
#   log ?value ...?  appends to ::log
proc inChild {script {setup {}}} {
    set child [interp create]
    try {
        $child eval $::loadPackage
        $child eval [list set ::loadPackage $::loadPackage]
        $child eval {
            set ::log {}
            proc log {args} {lappend ::log $args; return}
            proc failure {script} {
                if {[catch {uplevel 1 $script} message options] != 1} {error "no failure: $message"}
                list $message [dict get $options -errorcode]
            }
        }
        $child eval $setup
        $child eval $script
    } finally {
        interp delete $child
    }
}

# A test of a script's result against a literal value. White space between list elements is free.
proc check {name script expected args} {
    set setup [expr {[string match *rig::* $script] ? $::loadRig : ""}]
    append setup \n [expr {[string match *client::* $script] ? $::loadClient : ""}]
    test $name {} -body [list inChild $script $setup] -result $expected -match words {*}$args
}

proc sameWords {expected actual} {
    expr {$expected eq $actual || ([string is list $expected] && [string is list $actual]
        && [list {*}$expected] eq [list {*}$actual])}
}
tcltest::customMatch words sameWords

# Returns {} if two runs agree, and else the first event in which they do not.
proc firstDifference {expected actual} {
    if {$expected eq $actual} return
    foreach coreEvent [outcome exact $expected] ourEvent [outcome exact $actual] {
        if {$coreEvent ne $ourEvent} {
            return "core: $coreEvent\nours: $ourEvent"
        }
    }
}

# Returns {} if a script does the same on the core and in each variant, compiled and invoked.
proc differenceFromCore {script {setup {}}} {
    dict for {mode text} [corpus modes $script] {
        set expected [observeInChild $text $setup]
        set variants $::variants
        if {$mode eq "invoked"} {
            dict set variants nocompile "$::loadPackage; xupvar::install -nocompile"
        }
        dict for {name variant} $variants {
            set difference [firstDifference $expected [observeInChild $text "$setup\n$variant"]]
            if {$difference ne ""} {
                return "$name, $mode\n$difference"
            }
        }
    }
}

proc checkLikeCore {name script {setup {}} args} {
    test $name {} -body [list differenceFromCore $script $setup] -result {} {*}$args
}
