# Runs a user's script in the interpreter under test. Its one argument is a file
# that says what to run, so that both sides get here by the same lines.

proc xupvarDiffPrepare {} {
    rename xupvarDiffPrepare {}
    set orders [lindex $::argv 0]
    set channel [open $orders]
    set decodes [expr {![catch {fconfigure $channel -encoding utf-8}]}]
    foreach {setup path ::argv0 ::argv} [read $channel] break
    close $channel
    set ::argc [llength $::argv]
    if {[info exists ::jim::argv0]} {set decodes 0}
    eval $setup

    # Tells the tool that whatever happens now is the script's doing.
    close [open $path]
    close [open $orders.started w]
    if {$decodes} {list -encoding utf-8 $path} else {list $path}
}

source {*}[xupvarDiffPrepare]
