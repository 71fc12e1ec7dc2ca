# Loads the checker's Tcl. The tests do so too.

foreach part {
    ../common/log ../common/literalPath ../common/traceback
    model/sources model/signatures model/program model/effects model/scopes model/values model/misdirection
    rules/kinds rules/common rules/wording rules/advice
    report/finding report/places report/patch report/json report/baseline report/verdict report/report report/jsonReport
    options scanner
} {
    source [file join [file dirname [info script]] $part.tcl]
}
