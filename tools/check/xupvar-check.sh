#!/bin/sh
# Runs a program through xupvar-run, and reports its mistakes; see xupvar-check(1).
#
# This is a shell script so that the program keeps the terminal, and Ctrl-C leaves the report.

# @LOCATE@

# The user's packages are for the program, and not for us.
reporter() {
    (unset TCLLIBPATH && exec "$tclsh" "$package/checker/main.tcl" "$version" "$@")
}

# mktemp makes it for this user alone. It holds the plan, and then the log.
log=$(mktemp "${TMPDIR:-/tmp}/xupvar-check.XXXXXX") || exit 2
case $log in /*) ;; *) log=$PWD/$log ;; esac
trap 'rm -f "$log"' EXIT
trap 'exit 2' INT QUIT TERM HUP

reporter plan "$log" "$@" || exit
read -r count watch options <"$log" || exit 0
: >"$log"

# Only while it waits for a background job does a shell run its traps at once. Such a job is made to
# ignore INT and QUIT. Most shells undo that on a trap; dash does not, but GNU env does.
# shellcheck disable=SC2016 # the other shell's own
interrupt_self='kill -s INT $$'
restore=
if ! sh -c "$interrupt_self" && env --default-signal=INT true 2>/dev/null; then
    restore='env --default-signal=INT,QUIT'
fi

# As a background job, becomes a shell that has these arguments.
become_shell() {
    trap : INT QUIT
    # shellcheck disable=SC2086 # a list of words
    exec $restore sh "$@"
}

# Where neither helps, the program gets TERM for those two.
become_shell -c "$interrupt_self" &
if wait $!; then is_deaf=1; else is_deaf=; fi

# A signal from the terminal, or to the whole group, reaches the program by itself and must not come
# twice. It also ends this witness, which a signal to us alone does not. It ends with the program,
# since bash may go on waiting for a job that it has reaped within a trap while it has another.
start_witness() {
    # shellcheck disable=SC2016 # the other shell's own
    become_shell -c 'while kill -0 "$0"; do sleep 1; done' "$program" </dev/null >/dev/null 2>&1 &
    witness=$!
}

# Succeeds if the witness was still there.
stop_witness() {
    kill -s KILL "$witness"
    wait "$witness"
    [ $? = 137 ]
} 2>/dev/null

# shellcheck disable=SC2317 # the traps call it
pass_on() {
    case $is_deaf$1 in 1INT | 1QUIT) set -- TERM ;; esac
    if stop_witness; then kill -s "$1" "$program" 2>/dev/null; fi
    start_witness
    interrupted=1
}

# A background job would lose its standard input.
start_program() {
    shift "$count"
    for spare in 9 8 7 6 5 4 3; do
        { true >&"$spare"; } 2>/dev/null || break
    done
    { true 3<&0; } 2>/dev/null || exec </dev/null
    eval "exec $spare<&0"
    (
        eval "exec <&$spare $spare<&-"
        export XUPVAR_LOG="$log" XUPVAR_WATCH="$watch"
        # shellcheck disable=SC2086 # a list of words
        become_shell "$home/xupvar-run" $options -- "$@"
    ) &
    program=$!
}

trap 'kill ${program:-} 2>/dev/null; exit 2' INT QUIT TERM HUP
start_program "$@"
start_witness
for signal in INT QUIT TERM HUP; do
    # shellcheck disable=SC2064 # the name is meant to be filled in now
    trap "pass_on $signal" "$signal"
done

# A trap ends the wait, and the program may go on. A second wait gives its status, unless the shell
# has forgotten it.
status=
interrupted=1
while [ -n "$interrupted" ]; do
    interrupted=
    wait "$program" 2>/dev/null
    latest=$?
    case ${status:+again}$latest in again127 | again-1) ;; *) status=$latest ;; esac
done
trap : INT QUIT TERM HUP
stop_witness
reporter report "$log" "$status" "$@" </dev/null
