# run.json and scan.json are the reports of release e1742d0 for this file, with --strict and with --scan.

proc add {name amount} {upvar 1 $name sum; incr sum $amount}
proc addLogged {name amount} {add $name $amount}
proc bump {name} {upvar 1 name counter; incr counter}
proc assign {name value} {uplevel 1 set $name $value}
proc notify {callback text} {uplevel #0 $callback $text}
proc alert {callback text} {uplevel #0 $callback $text}
proc show {row} {upvar 1 $row row}
proc once {body} {uplevel 1 $body}
proc find {} {once {return found}; return none}
proc setZone {zone} {upvar #0 env(TZ) setting; set setting $zone}
interp alias {} define {} proc
define tell {text} {uplevel 1 puts $text}
proc measure {sub first args} {
    file $sub $first {*}$args ;# sets the array in this frame
}
proc main {} {
    set total 0; set hits 0
    addLogged total 5
    bump hits
    assign title {[list]}
    notify puts ready; alert puts set; tell go
    find
    setZone UTC
    measure stat . facts
    puts $facts(type)
}
main
