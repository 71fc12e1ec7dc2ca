# A stack dump that shows the frames that [uplevel] hides, and each frame's links.

package require xupvar

proc dumpStack {} {
    foreach frame [lrange [xupvar::frames] 0 end-1] {
        dict with frame {
            set note [expr {$hidden ? " (hidden)" : ""}]
            puts "#$level [concat $kind [lindex $call 0]] in $namespace$note"
            dict for {name target} $links {
                puts "    $name -> [expr {$target eq "" ? "(dangling)" : [join $target]}]"
            }
        }
    }
}

proc forEachItem {varName items body} {
    upvar 1 $varName item
    foreach item $items {
        uplevel 1 $body
    }
}

proc check {varName} {
    upvar 1 $varName value
    global settings
    if {$value < 0} dumpStack
}

proc report {} {
    forEachItem amount {5 -1} {check amount}
}

report
