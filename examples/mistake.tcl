# A mistake for xupvar-check to find: with a wrapper in between, the sum goes nowhere.

proc add {name amount} {
    upvar 1 $name sum
    incr sum $amount
}
proc addLogged {name amount} {
    puts "adding $amount"
    add $name $amount
}
set total 0
addLogged total 5
puts "total: $total"
