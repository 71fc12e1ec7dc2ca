#!/bin/sh
# Writes a tool's command: its script, with tools/common/locate.sh.in for the line "# @LOCATE@".
#
#   makeCommand.sh script output packageFolder tclsh tclVersion version
set -eu

unix=$(dirname "$0")
from=$(CDPATH='' cd -P -- "$(dirname -- "$2")" && pwd)
to=$(CDPATH='' cd -P -- "$3" && pwd)/

# The way from the command to the package is relative, so that the tree can move.
up=.
while [ "${to#"${from%/}"/}" = "$to" ]; do
    from=$(dirname "$from")
    up=$up/..
done

rm -f -- "$2"
{
    sed '/^# @LOCATE@$/,$d' "$1"
    "$unix/fillIn.sh" PACKAGE "$up/${to#"${from%/}"/}" TCLSH "$4" TCL_VERSION "$5" VERSION "$6" \
        <"$unix/../tools/common/locate.sh.in"
    sed '1,/^# @LOCATE@$/d' "$1"
} >"$2"
chmod -- 755 "$2"
