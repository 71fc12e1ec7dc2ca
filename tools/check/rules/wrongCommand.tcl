kinds define wrong-command {
    severity error
    summary {A command that a helper names is looked up in its caller's namespace.}
    whats {missing-command shadowed-command}
    shown {It is missing there; or another has its name, and refuses the words or leaves a variable unset.}
    common {
        namespace eval lib {proc helper {} {puts done}}
    }
    wrong {proc lib::run {} {uplevel 1 [list helper]}}
    right {proc lib::run {} {uplevel 1 [list ::lib::helper]}}
    call {lib::run}
}
