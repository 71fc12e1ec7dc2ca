kinds define link-name {
    severity error
    summary {A trace takes the name of a link for that of its variable.}
    whats {link-name}
    shown {It is told the name by which the variable was reached, and fails on it.}
    common {
        proc bump {} {upvar #0 hits counter; incr counter}
    }
    wrong {proc show {name index operation} {puts [set ::$name]}}
    right {proc show {name index operation} {upvar 1 $name value; puts $value}}
    call {trace add variable hits write show; bump}
}
