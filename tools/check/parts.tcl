# Loads the checker's Tcl. xupvar-run and the tests do so too.

foreach part {
    ../common/text ../common/log ../common/literalPath ../common/sources ../common/places ../common/traceback
    ../common/terminal ../common/unified
    model/signatures model/program model/effects model/scopes model/values model/misdirection
    rules/kinds rules/common rules/run rules/errors rules/quoting
    report/finding report/columns report/gccReport report/patch report/json report/baseline report/verdict report/report report/jsonReport
    options scanner
} {
    source [file join [file dirname [info script]] $part.tcl]
}
