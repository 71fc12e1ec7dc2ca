#!/bin/sh
# Runs a program through xupvar-run, and reports its mistakes; see xupvar-check(1).
#
# This is a shell script so that the program keeps the terminal, and Ctrl-C leaves the report.

# @LOCATE@

# The user's packages are for the program, and not for us.
reporter() {
    (unset TCLLIBPATH && exec "$tclsh" "$package/checker/main.tcl" "$@" </dev/null)
}

# Prints how many words are options, "check" or "profile", and the options for xupvar-run.
plan=$(reporter plan "$version" "$@") || exit
case $plan in
[0-9]*) ;;
*) echo "$plan" && exit ;;
esac

log=$(mktemp "${TMPDIR:-/tmp}/xupvar-check.XXXXXX") || exit 2
case $log in /*) ;; *) log=$PWD/$log ;; esac
trap 'rm -f "$log"' EXIT
trap : INT QUIT TERM HUP

run() {
    read -r count watch options <<END
$plan
END
    shift "$count"
    # shellcheck disable=SC2086 # a list of words
    XUPVAR_LOG=$log XUPVAR_WATCH=$watch "$home/xupvar-run" $options -- "$@"
}

run "$@"
reporter report "$log" $? "$@"
