# link-name: a trace is told the name by which its variable was reached, and takes that for the variable's own.

kinds define link-name {
    severity error
    summary {A trace takes the name of a link for that of its variable.}
    shown {It is told the name by which the variable was reached, and fails on it.}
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
