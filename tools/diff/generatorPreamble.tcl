# What a generated program defines before its own procedures; see generator.tcl.

# A command whose last word is a script of several lines, which the shrinker is to leave whole.
proc generator::OneLine {args} {
    lset args end [string map [list "\{; " "\{"] [join [lmap line [split [string trim [lindex $args end]] \n] {
        string trim $line
    }] "; "]]
}

proc generator::Preamble {} {
    set lines [list {set g 0} {proc via {level script} {uplevel $level $script}}]
    if {[Has namespace ns-scope]} {
        lappend lines {namespace eval ::n {variable v 1; namespace eval m {}}}
    }
    if {[Has trace]} {
        lappend lines {set ::busy 0} {*}[Block "proc traced {action name index op} \{" {
            {if {$::busy} return}
            {set ::busy 1}
            {note traced $name $index $op [info level]}
            {set code [catch $action result]}
            {set ::busy 0}
            {return -code $code $result}
        } "\}"]
    }
    if {[Has TclOO namespace]} {
        lappend lines {oo::class create C {variable v; method do {script} {set v 3; via 1 $script}}} \
            {oo::objdefine C export createWithNamespace} {C createWithNamespace obj ::objSpace}
    }
    if {[Has namespace ns-scope ns-path mathop]} {
        lappend lines {namespace eval ::lib::util {proc f args {return lib}}}
    }
    if {[Has symlink tempfile try]} {
        lappend lines [OneLine proc relinking {script} {
            close [file tempfile top]
            file delete $top
            foreach version {1 2 3 4} {
                file mkdir $top/$version/sub
                file delete $top/current
                file link -symbolic $top/current $top/$version
                set code [catch {uplevel 1 [string map [list PATH [list $top/current/sub]] $script]} path]
                note $code [expr {$code ? {} : [lindex [file split $path] end-1]}]
            }
            file delete -force $top
        }]
    }
    if {[Has TclOO info-frame tempfile]} {
        lappend lines [OneLine proc definePlaced {} {
            if {[info commands ::placed] ne {}} return
            oo::objdefine [oo::object create ::placedObject] export eval
            proc ::where {} {dict filter [info frame -1] key type line}
            set channel [file tempfile path]
            puts $channel "\nproc ::placed {} {::placedObject eval ::where}"
            close $channel
            source $path
            file delete $path
        }]
    }
    if {[Has interp limit]} {
        lappend lines [OneLine proc limited {step body handler} {
            set child [interp create -safe]
            if {[package provide xupvar] ne {}} {
                load {} Xupvar $child
                $child eval xupvar::install
            }
            foreach name {note seen} {interp alias $child $name {} $name}
            $child eval [list proc via {level script} [info body ::via]]
            $child eval [list proc p {} $body]
            set ::extensions 0
            interp alias {} ::inChild $child uplevel
            interp limit $child commands -value [expr {[$child eval info cmdcount] + $step}] \
                -command [list extend $child $step $handler]
            note [catch {$child eval {foreach round {1 2 3} p}}]
            interp delete $child
        }] [OneLine proc extend {child step handler} {
            interp limit $child commands -value {}
            note [catch [list inChild {*}$handler] result] $result
            if {[incr ::extensions] < 6} {
                interp limit $child commands -value [expr {[$child eval info cmdcount] + $step}]
            }
        }]
    }
    if {[Has xupvar]} {
        lappend lines [list proc roundTrip {name} {
            if {[catch {uplevel 1 [list xupvar::target $name]} target options]} {
                if {[dict get $options -errorcode] ni {{XUPVAR DANGLING} {XUPVAR NAMELESS}}} {note VIOLATION $target}
                return
            }
            # A link of the 8.4 rules may have a name that no other command takes.
            if {[string match *(*) $name]} return

            # In the method, TclOO's resolver takes the name v past the link.
            if {$target eq {} || ($name eq "v" && [uplevel 1 {namespace current}] eq "::objSpace")} return
            xupvar 1 $name original
            xupvar {*}$target copy
            set busy $::busy
            set ::busy 1
            set mark [list list [incr ::marks]]
            catch {trace add variable original read $mark}
            if {[list read $mark] ni [trace info variable copy]} {
                # Only the link of xupvar::element is another variable, which must act as the same.
                set original $mark
                if {![info exists copy] || $copy ne $mark} {note VIOLATION $name $target}
            }
            trace remove variable original read $mark
            set ::busy $busy
            note reached $target
        }]
    }
    return $lines
}
