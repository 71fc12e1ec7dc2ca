# xupvar-diff script.tcl

namespace eval scriptMode {
    # tcltest's own, which are left out unasked.
    variable timeStamps {{^Tests (began|ended) at } {^\+\+\+\+ .* took \d+ \S+$}}
}

# Returns the words that make a shell run the script.
proc scriptMode::ScriptWords {options} {
    set arguments [lassign [dict get $options words] path]
    set decoding [scriptFile prepare $path [dict get $options encoding]]

    # To a shell, "|" starts a name like any other.
    if {![string match |* $path]} {set path [literalPath $path]}
    if {![llength $decoding]} {
        return [list $path {*}$arguments]
    }
    list [file join [dict get $options tools] runner.tcl] [process tempFile [list {*}$decoding $path $arguments]]
}

# A command that is no interpreter would fail alike with any script.
proc scriptMode::RequireInterpreter {side options} {
    set mark [process tempFile {}]
    set run [scriptRun run [list {*}[dict get $side command] [process tempFile {
        set mark [open [lindex $argv 0] w]; puts $mark started; close $mark; exit
    }] $mark] [dict get $side label] [expr {max([dict get $options timeout], 5)}]]
    if {[file size $mark] == 0} {
        undecided INTERPRETER [report withOutput "\"[dict get $side label]\" did not start the script" \
            [Decode [dict get $run stdout][dict get $run stderr]]]
    }
}

# Runs the script on one side. Keeps each side's first run as it was, and returns the lines to compare.
proc scriptMode::RunOn {options sides words name} {
    variable FirstRuns
    variable Log
    variable Plain
    set side [dict get $sides $name]
    set command [dict get $side command]
    if {[dict get $sides subject hasPackage]} {
        # Both sides get one environment. The log's being there is what installs the package.
        set command [list env XUPVAR_LOG=$Log XUPVAR_PLAIN=$Plain XUPVAR_WATCH=count \
            sh [dict get $options runner] {*}[dict get $options install] -- {*}$command]
        file delete $Log
        if {[dict get $side hasPackage]} {close [open $Log w]}
    }
    report progress "running on [dict get $side label]"
    set run [scriptRun run [list {*}$command {*}$words] [dict get $side label] [dict get $options timeout]]
    if {![file exists $Plain]} {
        undecided REFERENCE "the script installs the package on [dict get $side label] too, which is then no reference"
    }
    if {![dict exists $FirstRuns $name]} {
        dict set FirstRuns $name $run
        if {[dict get $side hasPackage]} {dict set FirstRuns $name reach [reach read $Log [Decode [dict get $run stderr]]]}
    }
    dict create stdout [Compared [dict get $run stdout] $options] stderr [Compared [dict get $run stderr] $options] \
        status [list [dict get $run status]\n]
}

proc scriptMode::Compared {bytes options} {
    variable timeStamps
    set patterns [concat $timeStamps [dict get $options ignore]]
    lmap line [unified lines $bytes] {
        set text [string trimright [Decode $line] \r\n]
        if {[llength [lmap pattern $patterns {if {![regexp -- $pattern $text]} continue}]]} continue
        set line
    }
}

# Output that is not in the system's encoding is shown byte by byte.
proc scriptMode::Decode {bytes} {
    if {[catch {encoding convertfrom $bytes} text] || [encoding convertto $text] ne $bytes} {
        return $bytes
    }
    return $text
}

proc scriptMode::Judge {options sides words} {
    variation judge [list [namespace which RunOn] $options $sides $words]
}

proc scriptMode::run {options sides} {
    variable FirstRuns {}
    variable Log [process tempFile {}]
    variable Plain [process tempFile {}]
    set words [ScriptWords $options]
    foreach name {reference subject} {
        if {[dict exists $options $name]} {RequireInterpreter [dict get $sides $name] $options}
    }
    set judged [Judge $options $sides $words]
    set findings [dict create verdict [dict get $judged verdict] sides $sides runs $FirstRuns \
        runCounts [dict get $judged runs] differing [dict get $judged parts] diff [Diff $judged $sides] \
        varying [VaryingLines $judged] notes {}]
    if {[dict get $judged verdict] eq "varies"} {
        set findings [dict replace $findings verdict undecided cause varies message [Variation $judged $sides]]
    }
    if {![dict get $sides subject hasPackage]} {
        return $findings
    }
    dict lappend findings notes {*}[reach notes [dict get $FirstRuns subject reach] [dict get $options install]]
    if {[dict get $judged verdict] eq "same" && [dict get $FirstRuns subject status] ne "0" && [dict get $FirstRuns subject reach calls] == 0} {
        return [dict replace $findings verdict undecided cause failed message [report withOutput \
            "the script failed on both sides before a call of its own had run" [FirstError $FirstRuns]]]
    }
    if {[dict get $judged verdict] eq "different"} {
        dict lappend findings notes {*}[allowed notes [dict get $findings diff] [lindex [dict get $options words] 0]]
    }
    if {[dict get $judged verdict] eq "different" && [dict exists $options reference]} {
        dict set sides reference [dict replace [dict get $sides subject] label core hasPackage 0]
        if {[dict get [Judge $options $sides $words] verdict] ne "different"} {
            dict lappend findings notes "the shells differ, and the package changes nothing;\
                to have both sides in one shell, give --shell and not --reference"
        }
    }
    return $findings
}

# Where there is a steady difference, lines that vary are taken for equal.
proc scriptMode::Diff {judged sides} {
    set diff {}
    foreach part [dict get $judged parts] {
        set texts [lmap side {reference subject} {
            set lines [dict get $judged first $side $part]
            set keys $lines
            foreach at [dict get $judged varying $side $part] {lset keys $at varies}
            dict create label "$part of [dict get $sides $side label]" lines $lines keys $keys
        }]
        if {[dict get $judged verdict] eq "varies" || [dict get [lindex $texts 0] keys] eq [dict get [lindex $texts 1] keys]} {
            set texts [lmap text $texts {dict replace $text keys [dict get $text lines]}]
        }
        lappend diff {*}[textDiff unified {*}[lmap text $texts {
            dict replace $text lines [lmap line [dict get $text lines] {Decode $line}]
        }]]
    }
    return $diff
}

proc scriptMode::VaryingLines {judged} {
    set lines {}
    dict for {part places} [dict get $judged varying reference] {
        foreach at [lrange $places 0 999] {
            lappend lines [string trimright [Decode [lindex [dict get $judged first reference $part] $at]] \n]
        }
    }
    return $lines
}

proc scriptMode::Variation {judged sides} {
    set side [expr {[llength [dict get $judged unsteady reference]] ? "reference" : "subject"}]
    set parts [dict get $judged unsteady $side]
    if {![llength $parts]} {
        # A later run had more lines, and no other.
        return "the script varies by itself, in [join [dict get $judged parts] { and }]"
    }
    return "the script varies by itself: two runs on [dict get $sides $side label] differ in [join $parts { and }]"
}

proc scriptMode::FirstError {runs} {
    lindex [split [Decode [dict get $runs reference stderr]] \n] 0
}

proc scriptMode::text {findings} {
    dict with findings {}
    set colours {- red + green @ cyan}
    foreach line $diff {
        set mark [string index $line 0]
        if {[dict exists $colours $mark]} {
            set line [report paint [dict get $colours $mark] $line]
        }
        puts $line
    }
    if {$verdict eq "different" && [llength $varying]} {
        puts "not compared: [::text counted [llength $varying] line] that varied between runs on [dict get $sides reference label]"
    }
    foreach note $notes {puts $note}
    if {$verdict eq "different"} {
        puts "different: [join $differing {, }]"
    } elseif {$verdict eq "same" && [dict get $runs reference status] eq "0"} {
        puts "same: stdout, stderr and exit status 0"
    } elseif {$verdict eq "same"} {
        puts "same: stdout, stderr and exit status [dict get $runs reference status]; the script failed on both sides"
        puts [FirstError $runs]
    }
}

proc scriptMode::json {findings} {
    dict with findings {}
    set strings [dict create mode script verdict $verdict diff [join $diff \n]]
    if {$verdict eq "undecided"} {
        set strings [dict replace $strings cause $cause message $message]
    }
    set fields [dict map {side run} $runs {
        report jsonObject [dict create label [dict get $sides $side label] status [dict get $run status] \
            stdout [Decode [dict get $run stdout]] stderr [Decode [dict get $run stderr]]] \
            runs [dict get $runCounts $side]
    }]
    if {[dict exists $runs subject reach]} {
        lappend fields {*}[dict filter [dict get $runs subject reach] key calls interpreters]
    }
    report jsonObject $strings differing [report jsonStrings $differing] varying [report jsonStrings $varying] \
        notes [report jsonStrings $notes] {*}$fields
}
