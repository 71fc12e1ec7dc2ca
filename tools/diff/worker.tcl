# Runs in the interpreter under test: reads a setup and then cases, a line each,
# and answers each case with its events. Without child interpreters it can give
# only one case a fresh start, and says so.

source [file join [file dirname [info script]] observer.tcl]
catch {fconfigure stdin -encoding utf-8}
catch {fconfigure stdout -encoding utf-8}

proc answer {kind text} {
    puts "\n@$kind [encodeLine $text]"
    flush stdout
}

proc serve {setup} {
    while {[gets stdin line] >= 0} {
        answer events [observeInChild [decodeLine $line] $setup]
    }
}

set workerSetup [decodeLine [gets stdin]]
if {![catch {observeInChild {} {}} workerEvents] && [llength $workerEvents] == 1} {
    observeInChild {} $workerSetup
    answer ready many
    serve $workerSetup
} else {
    eval $workerSetup
    answer ready one
    answer events [eval [observerScript [decodeLine [gets stdin]]]]
}
