kinds define skipped-trace {
    severity error
    summary {An access through a link to an element skips the traces on its array.}
    whats {skipped-trace}
    shown {The array has a trace for that kind of access. Reads of `env` do not count. Tcl 8.6 only.}
    wrong {proc setZone {zone} {upvar #0 env(TZ) setting; set setting $zone}}
    right {proc setZone {zone} {upvar #0 env settings; set settings(TZ) $zone}}
    call {setZone UTC}
}
