# Child processes and temporary files, none of which outlive the tool.
#
# Each child leads a process group, so that what it starts can be killed with it.
# A janitor, told of the groups through a pipe, cleans up when the pipe closes,
# which happens however the tool ends.

namespace eval process {
    namespace export resolve tempFile start isRunning finish cleanUp
    namespace ensemble create

    variable janitorScript {
        trap '' INT TERM HUP
        directory=$(mktemp -d -- "${TMPDIR:-/tmp}/xupvar-diff.XXXXXX") || exit
        echo "$directory"
        groups=
        while read -r action group; do
            if [ "$action" = watch ]; then
                groups="$groups $group"
            else
                kill -s KILL -- "-$group" "$group"
                groups=$(for g in $groups; do [ "$g" = "$group" ] || echo "$g"; done)
                echo done
            fi
        done
        for group in $groups; do kill -s KILL -- "-$group" "$group"; done
        rm -rf -- "$directory"
    }

    # Takes off the x that keeps [open] from reading a word as a redirection, and notes the status.
    variable starterScript {
        status=$1
        shift
        for word; do shift; set -- "$@" "${word#x}"; done
        exec 3>&2 2>/dev/null
        (exec "$@" 2>&3 3>&-)
        echo $? >"$status"
    }
    variable Janitor {}
    variable Directory {}
    variable FileCount 0
}

# Returns the words of an interpreter given as a path, or as a command with arguments.
proc process::resolve {text} {
    if {[file isfile [literalPath $text]] && [string first / $text] >= 0} {
        set words [list [literalPath $text]]
    } elseif {[catch {lrange $text 0 end} words] || ![llength $words]} {
        undecided INTERPRETER "can't read \"$text\" as a command"
    }
    set program [lindex [auto_execok [lindex $words 0]] 0]
    if {$program eq ""} {
        undecided INTERPRETER "can't find the interpreter \"[lindex $words 0]\""
    }
    lreplace $words 0 0 [file join [pwd] $program]
}

proc process::Janitor {} {
    variable Janitor
    variable janitorScript
    variable Directory
    if {$Janitor eq ""} {
        set Janitor [open |[list {*}[auto_execok setsid] sh -c $janitorScript 2>/dev/null] r+]
        chan configure $Janitor -buffering line
        if {[gets $Janitor Directory] <= 0} {
            undecided TEMPORARY "can't create a temporary folder; check TMPDIR"
        }
        set Directory [file join [pwd] [literalPath $Directory]]
    }
    return $Janitor
}

# Writes text as UTF-8 to a new temporary file, and returns its path.
proc process::tempFile {text} {
    variable Directory
    variable FileCount
    Janitor
    set path [file join $Directory [incr FileCount].tcl]
    set channel [open $path w]
    chan configure $channel -encoding utf-8 -translation lf
    puts -nonewline $channel $text
    close $channel
    return $path
}

# Returns a dict of a new process's pid and its binary, non-blocking channels: stdin, stdout, stderr.
proc process::start {words} {
    variable starterScript
    set janitor [Janitor]
    lassign [chan pipe] childInput input
    lassign [chan pipe] errors childErrors

    set statusPath [tempFile {}]
    set output [open |[list {*}[auto_execok setsid] sh -c $starterScript sh $statusPath \
        {*}[lmap word $words {string cat x $word}] <@$childInput 2>@$childErrors] r]
    close $childInput
    close $childErrors
    puts $janitor "watch [pid $output]"
    foreach channel [list $input $output $errors] {
        chan configure $channel -blocking 0 -translation binary
    }
    chan configure $input -buffering none
    dict create pid [pid $output] statusPath $statusPath stdin $input stdout $output stderr $errors
}

proc process::isRunning {process} {
    expr {[file size [dict get $process statusPath]] == 0}
}

# Kills what is left of a process and its group, and returns its status as the shell gives it.
proc process::finish {process} {
    puts [Janitor] "kill [dict get $process pid]"
    gets [Janitor]
    chan configure [dict get $process stdout] -blocking 1
    foreach stream {stdin stdout stderr} {
        catch {close [dict get $process $stream]}
    }
    set channel [open [dict get $process statusPath]]
    set status [gets $channel]
    close $channel
    file delete [dict get $process statusPath]
    return $status
}

proc process::cleanUp {} {
    variable Janitor
    if {$Janitor ne ""} {
        catch {close $Janitor}
        set Janitor {}
    }
}
