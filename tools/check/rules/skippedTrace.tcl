# skipped-trace: an access through a link to an element, which the traces on its array do not see.

kinds define skipped-trace {
    severity error
    summary {An access through a link to one element skips the traces on the whole array.}
    shown {Below, the environment does not change, because `env` works by such a trace. Tcl 8.6 only.}
    wrong {proc setZone {zone} {upvar #0 env(TZ) setting; set setting $zone}}
    right {proc setZone {zone} {upvar #0 env settings; set settings(TZ) $zone}}
    call {setZone UTC}
}

proc rules::skipped-trace::watch {} {
    foreach fact [logged skipped-trace] {
        dict with fact {}
        set fix {}
        if {[regexp {^\S+\s+(?:(\S+)\s+)?([^\s()]+)\((\S*)\)\s+(\S+)\s*$} [dict get $site command] -> level array index own]} {
            set fix "xupvar::element [expr {$level eq "" ? 1 : $level}] $array $index $own"
        }
        reportRun skipped-trace $fact $site [string cat [expr {$access eq "unset" ? "an" : "a"}] " $access through [quoted $link] skips the\
            traces on the array of [quoted $name]" [expr {$isEnvironment ? ", so the environment does not change" : ""}] \
            [expr {$fix eq "" ? "; link to the whole array, or use xupvar::element" : ""}]] fix $fix
    }
}
