#!/bin/sh
# Prints a shell script's template, each of whose @NAME@ stands within single quotes.
#
#   fillIn.sh NAME value ?NAME value ...? <template
set -eu

exec awk -v quote="'" '
function replaced(text, old, new,    at, done) {
    while ((at = index(text, old)) > 0) {
        done = done substr(text, 1, at - 1) new
        text = substr(text, at + length(old))
    }
    return done text
}
BEGIN {
    while ((getline line <"/dev/stdin") > 0) {
        for (i = 1; i < ARGC; i += 2) {
            line = replaced(line, "@" ARGV[i] "@", replaced(ARGV[i + 1], quote, quote "\\" quote quote))
        }
        print line
    }
}' "$@"
