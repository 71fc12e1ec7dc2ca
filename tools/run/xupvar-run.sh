#!/bin/sh
# Runs a program with the package installed in every interpreter; see xupvar-run(1).
#
# Every interpreter reads the init.tcl that TCL_LIBRARY leads to, so it is pointed at ours.

# @LOCATE@

usage() {
    echo "xupvar-run: $1; see xupvar-run --help" >&2
    exit 125
}

scripts='' values='' nocompile='' traceback=''
while [ $# -gt 0 ]; do
    case $1 in
    -keepscripts | --keepscripts) scripts=-keepscripts ;;
    -keepvalues | --keepvalues) values=-keepvalues ;;
    -nocompile | --nocompile) nocompile=-nocompile ;;
    --traceback | --caught | --values) traceback="$traceback $1" ;;
    -h | --help)
        cat <<'END'
Usage: xupvar-run ?options? command ?arg ...?

Runs a program with xupvar installed in every Tcl interpreter that it starts.

  --traceback   for an error that ends the program or fails a test, print where it arose
  --caught      do that, and at the end also for each different error that was caught
  --values      do that, with the arguments of each procedure
  -keepscripts  keep the code of a script that comes again: faster, but not exact
  -keepvalues   pass a call's words on as they are: faster, but not exact
  -nocompile    never compile the two commands
  --help, --version
END
        exit
        ;;
    --version) echo "xupvar-run $version" && exit ;;
    --) shift && break ;;
    -*) usage "unknown option \"$1\"" ;;
    *) break ;;
    esac
    shift
done
[ $# -gt 0 ] || usage "give a command"

[ -n "${XUPVAR_LOG:-}" ] || export XUPVAR_PID=$$
if [ -n "$traceback" ]; then
    unset XUPVAR_STDERR
    export XUPVAR_TRACEBACK="$traceback"
fi
export XUPVAR_TCL_LIBRARY="${TCL_LIBRARY:-}" XUPVAR_JOIN="$package/run/join.tcl"
export XUPVAR_HOOK="$package/run" XUPVAR_OPTIONS="$scripts $values $nocompile" TCL_LIBRARY="$package/run"
exec "$@"
