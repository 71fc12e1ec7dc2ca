# A Comparison runs cases on both sides at once, and says what upvar and uplevel are to blame for.

oo::class create Comparison {
    variable Reference Subject Missing Deviant Habits

    constructor {sides options} {
        set Reference [Session create reference [dict get $sides reference] $options]
        set Subject [Session create subject [dict get $sides subject] $options]
        set Missing {}
        set Deviant {}
        foreach name [feature names] {
            lassign [my Observe [feature probe $name]] expected actual
            if {[lrange [lindex $expected end] 0 1] ne {seen 0} || [lrange [lindex $actual end] 0 1] ne {seen 0}} {
                lappend Missing $name
            } elseif {[outcome verdict $expected $actual] eq "behaviour"} {
                lappend Deviant $name
            }
        }
        set Habits [blame habits {*}[my Observe $::blame::ordinaryErrors]]
    }

    # Returns the features that the two sides have alike.
    method features {} {
        struct::list filterfor name [feature names] {$name ni $Missing && $name ni $Deviant}
    }

    # Returns the features that keep a script from running on both sides.
    method missingFor {script} {
        struct::list filterfor name [feature usedBy $script] {$name in $Missing}
    }

    # Returns a dict of the verdict, the script, and the events of reference and subject.
    # A difference has a cause. If it is not that of the two commands, the verdict is "unrelated",
    # and `lacks` says what it is. The verdict is "undecided" if the reference crashes or hangs.
    method compare {script} {
        lassign [my Observe $script] expected actual
        set result [dict create script $script reference $expected subject $actual]
        if {[lindex $expected 0 0] in {crash hang}} {
            return [dict replace $result verdict undecided lacks reference-answer]
        }
        set verdict [outcome verdict $expected $actual]
        if {$verdict eq "same"} {
            return [dict replace $result verdict same]
        }
        set judgement [blame judge $expected $actual $Habits [list [namespace which my] Control $script]]

        # A crash leaves no events, and may have come at any.
        set sofar [lrange $expected 0 [expr {[lindex $actual 0 0] in {crash hang} ? "end" : [dict get $judgement at]}]]
        set used [feature usedBy $script\n[join [outcome describe $sofar 0] \n]]
        set deviant [struct::list filterfor name $used {$name in $Deviant}]
        if {[llength $deviant] && $verdict ne "wording"} {
            set judgement [dict create verdict unrelated lacks $deviant]
        }
        dict merge $result $judgement
    }

    # Whether the sides behave alike on a script once it is rid of the two commands.
    method agreesWithout {script} {
        expr {[outcome verdict {*}[my Control $script]] in {same wording}}
    }

    method Control {script} {
        my Observe [blame control $script [expr {"tailcall" ni $Missing}]]
    }

    method Observe {script} {
        $Reference send $script
        $Subject send $script
        list [$Reference receive] [$Subject receive]
    }
}
