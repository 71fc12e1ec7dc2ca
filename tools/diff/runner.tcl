# Runs a user's script whose encoding the shell would not guess. Its one argument is a file
# that says what to run, so that both sides get here by the same lines.

proc xupvarDiffPrepare {} {
    rename xupvarDiffPrepare {}
    set channel [open [lindex $::argv 0]]
    catch {fconfigure $channel -encoding utf-8}
    foreach {encodings copy ::argv0 ::argv} [read $channel] break
    close $channel
    set ::argc [llength $::argv]
    if {[catch {encoding names} known]} {
        return [list $copy]
    }
    foreach encoding $encodings {
        if {$encoding in $known} {return [list -encoding $encoding $::argv0]}
    }
    list -encoding utf-8 $copy
}

source {*}[xupvarDiffPrepare]
