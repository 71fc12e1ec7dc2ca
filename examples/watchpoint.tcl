# A watchpoint that prints the real name of a variable, through whatever link it was written.

package require xupvar

proc watch {varName} {
    uplevel 1 [list trace add variable $varName write reportWrite]
}

proc reportWrite {name index op} {
    upvar 1 $name variable
    lassign [xupvar::target variable] level realName
    if {[array exists variable]} {
        set realName ${realName}($index)
        set value $variable($index)
    } else {
        set value $variable
    }
    puts "$realName at $level = $value (written as $name)"
}

proc deposit {accountName amount} {
    upvar 1 $accountName account
    incr account $amount
}

proc shop {} {
    set wallet 10
    watch wallet
    deposit wallet -3
}

namespace eval bank {variable vault 100}
watch bank::vault
deposit bank::vault 50
shop
