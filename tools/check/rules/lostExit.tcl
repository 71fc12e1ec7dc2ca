kinds define lost-exit {
    severity error
    summary {A helper does not pass on the break, continue or return of its script.}
    whats {lost-break lost-return}
    shown {The first two fail although the call is in a loop. A `return` that has a value, or that the
        helper spells itself, ends only the helper, and the caller goes on.}
    wrong {proc once {body} {uplevel 1 $body}}
    right {
        proc once {body} {
            catch {uplevel 1 $body} result options
            dict incr options -level
            return -options $options $result
        }
    }
    call {foreach i {1 2} {once {puts $i; break}}}
}
