# link-name: a trace is told the name by which its variable was reached, and takes that for the variable's own.

kinds define link-name {
    severity error
    summary {A trace takes the name of a link for the name of its variable.}
    shown {A trace is told the name that was used for the access. Below, `show` gets `counter`, and not `hits`.}
    common {
        proc bump {} {upvar #0 hits counter; incr counter}
    }
    wrong {proc show {name index operation} {puts [set ::$name]}}
    right {proc show {name index operation} {upvar 1 $name value; puts $value}}
    call {trace add variable hits write show; bump}
}

proc rules::link-name::explain {error} {
    dict with error {}
    if {[isAboutVariable $error] && [info exists tracedSite] && $tracedSite ne ""
        && ([namespace tail $name] eq $tracedName || [string range $written [string length [baseName $written]] end] eq "($tracedName)")} {
        reportRun link-name $error $tracedSite "the trace [text excerpt $trace] is told the name of this link, [quoted $tracedName], and\
            takes it for the variable's own" culprit $shown
    }
}
