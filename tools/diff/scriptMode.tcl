# xupvar-diff script.tcl

namespace eval scriptMode {}

proc scriptMode::run {options sides} {
    set path [scriptFile prepare [lindex [dict get $options words] 0] [dict get $options encoding]]
    foreach side {reference subject} {
        report progress "running on [dict get $sides $side label]"
        dict set runs $side [scriptRun run [dict get $sides $side] $path $options]
    }
    set differing [Differing [dict get $runs reference] [dict get $runs subject]]
    if {[llength $differing]} {
        set label [dict get $sides reference label]
        report progress "running on $label again"
        set varying [Differing [dict get $runs reference] [scriptRun run [dict get $sides reference] $path $options]]
        if {[llength $varying]} {
            undecided VARIES "the script varies by itself: two runs on $label differ in [join $varying { and }]"
        }
    }
    set diff {}
    foreach part $differing {
        lappend diff {*}[report unified {*}[concat {*}[lmap side {reference subject} {
            set text [dict get $runs $side $part]
            if {$part eq "status"} {append text \n}
            list "$part of [dict get $sides $side label]" [Decode $text]
        }]]]
    }
    dict create verdict [expr {[llength $differing] ? "different" : "same"}] \
        sides $sides runs $runs differing $differing diff $diff
}

proc scriptMode::Differing {first second} {
    lmap part {stdout stderr status} {
        if {[dict get $first $part] eq [dict get $second $part]} continue
        set part
    }
}

# Output that is not in the system's encoding is shown byte by byte.
proc scriptMode::Decode {bytes} {
    if {[catch {encoding convertfrom $bytes} text] || [encoding convertto $text] ne $bytes} {
        return $bytes
    }
    return $text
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
    if {$verdict ne "same"} {
        puts "different: [join $differing {, }]"
    } elseif {[dict get $runs reference status] eq "0"} {
        puts "same: stdout, stderr and exit status 0"
    } else {
        puts "same: stdout, stderr and exit status [dict get $runs reference status]; the script failed on both sides"
        puts [lindex [split [Decode [dict get $runs reference stderr]] \n] 0]
    }
}

proc scriptMode::json {findings} {
    dict with findings {}
    set described [dict map {side run} $runs {
        report jsonObject [dict create label [dict get $sides $side label] status [dict get $run status] \
            stdout [Decode [dict get $run stdout]] stderr [Decode [dict get $run stderr]]]
    }]
    report jsonObject [dict create mode script verdict $verdict diff [join $diff \n]] \
        differing [json::write array {*}[lmap part $differing {report jsonString $part}]] {*}$described
}
